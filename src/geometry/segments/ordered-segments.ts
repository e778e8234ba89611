import { compareProducts, sideOf } from '../predicates';
import { checkRecords } from '../records';
import { gather, sortedOrder } from '../sorted-order';

/** Negative, zero or positive, as a comes before, with or after b: by x, then by y. */
export function comparePoints(ax: number, ay: number, bx: number, by: number): number {
  return ax - bx || ay - by;
}

/**
 * Segments as a sweep from left to right meets them. Points of equal x are taken from below, as if the plane were
 * sheared a little, so a vertical segment is just the steepest, and what lies to its left is above it.
 */
export class OrderedSegments {
  readonly count: number;
  /** x, y of each end. End 2s is where the sweep first meets segment s, and end 2s + 1 where it leaves it. */
  readonly ends: Int32Array;
  /** 1 for a segment that was given in the sweep's direction, and -1 for one that runs against it. */
  readonly directions: Int8Array;

  constructor(segments: Int32Array) {
    checkRecords(segments, 4, 'segments');
    this.count = segments.length / 4;
    this.ends = new Int32Array(segments.length);
    this.directions = new Int8Array(this.count);
    for (let at = 0; at < segments.length; at += 4) {
      const backwards = comparePoints(segments[at], segments[at + 1], segments[at + 2], segments[at + 3]) > 0;
      this.directions[at >> 2] = backwards ? -1 : 1;
      for (let i = 0; i < 4; i++) this.ends[at + i] = segments[at + (backwards ? i ^ 2 : i)];
    }
  }

  /** All ends in the sweep's order. At one point, the segments that stop there come before those that start. */
  endsInOrder(): Int32Array {
    const { count, ends } = this;
    let order: Int32Array = new Int32Array(2 * count);
    for (let segment = 0; segment < count; segment++) {
      order[segment] = 2 * segment + 1;
      order[count + segment] = 2 * segment;
    }
    const keys = new Int32Array(2 * count);
    for (let axis = 1; axis >= 0; axis--) {
      for (let i = 0; i < keys.length; i++) keys[i] = ends[2 * order[i] + axis];
      order = gather(order, sortedOrder(keys));
    }
    return order;
  }

  compareEnds(a: number, b: number): number {
    const { ends } = this;
    return comparePoints(ends[2 * a], ends[2 * a + 1], ends[2 * b], ends[2 * b + 1]);
  }

  isPoint(segment: number): boolean {
    return this.compareEnds(2 * segment, 2 * segment + 1) === 0;
  }

  /** 1 if the point lies above the segment's line, -1 below, 0 on it. */
  sideOfPoint(segment: number, x: number, y: number): number {
    const { ends } = this;
    return sideOf(ends[4 * segment], ends[4 * segment + 1], ends[4 * segment + 2], ends[4 * segment + 3], x, y);
  }

  sideOfEnd(segment: number, end: number): number {
    return this.sideOfPoint(segment, this.ends[2 * end], this.ends[2 * end + 1]);
  }

  /** Positive if a is steeper than b. */
  compareSlopes(a: number, b: number): number {
    const { ends } = this;
    const i = 4 * a;
    const j = 4 * b;
    return compareProducts(
      ends[i + 3] - ends[i + 1],
      ends[j + 2] - ends[j],
      ends[j + 3] - ends[j + 1],
      ends[i + 2] - ends[i],
    );
  }

  /**
   * Of two segments that the sweep line meets together and that have not crossed: whether a lies above b.
   * Of two that overlap, the one that runs forwards is above, so that each faces what lies to its left.
   */
  isAbove(a: number, b: number): boolean {
    const side = this.compareEnds(2 * a, 2 * b) >= 0 ? this.sideOfLater(a, b) : -this.sideOfLater(b, a);
    return (side || this.directions[a] - this.directions[b] || a - b) > 0;
  }

  private sideOfLater(later: number, earlier: number): number {
    return this.sideOfEnd(earlier, 2 * later) || this.sideOfEnd(earlier, 2 * later + 1);
  }
}
