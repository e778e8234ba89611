import type { Bounds } from './bounds';

/**
 * A packed R-tree that lives in a stretch of an Int32Array, so that threads can share many of them in one buffer.
 * The stretch holds the count, each box's original number, the boxes in Z order, then each level of nodes up to
 * the root. A box's place in that order is its slot.
 */
const FAN_BITS = 4;
const FAN = 1 << FAN_BITS;

const parentCount = (count: number): number => (count + FAN - 1) >> FAN_BITS;

export function indexSize(count: number): number {
  let boxes = count;
  for (let level = count; level > 1; boxes += level) level = parentCount(level);
  return 1 + count + 4 * boxes;
}

/** Where the box in that slot starts. */
export function boxAt(data: Int32Array, index: number, slot: number): number {
  return index + 1 + data[index] + 4 * slot;
}

/** The number that the box in that slot had in the input. */
export function itemAt(data: Int32Array, index: number, slot: number): number {
  return data[index + 1 + slot];
}

/** Of an index with at least one box. */
export function indexBounds(data: Int32Array, index: number): Bounds {
  const root = index + indexSize(data[index]) - 4;
  return { x1: data[root], y1: data[root + 1], x2: data[root + 2], y2: data[root + 3] };
}

/** Fills data[index] and the `indexSize` integers from there. */
export function writeIndex(data: Int32Array, index: number, boxes: Int32Array): void {
  const count = boxes.length >> 2;
  data[index] = count;
  const items = data.subarray(index + 1, index + 1 + count);
  if (count > FAN) orderByZ(boxes, items);
  else for (let item = 0; item < count; item++) items[item] = item;
  let level = index + 1 + count;
  copyInOrder(boxes, items, data, level);
  for (let size = count; size > 1; size = parentCount(size)) {
    writeParents(data, level, level + 4 * size);
    level += 4 * size;
  }
}

function copyInOrder(boxes: Int32Array, items: Int32Array, data: Int32Array, to: number): void {
  for (let slot = 0; slot < items.length; slot++, to += 4) {
    const from = 4 * items[slot];
    data[to] = boxes[from];
    data[to + 1] = boxes[from + 1];
    data[to + 2] = boxes[from + 2];
    data[to + 3] = boxes[from + 3];
  }
}

function writeParents(data: Int32Array, start: number, end: number): void {
  for (let first = start, parent = end; first < end; first += 4 * FAN, parent += 4) {
    let x1 = data[first];
    let y1 = data[first + 1];
    let x2 = data[first + 2];
    let y2 = data[first + 3];
    for (let at = first + 4, last = Math.min(end, first + 4 * FAN); at < last; at += 4) {
      x1 = Math.min(x1, data[at]);
      y1 = Math.min(y1, data[at + 1]);
      x2 = Math.max(x2, data[at + 2]);
      y2 = Math.max(y2, data[at + 3]);
    }
    data[parent] = x1;
    data[parent + 1] = y1;
    data[parent + 2] = x2;
    data[parent + 3] = y2;
  }
}

/** The bits of a number below 2^11, with a zero between each two. */
const SPREAD = Int32Array.from({ length: 2048 }, (_, value) => parseInt(value.toString(2), 4));

/** One counting sort over a grid with about as many places as boxes. */
function orderByZ(boxes: Int32Array, items: Int32Array): void {
  const bits = Math.min(11, (32 - Math.clz32(items.length)) >> 1);
  const keys = gridKeys(boxes, bits);
  const starts = new Int32Array((1 << (2 * bits)) + 1);
  for (let item = 0; item < keys.length; item++) starts[keys[item] + 1]++;
  for (let key = 1; key < starts.length; key++) starts[key] += starts[key - 1];
  for (let item = 0; item < keys.length; item++) items[starts[keys[item]]++] = item;
}

function gridKeys(boxes: Int32Array, bits: number): Int32Array {
  const [left, shiftX] = gridAxis(boxes, 0, bits);
  const [bottom, shiftY] = gridAxis(boxes, 1, bits);
  const keys = new Int32Array(boxes.length >> 2);
  for (let at = 0; at < boxes.length; at += 4) {
    keys[at >> 2] = SPREAD[(boxes[at] - left) >>> shiftX] | (SPREAD[(boxes[at + 1] - bottom) >>> shiftY] << 1);
  }
  return keys;
}

function gridAxis(boxes: Int32Array, field: number, bits: number): [number, number] {
  let lowest = boxes[field];
  let highest = lowest;
  for (let at = field; at < boxes.length; at += 4) {
    lowest = Math.min(lowest, boxes[at]);
    highest = Math.max(highest, boxes[at]);
  }
  return [lowest, Math.max(0, 32 - Math.clz32(highest - lowest) - bits)];
}

const levelStarts = new Int32Array(10);
const levelSizes = new Int32Array(10);

/** Appends the slots of the boxes that touch the window, in rising order. */
export function searchIndex(data: Int32Array, index: number, window: Bounds, slots: number[]): void {
  let level = 0;
  levelSizes[0] = data[index];
  levelStarts[0] = index + 1 + data[index];
  for (; levelSizes[level] > FAN; level++) {
    levelStarts[level + 1] = levelStarts[level] + 4 * levelSizes[level];
    levelSizes[level + 1] = parentCount(levelSizes[level]);
  }
  searchNode(data, level, 0, window, slots);
}

function searchNode(data: Int32Array, level: number, first: number, window: Bounds, slots: number[]): void {
  const { x1, y1, x2, y2 } = window;
  const end = Math.min(first + FAN, levelSizes[level]);
  for (let child = first, at = levelStarts[level] + 4 * first; child < end; child++, at += 4) {
    if (data[at] > x2 || data[at + 2] < x1 || data[at + 1] > y2 || data[at + 3] < y1) continue;
    if (level === 0) slots.push(child);
    else searchNode(data, level - 1, child << FAN_BITS, window, slots);
  }
}

/** An index with a buffer of its own. */
export class BoxIndex {
  private readonly data: Int32Array;

  constructor(boxes: Int32Array) {
    this.data = new Int32Array(indexSize(boxes.length >> 2));
    writeIndex(this.data, 0, boxes);
  }

  /** The numbers of the boxes that touch the window. */
  search(window: Bounds): number[] {
    const found: number[] = [];
    searchIndex(this.data, 0, window, found);
    for (let i = 0; i < found.length; i++) found[i] = itemAt(this.data, 0, found[i]);
    return found;
  }
}
