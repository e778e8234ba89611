import type { Bounds } from '../bounds';

const [FROM, TO, TAG, SIZE] = [0, 1, 2, 3];

/** Where a sweep line is in material: sorted stretches that do not overlap, each with a number of the caller's. */
export class Cover {
  private data = new Int32Array(64 * SIZE);
  private length = 0;

  /** The stretch must be free. */
  add(from: number, to: number, tag: number): void {
    this.insert(this.firstReaching(to), from, to, tag);
  }

  /** The stretch must be covered. `removed` gets each part that goes. */
  remove(from: number, to: number, removed?: (from: number, to: number, tag: number) => void): void {
    const { data } = this;
    let first = this.firstReaching(from + 1);
    let end = first;
    for (; end < this.length && data[end + FROM] < to; end += SIZE) {
      removed?.(Math.max(from, data[end + FROM]), Math.min(to, data[end + TO]), data[end + TAG]);
    }
    const lastTo = data[end - SIZE + TO];
    const lastTag = data[end - SIZE + TAG];
    if (data[first + FROM] < from) {
      data[first + TO] = from;
      first += SIZE;
    }
    if (lastTo > to && first === end) return this.insert(first, to, lastTo, lastTag);
    if (lastTo > to) data[(end -= SIZE) + FROM] = to;
    if (first === end) return;
    data.copyWithin(first, end, this.length);
    this.length -= end - first;
  }

  private firstReaching(x: number): number {
    const { data } = this;
    let low = 0;
    for (let high = (this.length / SIZE) | 0; low < high;) {
      const middle = (low + high) >> 1;
      if (data[SIZE * middle + TO] < x) low = middle + 1;
      else high = middle;
    }
    return SIZE * low;
  }

  private insert(at: number, from: number, to: number, tag: number): void {
    if (this.length === this.data.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.data);
      this.data = larger;
    }
    const { data } = this;
    data.copyWithin(at + SIZE, at, this.length);
    data[at + FROM] = from;
    data[at + TO] = to;
    data[at + TAG] = tag;
    this.length += SIZE;
  }
}

/** Boxes that do not overlap and make up a region without loose edges. Each reaches from a bottom edge to a top edge. */
export function boxesOfFlat(flat: Int32Array): Bounds[] {
  const cover = new Cover();
  const boxes: Bounds[] = [];
  for (let at = 0; at < flat.length; at += 4) {
    if (flat[at + 3] > 0) cover.add(flat[at + 1], flat[at + 2], flat[at]);
    else cover.remove(flat[at + 1], flat[at + 2], (x1, x2, y1) => boxes.push({ x1, y1, x2, y2: flat[at] }));
  }
  return boxes;
}
