import type { SegmentRelation } from './predicates';
import { checkRecords } from './records';
import { proposePairs } from './segments/meeting-pairs';
import { OrderedSegments } from './segments/ordered-segments';
import { findFaultyNeighbours, relateStored } from './segments/shamos-hoey';

export interface CrossingOptions {
  /** Whether segments that only touch or overlap count too. They do not by default. */
  touching?: boolean;
}

const counts = (relation: SegmentRelation, { touching }: CrossingOptions): boolean =>
  touching ? relation !== 'apart' : relation === 'cross';

/** Two segments (x1, y1, x2, y2) that cross, lower index first, or undefined if none do. Exact, in O(n log n). */
export function anyCrossing(segments: Int32Array, options: CrossingOptions = {}): [number, number] | undefined {
  const pair = findFaultyNeighbours(new OrderedSegments(segments), { clash: (relation) => counts(relation, options) });
  return pair?.sort((a, b) => a - b);
}

/**
 * Reports each two segments that cross, once, as indices with a < b. Exact, with O((n + k) log n) comparisons, where k
 * pairs share a point. `lineIntersection` gives the place.
 */
export function allCrossings(
  segments: Int32Array,
  report: (a: number, b: number, relation: SegmentRelation) => void,
  options: CrossingOptions = {},
): void {
  checkRecords(segments, 4, 'segments');
  proposePairs(segments, (a, b) => {
    const relation = relateStored(segments, a, b);
    if (counts(relation, options)) report(Math.min(a, b), Math.max(a, b), relation);
  });
}
