import { sideOf } from '../predicates';
import { degreesBetween } from '../polygons/corners';

/** A vertex of a ring, with the one before it and the one after it. */
export interface RingCorner {
  beforeX: number;
  beforeY: number;
  x: number;
  y: number;
  afterX: number;
  afterY: number;
}

export function cornersOfRing(ring: readonly number[]): RingCorner[] {
  const size = ring.length;
  return Array.from({ length: size >> 1 }, (_, vertex) => {
    const [before, at, after] = [(2 * vertex + size - 2) % size, 2 * vertex, (2 * vertex + 2) % size];
    return {
      beforeX: ring[before],
      beforeY: ring[before + 1],
      x: ring[at],
      y: ring[at + 1],
      afterX: ring[after],
      afterY: ring[after + 1],
    };
  });
}

/** From -180 to 180, and positive at a convex corner. Multiples of 45 are exact. */
export function turnInDegrees({ beforeX, beforeY, x, y, afterX, afterY }: RingCorner): number {
  return degreesBetween(x - beforeX, y - beforeY, afterX - x, afterY - y);
}

/** Without repeated vertices, and without those at which it runs straight on. */
export function plainRing(ring: readonly number[]): number[] {
  const distinct = cornersOfRing(ring).filter(({ x, y, afterX, afterY }) => x !== afterX || y !== afterY);
  const corners = cornersOfRing(pointsOf(distinct)).filter(
    ({ beforeX, beforeY, x, y, afterX, afterY }) =>
      sideOf(beforeX, beforeY, x, y, afterX, afterY) !== 0 ||
      (x - beforeX) * (afterX - x) + (y - beforeY) * (afterY - y) < 0,
  );
  return corners.length === 0 ? ring.slice(0, 2) : pointsOf(corners);
}

export function pointsOf(corners: readonly { x: number; y: number }[]): number[] {
  const points: number[] = [];
  for (const { x, y } of corners) points.push(x, y);
  return points;
}

/** The index of the x of the lowest point, the leftmost of several. */
export function lowestOf(points: ArrayLike<number>): number {
  let lowest = 0;
  for (let at = 2; at < points.length; at += 2) {
    if ((points[at + 1] - points[lowest + 1] || points[at] - points[lowest]) < 0) lowest = at;
  }
  return lowest;
}

/** The same ring from its lowest vertex. */
export function fromLowest(ring: readonly number[]): number[] {
  const first = lowestOf(ring);
  return [...ring.slice(first), ...ring.slice(0, first)];
}

export const boxRing = (x1: number, y1: number, x2: number, y2: number): number[] => [x1, y1, x2, y1, x2, y2, x1, y2];
