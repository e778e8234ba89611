import { sumIntervals } from './line';
import { horizontalSegment, type Segment, snap, verticalSegment } from './segment';

const pointKey = (x: number, y: number): string => `${snap(x)},${snap(y)}`;

function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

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
 * Links snapped edges to rings of x, y, x, y. The same edges in any order give the same rings. Where corners meet,
 * the way keeps to the empty side, so that each hole has a ring of its own.
 */
export function traceRings(segments: readonly Segment[]): number[][] {
  const sorted = segments
    .filter(({ x1, y1, x2, y2 }) => x1 !== x2 || y1 !== y2)
    .sort((a, b) => a.y1 - b.y1 || a.x1 - b.x1 || a.y2 - b.y2 || a.x2 - b.x2);
  const leaving = groupBy(sorted, ({ x1, y1 }) => pointKey(x1, y1));
  const used = new Set<Segment>();
  const rings: number[][] = [];
  for (const first of sorted) {
    const ring: number[] = [];
    for (let edge: Segment | undefined = first; edge && !used.has(edge);) {
      used.add(edge);
      ring.push(edge.x1, edge.y1);
      // An edge that runs straight through a vertex leaves no turn there, so the best one may be taken already.
      const choices: Segment[] = leaving.get(pointKey(edge.x2, edge.y2)) ?? [];
      edge = rightmostTurn(
        edge,
        choices.filter((next) => next === first || !used.has(next)),
      );
    }
    if (ring.length > 0) rings.push(ring);
  }
  return rings;
}

function rightmostTurn(edge: Segment, choices: Segment[]): Segment | undefined {
  if (choices.length < 2) return choices[0];
  return choices.reduce((best, next) => (turn(edge, next) < turn(edge, best) ? next : best));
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
