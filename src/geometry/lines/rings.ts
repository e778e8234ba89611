import { groupBy } from '../../support/group';
import { grown } from '../bounds';
import { BoxIndex } from '../box-index';
import { reusable } from './reusable';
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
import { sortRecords } from './sort-records';
import { sumIntervals } from './sum-intervals';

const keysFor = reusable(Float64Array);
const orderFor = reusable(Int32Array);

/** Makes one edge of those that carry each other on in the same direction. */
export function joinCollinear(segments: readonly Segment[]): Segment[] {
  const real = segments.filter(({ x1, y1, x2, y2 }) => snap(x1) !== snap(x2) || snap(y1) !== snap(y2));
  const { next, carriesOn } = linkCollinear(real);
  const joined: Segment[] = [];
  real.forEach((segment, first) => {
    if (carriesOn[first]) return;
    let last = first;
    while (next[last] >= 0) last = next[last];
    joined.push(last === first ? segment : { ...segment, x2: real[last].x2, y2: real[last].y2 });
  });
  return joined;
}

/** For each edge: one that carries it on or -1, and whether it carries on another. */
function linkCollinear(edges: readonly Segment[]): { next: number[]; carriesOn: boolean[] } {
  const count = edges.length;
  const keys = keysFor(8 * count);
  edges.forEach(({ x1, y1, x2, y2, dx, dy }, edge) => {
    setKey(keys, edge, snap(x1), snap(y1), dx, dy);
    setKey(keys, count + edge, snap(x2), snap(y2), dx, dy);
  });
  const order = sortRecords(keys, 4, 2 * count, orderFor(2 * count));
  const [next, carriesOn] = [edges.map(() => -1), edges.map(() => false)];
  for (let first = 0, after = 1; first < 2 * count; first = after++) {
    while (after < 2 * count && haveOneKey(keys, order[first], order[after])) after++;
    // The sort is stable, so starts come before ends.
    if (order[first] >= count || order[after - 1] < count) continue;
    let lastStart = first;
    for (let at = first; order[at] < count; lastStart = at++) carriesOn[order[at]] = true;
    for (let at = lastStart + 1; at < after; at++) next[order[at] - count] = order[lastStart];
  }
  return { next, carriesOn };
}

function setKey(keys: Float64Array, record: number, a: number, b: number, c: number, d: number): void {
  keys[4 * record] = a;
  keys[4 * record + 1] = b;
  keys[4 * record + 2] = c;
  keys[4 * record + 3] = d;
}

function haveOneKey(keys: Float64Array, a: number, b: number): boolean {
  for (let field = 0; field < 4; field++) if (keys[4 * a + field] !== keys[4 * b + field]) return false;
  return true;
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
  const sorted = byStart(segments.filter(({ x1, y1, x2, y2 }) => x1 !== x2 || y1 !== y2));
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

function byStart(edges: readonly Segment[]): Segment[] {
  const keys = keysFor(4 * edges.length);
  edges.forEach(({ x1, y1, x2, y2 }, edge) => setKey(keys, edge, y1, x1, y2, x2));
  const order = sortRecords(keys, 4, edges.length, orderFor(edges.length));
  return edges.map((_, place) => edges[order[place]]);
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
