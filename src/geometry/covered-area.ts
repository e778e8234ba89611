import { checkBoxes } from './records';
import { leafCountFor } from './rectangles/enclosure-sweep';
import { SLAB_SIZE, slabsOf } from './rectangles/slabs';
import { column, sortedOrder } from './sorted-order';

/** A segment tree over the gaps between sorted heights. It knows the length that its intervals cover. */
class CoverTree {
  private readonly leafCount: number;
  /** For each node, the intervals that cover all of it and not its parent. */
  private readonly counts: Int32Array;
  private readonly lengths: Uint32Array;
  private readonly covered: Uint32Array;

  constructor(heights: Int32Array) {
    const leafCount = (this.leafCount = leafCountFor(heights.length));
    this.counts = new Int32Array(2 * leafCount);
    this.covered = new Uint32Array(2 * leafCount);
    const lengths = (this.lengths = new Uint32Array(2 * leafCount));
    for (let gap = 0; gap + 1 < heights.length; gap++) lengths[leafCount + gap] = heights[gap + 1] - heights[gap];
    for (let node = leafCount - 1; node > 0; node--) lengths[node] = lengths[2 * node] + lengths[2 * node + 1];
  }

  get coveredLength(): number {
    return this.covered[1];
  }

  /** Adds `change` to the cover between the heights of rank `low` and `high`. */
  cover(low: number, high: number, change: 1 | -1): void {
    if (low === high) return;
    const first = this.leafCount + low;
    const last = this.leafCount + high - 1;
    for (let start = first, end = last + 1; start < end; start >>= 1, end >>= 1) {
      if (start & 1) this.recount(start++, change);
      if (end & 1) this.recount(--end, change);
    }
    for (let left = first >> 1, right = last >> 1; left > 0; left >>= 1, right >>= 1) {
      this.recount(left, 0);
      if (right !== left) this.recount(right, 0);
    }
  }

  private recount(node: number, change: number): void {
    const { covered } = this;
    if ((this.counts[node] += change) > 0) covered[node] = this.lengths[node];
    else covered[node] = node < this.leafCount ? covered[2 * node] + covered[2 * node + 1] : 0;
  }
}

/** The distinct values in ascending order, and for each value its place among them. */
function rankDistinct(values: Int32Array): { distinct: Int32Array; ranks: Int32Array } {
  const order = sortedOrder(values);
  const distinct = new Int32Array(values.length);
  const ranks = new Int32Array(values.length);
  let count = 0;
  for (let i = 0; i < order.length; i++) {
    const value = values[order[i]];
    if (count === 0 || distinct[count - 1] !== value) distinct[count++] = value;
    ranks[order[i]] = count - 1;
  }
  return { distinct: distinct.subarray(0, count), ranks };
}

/** The area of the union of boxes (x1, y1, x2, y2), in O(n log n). Exact up to 2^53, and the nearest number above. */
export function coveredArea(boxes: Int32Array): number {
  checkBoxes(boxes);
  let area = 0n;
  for (const slab of slabsOf(boxes, SLAB_SIZE)) {
    area += areaBetween(slab.boxes, slab.boxes[4 * slab.carried], slab.end);
  }
  return Number(area);
}

function areaBetween(boxes: Int32Array, start: number, end: number): bigint {
  // Side 2i is the left of box i and side 2i + 1 its right; the heights are numbered alike.
  const sideXs = column(boxes, 2, 0);
  const sides = sortedOrder(sideXs);
  const { distinct, ranks } = rankDistinct(column(boxes, 2, 1));
  const tree = new CoverTree(distinct);
  let area = 0;
  let overflow = 0n;
  for (let i = 0; i + 1 < sides.length; i++) {
    const side = sides[i];
    tree.cover(ranks[side & ~1], ranks[side | 1], side & 1 ? -1 : 1);
    const width = Math.max(0, Math.min(end, sideXs[sides[i + 1]]) - Math.max(start, sideXs[side]));
    const sum = area + width * tree.coveredLength;
    if (sum <= Number.MAX_SAFE_INTEGER) area = sum;
    else overflow += BigInt(width) * BigInt(tree.coveredLength);
  }
  return overflow + BigInt(area);
}
