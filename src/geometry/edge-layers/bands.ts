import { remembered } from '../region/region';

/** What a search found. The next search of the same list overwrites it. */
export class Found {
  items = new Int32Array(64);
  count = 0;

  add(item: number): void {
    if (this.count === this.items.length) {
      const larger = new Int32Array(2 * this.count);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.count++] = item;
  }
}

/**
 * An index of a sorted list of upright edges. The plane is cut, square to the edges, into bands about as wide as an edge
 * is long. Each band lists the edges that enter it, by level.
 */
export class Bands {
  private readonly left: number;
  private readonly right: number;
  private readonly bits: number;
  private readonly starts: Int32Array;
  /** The level and the offset of each entry's edge. */
  private readonly entries: Int32Array;

  constructor(private readonly edges: Int32Array) {
    let [left, right, length] = [edges[1], edges[2], 0];
    for (let at = 0; at < edges.length; at += 4) {
      if (edges[at + 1] < left) left = edges[at + 1];
      if (edges[at + 2] > right) right = edges[at + 2];
      length += edges[at + 2] - edges[at + 1];
    }
    this.left = left;
    this.right = right;
    this.bits = Math.min(31, 32 - Math.clz32((4 * Math.max(length, right - left)) / edges.length));
    this.starts = this.countEntries();
    this.entries = this.fillEntries();
  }

  /** Adds the numbers, counted from `base`, of the edges on the levels `low` to `high` that touch `from` to `to`. */
  search(low: number, high: number, from: number, to: number, base: number, found: Found): void {
    const { edges, entries, starts, left, right, bits } = this;
    if (from > right || to < left) return;
    const first = from <= left ? 0 : (from - left) >>> bits;
    const last = ((to < right ? to : right) - left) >>> bits;
    for (let band = first; band <= last; band++) {
      const stop = starts[band + 1];
      for (let entry = firstFrom(entries, starts[band], stop, low); entry < stop; entry++) {
        if (entries[2 * entry] > high) break;
        const at = entries[2 * entry + 1];
        if (edges[at + 1] > to || edges[at + 2] < from) continue;
        if (band === first || (edges[at + 1] - left) >>> bits === band) found.add(base + (at >> 2));
      }
    }
  }

  private countEntries(): Int32Array {
    const { edges, left, bits } = this;
    const starts = new Int32Array(((this.right - left) >>> bits) + 2);
    for (let at = 0; at < edges.length; at += 4) {
      const last = (edges[at + 2] - left) >>> bits;
      for (let band = (edges[at + 1] - left) >>> bits; band <= last; band++) starts[band + 1]++;
    }
    for (let band = 1; band < starts.length; band++) starts[band] += starts[band - 1];
    return starts;
  }

  private fillEntries(): Int32Array {
    const { edges, left, bits } = this;
    const next = this.starts.slice();
    const entries = new Int32Array(2 * next[next.length - 1]);
    for (let at = 0; at < edges.length; at += 4) {
      const last = (edges[at + 2] - left) >>> bits;
      for (let band = (edges[at + 1] - left) >>> bits; band <= last; band++) {
        const entry = 2 * next[band]++;
        entries[entry] = edges[at];
        entries[entry + 1] = at;
      }
    }
    return entries;
  }
}

function firstFrom(entries: Int32Array, first: number, stop: number, level: number): number {
  while (first < stop) {
    const middle = (first + stop) >> 1;
    if (entries[2 * middle] < level) first = middle + 1;
    else stop = middle;
  }
  return first;
}

/** Of a list that is not empty. */
export const bandsOf = remembered((edges: Int32Array): Bands => new Bands(edges));
