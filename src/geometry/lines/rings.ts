import { groupBy } from '../../support/group';
import { grown } from '../bounds';
import { BoxIndex } from '../box-index';
import {
  along,
  endOf,
  horizontalSegment,
  leftOf,
  lengthOf,
  type Point,
  type Segment,
  segmentBounds,
  snap,
  startOf,
  verticalSegment,
} from './segment';
import { sumIntervals } from './sum-intervals';

const pointKey = (x: number, y: number): string => `${snap(x)},${snap(y)}`;

/** Makes one edge of those that carry each other on in the same direction. */
export function joinCollinear(segments: readonly Segment[]): Segment[] {
  const startKey = ({ x1, y1, dx, dy }: Segment): string => `${pointKey(x1, y1)},${dx},${dy}`;
  const endKey = ({ x2, y2, dx, dy }: Segment): string => `${pointKey(x2, y2)},${dx},${dy}`;
  const real = segments.filter((segment) => startKey(segment) !== endKey(segment));
  const byStart = new Map(real.map((segment) => [startKey(segment), segment]));
  const ends = new Set(real.map(endKey));
  return real
    .filter((first) => !ends.has(startKey(first)))
    .map((first) => {
      let last = first;
      for (let next = byStart.get(endKey(last)); next; next = byStart.get(endKey(last))) last = next;
      return last === first ? first : { ...first, x2: last.x2, y2: last.y2 };
    });
}

/** The outline of pieces that were cut apart along upright lines: the cuts cancel. */
export function mendCuts(segments: readonly Segment[]): Segment[] {
  const mended = joinCollinear(segments.filter(({ dx, dy }) => dx !== 0 && dy !== 0));
  const horizontals = segments.filter(({ dy }) => dy === 0);
  for (const [y, edges] of groupBy(horizontals, ({ y1 }) => y1)) {
    const intervals = edges.map(({ x1, x2 }) => ({ x1, x2, sign: 1 }));
    sumIntervals(intervals, (left, right, sign) => mended.push(horizontalSegment(y, left, right, sign)));
  }
  const verticals = segments.filter(({ dx }) => dx === 0);
  for (const [x, edges] of groupBy(verticals, ({ x1 }) => x1)) {
    const intervals = edges.map(({ y1, y2 }) => ({ x1: y2, x2: y1, sign: 1 }));
    sumIntervals(intervals, (low, high, sign) => mended.push(verticalSegment(x, low, high, sign)));
  }
  return mended;
}

const turn = (from: Segment, to: Segment): number =>
  Math.atan2(from.dx * to.dy - from.dy * to.dx, from.dx * to.dx + from.dy * to.dy);

/**
 * Links snapped edges to rings of x, y, x, y, with a vertex at each turn. The same edges in any order give the same
 * rings. Where corners meet, the way keeps to the empty side, so that each hole has a ring of its own.
 */
export function traceRings(segments: readonly Segment[]): number[][] {
  const rings = linkEdges(segments);
  const mayTouch = rings.length > 1 && segments.some(({ dx, dy }) => dx !== 0 && dy !== 0);
  return mayTouch && rings.filter((ring) => ringArea(ring) > 0).length > 1 ? linkEdges(splitAtTips(segments)) : rings;
}

function linkEdges(segments: readonly Segment[]): number[][] {
  const sorted = segments
    .filter(({ x1, y1, x2, y2 }) => x1 !== x2 || y1 !== y2)
    .sort((a, b) => a.y1 - b.y1 || a.x1 - b.x1 || a.y2 - b.y2 || a.x2 - b.x2);
  const isUsed = new Uint8Array(sorted.length);
  const rings: number[][] = [];
  for (let first = 0; first < sorted.length; first++) {
    if (isUsed[first]) continue;
    const ring: number[] = [];
    let last: Segment | undefined;
    for (let edge = first; edge >= 0 && !isUsed[edge]; edge = rightmostTurn(sorted, last, isUsed, first)) {
      isUsed[edge] = 1;
      if (!last || !runAlike(last, sorted[edge])) ring.push(sorted[edge].x1, sorted[edge].y1);
      last = sorted[edge];
    }
    rings.push(last !== sorted[first] && last && runAlike(last, sorted[first]) ? ring.slice(2) : ring);
  }
  return rings;
}

const runAlike = (a: Segment, b: Segment): boolean => a.dx === b.dx && a.dy === b.dy;

/** Of the edges that start where this one ends and are free or close the ring; or -1. */
function rightmostTurn(sorted: readonly Segment[], edge: Segment, isUsed: Uint8Array, closing: number): number {
  let next = 0;
  for (let high = sorted.length; next < high;) {
    const middle = (next + high) >> 1;
    if ((sorted[middle].y1 - edge.y2 || sorted[middle].x1 - edge.x2) < 0) next = middle + 1;
    else high = middle;
  }
  let best = -1;
  for (; next < sorted.length && sorted[next].x1 === edge.x2 && sorted[next].y1 === edge.y2; next++) {
    if (isUsed[next] && next !== closing) continue;
    if (best < 0 || turn(edge, sorted[next]) < turn(edge, sorted[best])) best = next;
  }
  return best;
}

/** How far off an edge snapping can leave a vertex that lies on it. */
const SNAPPING = 2 / 1024;

/** With slanted edges, a corner can touch the middle of an edge. There the way must be able to turn. */
function splitAtTips(segments: readonly Segment[]): Segment[] {
  const index = new BoxIndex(Int32Array.from(segments.flatMap(({ x1, y1 }) => [x1, y1, x1, y1])));
  return segments.flatMap((edge) => {
    const ahead = ({ x, y }: Point): number => along(edge, x, y);
    const tips = index
      .search(grown(segmentBounds(edge), 1))
      .map((other) => startOf(segments[other]))
      .filter((tip) => Math.abs(leftOf(edge, tip.x, tip.y)) <= SNAPPING)
      .filter((tip) => ahead(tip) > SNAPPING && ahead(tip) < lengthOf(edge) - SNAPPING)
      .sort((a, b) => ahead(a) - ahead(b));
    const stops = [startOf(edge), ...tips, endOf(edge)];
    return stops.slice(1).map(({ x, y }, i) => ({ ...edge, x1: stops[i].x, y1: stops[i].y, x2: x, y2: y }));
  });
}

/** Negative for a ring that runs clockwise. */
export function ringArea(ring: ArrayLike<number>): number {
  let twice = 0;
  for (let at = 4; at < ring.length; at += 2) {
    twice += (ring[at - 2] - ring[0]) * (ring[at + 1] - ring[1]) - (ring[at] - ring[0]) * (ring[at - 1] - ring[1]);
  }
  return twice / 2;
}

export function ringLength(ring: readonly number[]): number {
  let length = 0;
  for (let at = 0, last = ring.length - 2; at < ring.length; last = at, at += 2) {
    length += Math.hypot(ring[at] - ring[last], ring[at + 1] - ring[last + 1]);
  }
  return length;
}

export function isOrthogonal(points: ArrayLike<number>): boolean {
  for (let at = 0, last = points.length - 2; at < points.length; last = at, at += 2) {
    if (points[at] !== points[last] && points[at + 1] !== points[last + 1]) return false;
  }
  return true;
}
