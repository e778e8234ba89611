import {
  along,
  distanceBetween,
  endOf,
  EPSILON,
  keepWhere,
  leftOf,
  lengthOf,
  nearestPoint,
  norm,
  partOf,
  type Point,
  pointAt,
  type Segment,
  startOf,
  type Stretch,
  wholeOf,
} from './segment';

export interface Way {
  from: Point;
  to: Point;
  length: number;
}

const areOpposite = (a: Segment, b: Segment): boolean => a.dx === -b.dx && a.dy === -b.dy;

/** The cosine and sine of the turn from a to b. */
export function turnBetween(a: Segment, b: Segment): [number, number] {
  const scale = norm(a.dx, a.dy) * norm(b.dx, b.dy);
  return [(a.dx * b.dx + a.dy * b.dy) / scale, (a.dx * b.dy - a.dy * b.dx) / scale];
}

/**
 * The part of each edge that lies on the left of the other, if they face each other there: they run in opposite
 * directions or meet in an acute angle. Edges on one line face each other only if they touch.
 */
export function facingParts(a: Segment, b: Segment): [Segment, Segment] | undefined {
  if (a.dx * b.dx + a.dy * b.dy >= 0) return undefined;
  if (areOpposite(a, b) && Math.abs(leftOf(a, b.x1, b.y1)) <= EPSILON) {
    return along(a, b.x1, b.y1) >= -EPSILON && along(a, b.x2, b.y2) <= lengthOf(a) + EPSILON ? [a, b] : undefined;
  }
  const [partA, partB] = [partLeftOf(a, b), partLeftOf(b, a)];
  return partA && partB && [partA, partB];
}

/**
 * The same for edges that would face each other, but that one reaches the other's left only in a point that they
 * share, as where a corner touches a slanted edge. The part of that one has no length.
 */
export function touchingParts(a: Segment, b: Segment): [Segment, Segment] | undefined {
  if (a.dx * b.dx + a.dy * b.dy >= 0 || areOpposite(a, b)) return undefined;
  const [partA, partB] = [partLeftOf(a, b), partLeftOf(b, a)];
  const point = !partA !== !partB && contactPoint(a, b);
  if (!point) return undefined;
  const ends = { x1: point.x, y1: point.y, x2: point.x, y2: point.y };
  return [partA ?? { ...a, ...ends }, partB ?? { ...b, ...ends }];
}

function partLeftOf(edge: Segment, other: Segment): Segment | undefined {
  const [start, end] = [leftOf(other, edge.x1, edge.y1), leftOf(other, edge.x2, edge.y2)];
  if (Math.max(start, end) <= EPSILON) return undefined;
  if (Math.min(start, end) >= -EPSILON) return edge;
  const stretch = wholeOf(edge);
  keepWhere(stretch, start, turnBetween(other, edge)[1]);
  return partOf(edge, stretch);
}

const wayBetween = (from: Point, to: Point): Way => ({ from, to, length: distanceBetween(from, to) });

/** Of edges that do not cross. Where opposite edges run side by side, it lies in the middle of that run. */
export function shortestWay(a: Segment, b: Segment): Way {
  if (areOpposite(a, b)) {
    const [from, to] = [Math.max(0, along(a, b.x2, b.y2)), Math.min(lengthOf(a), along(a, b.x1, b.y1))];
    const middle = pointAt(a, (from + to) / 2);
    if (from <= to) return wayBetween(middle, nearestPoint(b, middle));
  }
  const ways = [
    ...[startOf(a), endOf(a)].map((end) => wayBetween(end, nearestPoint(b, end))),
    ...[startOf(b), endOf(b)].map((end) => wayBetween(nearestPoint(a, end), end)),
  ];
  return ways.reduce((best, way) => (way.length < best.length - EPSILON ? way : best));
}

/** The stretch of `edge` from which a perpendicular of at most `limit` reaches `other`, square to `other`. */
export function stretchBeside(edge: Segment, other: Segment, limit: number): Stretch {
  const stretch = wholeOf(edge);
  const [cosine, sine] = turnBetween(other, edge);
  const [ahead, aside] = [along(other, edge.x1, edge.y1), leftOf(other, edge.x1, edge.y1)];
  keepWhere(stretch, ahead, cosine);
  keepWhere(stretch, lengthOf(other) - ahead, -cosine);
  keepWhere(stretch, limit + aside, sine);
  keepWhere(stretch, limit - aside, -sine);
  return stretch;
}

function stretchAround(edge: Segment, { x, y }: Point, radius: number): Stretch {
  const [middle, aside] = [along(edge, x, y), leftOf(edge, x, y)];
  if (Math.abs(aside) >= radius) return { from: Infinity, to: -Infinity };
  const half = Math.sqrt(radius * radius - aside * aside);
  return { from: Math.max(0, middle - half), to: Math.min(lengthOf(edge), middle + half) };
}

/** The stretch of `edge` within `limit` of `other`. It is empty where `from` is past `to`. */
export function stretchNear(edge: Segment, other: Segment, limit: number): Stretch {
  const stretches = [
    stretchBeside(edge, other, limit),
    stretchAround(edge, startOf(other), limit),
    stretchAround(edge, endOf(other), limit),
  ].filter(({ from, to }) => from <= to);
  return { from: Math.min(...stretches.map(({ from }) => from)), to: Math.max(...stretches.map(({ to }) => to)) };
}

/** A point that the two closed edges share, if there is one. */
export function contactPoint(a: Segment, b: Segment): Point | undefined {
  const [start, end] = [leftOf(b, a.x1, a.y1), leftOf(b, a.x2, a.y2)];
  const candidates = [startOf(a), endOf(a), startOf(b), endOf(b)];
  if (start * end < 0) candidates.push(pointAt(a, (lengthOf(a) * start) / (start - end)));
  return candidates.find((point) => liesOn(point, a) && liesOn(point, b));
}

export function liesOn(point: Point, edge: Segment): boolean {
  return distanceBetween(point, nearestPoint(edge, point)) <= EPSILON;
}
