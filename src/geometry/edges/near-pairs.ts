import { grown } from '../bounds';
import type { EdgeSet } from './edge-set';
import { sweepNearPairs } from './near-sweep';
import { reversed, type Segment, segmentBounds } from '../lines/segment';

/** Edges, and the side on which distances from them are measured. */
export interface Facing {
  edges: EdgeSet;
  side: 'inside' | 'outside';
}

/**
 * Visits every pair that may face each other less than `reach` apart, and some more. Both edges are
 * turned to have the measured side on their left. Without `second`, it visits each pair within `first` once.
 * With `areOutlines` it may leave out pairs whose way from corner to corner starts on the wrong side.
 */
export function forEachNearPair(
  first: Facing,
  second: Facing | undefined,
  reach: number,
  visit: (a: Segment, b: Segment) => void,
  areOutlines = false,
): void {
  const other = second ?? first;
  if (first.edges.isEmpty || other.edges.isEmpty) return;
  const report = (a: number, b: number): void => visit(turned(first, a), turned(other, b));
  for (const axis of ['horizontal', 'vertical'] as const) {
    const across = axis === 'horizontal' ? 'vertical' : 'horizontal';
    const sweep = (lower: Facing, upper: Facing, found: (lower: number, upper: number) => void): void => {
      const [low, high] = [lower.edges, upper.edges];
      const [lowBase, highBase] = axis === 'vertical' ? [low.horizontal.length, high.horizontal.length] : [0, 0];
      const [lowSign, highSign] = [lower.side === 'inside' ? 1 : -1, upper.side === 'inside' ? -1 : 1];
      sweepNearPairs(low[axis], lowSign, high[axis], highSign, reach, reach, (i, j) => {
        if (areOutlines && turnsIntoWay(low[axis], i, low[across], high[axis], j, high[across])) return;
        found((lowBase + i) >> 2, (highBase + j) >> 2);
      });
    };
    sweep(first, other, report);
    if (second) sweep(second, first, (b, a) => report(a, b));
  }
  forEachLoosePair(first.edges, second?.edges, reach, report);
}

/**
 * Whether the two edges lie corner to corner, and an outline turns towards the other edge's level there. Nearly all
 * near pairs of a clean layout do, and this spares them the general test.
 */
function turnsIntoWay(
  low: Int32Array,
  i: number,
  lowAcross: Int32Array,
  high: Int32Array,
  j: number,
  highAcross: Int32Array,
): boolean {
  const isRight = high[j + 1] > low[i + 2];
  if (!isRight && high[j + 2] >= low[i + 1]) return false;
  const [lowX, highX] = isRight ? [low[i + 2], high[j + 1]] : [low[i + 1], high[j + 2]];
  return covers(lowAcross, lowX, low[i]) || covers(highAcross, highX, high[j] - 1);
}

/** Whether an edge of an outline's sorted list lies on that level, from `start` to one further. */
function covers(edges: Int32Array, level: number, start: number): boolean {
  let after = 0;
  for (let end = edges.length >> 2; after < end;) {
    const middle = (after + end) >> 1;
    if ((edges[4 * middle] - level || edges[4 * middle + 1] - start) <= 0) after = middle + 1;
    else end = middle;
  }
  return after > 0 && edges[4 * after - 4] === level && edges[4 * after - 2] > start;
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
