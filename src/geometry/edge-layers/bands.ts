import { xRangeOf } from '../quads/columns';
import { withKernels } from '../quads/workspace';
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
    const [left, right] = xRangeOf(edges);
    [this.left, this.right] = [left, right];
    [this.bits, this.starts, this.entries] = withKernels((space, kernels) => {
      const first = space.addressOf(edges);
      const [starts, entries] = [space.scratch(edges.length + 8), space.scratch(6 * edges.length)];
      const bits = kernels.buildBands(first, first + edges.byteLength, left, right, starts, entries);
      const kept = space.keep(starts, ((right - left) >>> bits) + 2);
      return [bits, kept, space.keep(entries, 2 * kept[kept.length - 1])] as const;
    });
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

  /** Visits, by their numbers, each of `others`, which run square to these, with the edges at most `reach` from its box. */
  forEachAcross(others: Int32Array, reach: number, visit: (other: number, edge: number) => void): void {
    const batches = withKernels((space, kernels) => {
      const [first, edges, starts, entries] = [others, this.edges, this.starts, this.entries].map((array) =>
        space.addressOf(array),
      );
      const index = [edges, this.left, this.right, this.bits, starts, entries];
      // One of the others has at most one pair for each edge.
      const room = 2 * (others.length + this.edges.length);
      const output = space.scratch(room + 2 * this.edges.length);
      const found: { base: number; pairs: Int32Array }[] = [];
      for (let base = 0; 4 * base < others.length; base += space.results[0]) {
        const count = kernels.findAcross(
          first + 16 * base,
          first + others.byteLength,
          reach,
          ...index,
          output,
          output + room,
        );
        found.push({ base, pairs: space.keep(output, 2 * count) });
      }
      return found;
    });
    for (const { base, pairs } of batches)
      for (let at = 0; at < pairs.length; at += 2) visit(base + pairs[at], pairs[at + 1]);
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
