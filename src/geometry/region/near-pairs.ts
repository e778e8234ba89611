import { grown } from '../bounds';
import type { EdgeSet } from './edge-set';
import { sweepNearPairs } from './near-sweep';
import { reversed, type Segment, segmentBounds } from './segment';

/** Edges, and the side on which distances from them are measured. */
export interface Facing {
  edges: EdgeSet;
  side: 'inside' | 'outside';
}

/**
 * Visits every pair that may face each other less than `reach` apart along both axes, and some more. Both edges are
 * turned to have the measured side on their left. Without `second`, it visits each pair within `first` once.
 */
export function forEachNearPair(
  first: Facing,
  second: Facing | undefined,
  reach: number,
  visit: (a: Segment, b: Segment) => void,
): void {
  const other = second ?? first;
  if (first.edges.isEmpty || other.edges.isEmpty) return;
  const report = (a: number, b: number): void => visit(turned(first, a), turned(other, b));
  for (const axis of ['horizontal', 'vertical'] as const) {
    const [startA, startB] = [first, other].map(({ edges }) => (axis === 'vertical' ? edges.horizontal.length : 0));
    const [a, b] = [first.edges[axis], other.edges[axis]];
    const [upA, upB] = [first, other].map(({ side }) => (side === 'inside' ? 1 : -1));
    sweepNearPairs(a, upA, b, -upB, reach, reach, (i, j) => report((startA + i) >> 2, (startB + j) >> 2));
    if (second) sweepNearPairs(b, upB, a, -upA, reach, reach, (j, i) => report((startA + i) >> 2, (startB + j) >> 2));
  }
  forEachLoosePair(first.edges, second?.edges, reach, report);
}

function turned({ edges, side }: Facing, edge: number): Segment {
  return side === 'inside' ? edges.segment(edge) : reversed(edges.segment(edge));
}

/** Visits, by their numbers, the pairs with a loose edge whose boxes are within `reach`. */
export function forEachLoosePair(
  first: EdgeSet,
  second: EdgeSet | undefined,
  reach: number,
  visit: (a: number, b: number) => void,
): void {
  first.loose.forEach((segment, i) => {
    const a = first.gridCount + i;
    for (const b of (second ?? first).near(grown(segmentBounds(segment), reach))) if (second || b < a) visit(a, b);
  });
  second?.loose.forEach((segment, i) => {
    for (const a of first.near(grown(segmentBounds(segment), reach))) {
      if (a < first.gridCount) visit(a, second.gridCount + i);
    }
  });
}
