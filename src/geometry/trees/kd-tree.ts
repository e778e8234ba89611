import { MinHeap } from '../min-heap';
import { checkBoxes, checkRecords } from '../records';

const BUCKET_SIZE = 32;

export interface Neighbour {
  index: number;
  distance: number;
}

export interface NearestOptions {
  /** Items further away are left out. */
  maxDistance?: number;
  /**
   * The distance to the shape that an item's box stands for. It must not be less than the distance to the box;
   * Infinity leaves the item out.
   */
  distanceTo?: (index: number) => number;
}

/**
 * A static kd-tree with buckets, over points or closed boxes. Items are halved by x and y in turn, at the median of
 * their centres, and each node keeps the extent of its items. Node v has the children 2v and 2v + 1.
 */
export class KdTree {
  readonly size: number;
  /** The items in the order of the leaves, `stride` numbers each. */
  private readonly items: Int32Array;
  private readonly ids: Int32Array;
  private readonly stride: 2 | 4;
  private readonly extents: Int32Array;
  private readonly firstLeaf: number;

  /** x, y for each point. The array is copied. */
  static ofPoints(points: Int32Array): KdTree {
    checkRecords(points, 2, 'points');
    return new KdTree(points, 2);
  }

  /** x1, y1, x2, y2 for each box. The array is copied. */
  static ofBoxes(boxes: Int32Array): KdTree {
    checkBoxes(boxes);
    return new KdTree(boxes, 4);
  }

  private constructor(items: Int32Array, stride: 2 | 4) {
    this.size = items.length / stride;
    this.items = items.slice();
    this.stride = stride;
    this.ids = new Int32Array(this.size);
    for (let i = 0; i < this.size; i++) this.ids[i] = i;
    this.firstLeaf = 1;
    while (this.firstLeaf * BUCKET_SIZE < this.size) this.firstLeaf *= 2;
    this.extents = new Int32Array(8 * this.firstLeaf);
    if (this.size > 0) this.build(1, 0);
  }

  /** The indices of the items that share a point with the closed window, in no set order. */
  search(x1: number, y1: number, x2: number, y2: number): number[] {
    const found: number[] = [];
    const { extents, items, ids, stride } = this;
    const pending = this.size > 0 && x1 <= x2 && y1 <= y2 ? [1] : [];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      const at = 4 * node;
      if (extents[at] > x2 || extents[at + 1] > y2 || extents[at + 2] < x1 || extents[at + 3] < y1) continue;
      if (extents[at] >= x1 && extents[at + 1] >= y1 && extents[at + 2] <= x2 && extents[at + 3] <= y2) {
        for (let i = this.boundary(node, 0), end = this.boundary(node, 1); i < end; i++) found.push(ids[i]);
      } else if (node < this.firstLeaf) {
        pending.push(2 * node + 1, 2 * node);
      } else {
        for (let i = this.boundary(node, 0), end = this.boundary(node, 1); i < end; i++) {
          const low = i * stride;
          const high = low + stride - 2;
          if (items[low] <= x2 && items[high] >= x1 && items[low + 1] <= y2 && items[high + 1] >= y1)
            found.push(ids[i]);
        }
      }
    }
    return found;
  }

  /** The `count` items nearest to a point, nearest first; among equal distances, the lower index first. */
  nearest(x: number, y: number, count = 1, options: NearestOptions = {}): Neighbour[] {
    const found: Neighbour[] = [];
    if (count < 1) return found;
    for (const neighbour of this.byDistance(x, y, options)) if (found.push(neighbour) >= count) break;
    return found;
  }

  /** All items in the order of `nearest`, found as they are asked for. */
  *byDistance(x: number, y: number, { maxDistance = Infinity, distanceTo }: NearestOptions = {}): Generator<Neighbour> {
    const { extents, items, ids, stride, size } = this;
    // Ties go to the lower value: nodes (negative), then items known by their box alone, then measured items.
    const queue = new MinHeap();
    if (size > 0) queue.push(0, -1);
    while (queue.size > 0 && queue.leastKey <= maxDistance && queue.leastKey < Infinity) {
      const distance = queue.leastKey;
      const value = queue.pop();
      if (value >= size || (value >= 0 && distanceTo === undefined)) {
        yield { index: value % size, distance };
      } else if (value >= 0) {
        queue.push(distanceTo?.(value) ?? distance, size + value);
      } else if (-value < this.firstLeaf) {
        for (let child = -2 * value; child <= 1 - 2 * value; child++) {
          queue.push(distanceToBox(x, y, extents, 4 * child, 4 * child + 2), -child);
        }
      } else {
        for (let i = this.boundary(-value, 0), end = this.boundary(-value, 1); i < end; i++) {
          queue.push(distanceToBox(x, y, items, i * stride, (i + 1) * stride - 2), ids[i]);
        }
      }
    }
  }

  /** Where a node's items start (side 0) or end (side 1). */
  private boundary(node: number, side: 0 | 1): number {
    const levelStart = 1 << (31 - Math.clz32(node));
    return Math.floor(((node - levelStart + side) / levelStart) * this.size);
  }

  private build(node: number, axis: number): void {
    const start = this.boundary(node, 0);
    const end = this.boundary(node, 1);
    if (node >= this.firstLeaf) return this.setExtent(node, this.items, this.stride, start, end);
    this.select(start, end - 1, this.boundary(2 * node, 1), axis);
    this.build(2 * node, 1 - axis);
    this.build(2 * node + 1, 1 - axis);
    this.setExtent(node, this.extents, 4, 2 * node, 2 * node + 2);
  }

  private setExtent(node: number, records: Int32Array, stride: number, start: number, end: number): void {
    for (let axis = 0; axis < 2; axis++) {
      let least = records[start * stride + axis];
      let most = least;
      for (let at = start * stride + axis; at < end * stride; at += stride) {
        least = Math.min(least, records[at]);
        most = Math.max(most, records[at + stride - 2]);
      }
      this.extents[4 * node + axis] = least;
      this.extents[4 * node + axis + 2] = most;
    }
  }

  /** Quickselect: afterwards no centre before `place` is greater than one from `place` on. */
  private select(first: number, last: number, place: number, axis: number): void {
    while (first < last) {
      const pivot = this.pivotFor(first, last, place, axis);
      let i = first;
      let j = last;
      while (i <= j) {
        while (this.centre(i, axis) < pivot) i++;
        while (this.centre(j, axis) > pivot) j--;
        if (i <= j) this.swap(i++, j--);
      }
      if (j < place) first = i;
      if (place < i) last = j;
    }
  }

  /** A large range takes its pivot from a sample, so that one pass nearly finishes it (Floyd and Rivest). */
  private pivotFor(first: number, last: number, place: number, axis: number): number {
    const length = last - first + 1;
    if (length > 512) {
      const sample = Math.floor(length ** (2 / 3) / 2);
      const start = place - Math.floor(((place - first) / length) * sample);
      // Spread over the range, since layouts come in rows.
      for (let i = 0; i < sample; i++) this.swap(start + i, first + Math.floor(((i * 0.6180339887) % 1) * length));
      this.select(start, start + sample - 1, place, axis);
    }
    return this.centre(place, axis);
  }

  /** Twice the centre. */
  private centre(item: number, axis: number): number {
    const at = item * this.stride + axis;
    return this.items[at] + this.items[at + this.stride - 2];
  }

  private swap(i: number, j: number): void {
    const { items, ids, stride } = this;
    const id = ids[i];
    ids[i] = ids[j];
    ids[j] = id;
    for (let a = i * stride, b = j * stride, end = a + stride; a < end; a++, b++) {
      const value = items[a];
      items[a] = items[b];
      items[b] = value;
    }
  }
}

/** From a point to the box whose lower and upper corners stand at `low` and `high`. */
export function distanceToBox(x: number, y: number, corners: ArrayLike<number>, low: number, high: number): number {
  const dx = Math.max(corners[low] - x, 0, x - corners[high]);
  const dy = Math.max(corners[low + 1] - y, 0, y - corners[high + 1]);
  return Math.sqrt(dx * dx + dy * dy);
}
