import { PAIR_SIZE } from '../lists/edge-pairs';

/** Twice the area of the ring a, b, c, d, whose numbers start at those places. */
const ringArea = (p: Int32Array, a: number, b: number, c: number, d: number): number =>
  (p[c] - p[a]) * (p[d + 1] - p[b + 1]) - (p[c + 1] - p[a + 1]) * (p[d] - p[b]);

/**
 * Writes the ends of a pair's edges, the first edge's first, so that they run clockwise around the largest area that
 * they can. Returns that area, doubled.
 */
export function writeCorners(pairs: Int32Array, at: number, corners: Int32Array): number {
  let [a, b, c, d] = [at + 2, at, at + 6, at + 4];
  const [straight, crossed] = [ringArea(pairs, a, b, c, d), ringArea(pairs, b, a, c, d)];
  const alike =
    (pairs[b] - pairs[a]) * (pairs[d] - pairs[c]) + (pairs[b + 1] - pairs[a + 1]) * (pairs[d + 1] - pairs[c + 1]);
  const turnsFirst = Math.abs(crossed) > Math.abs(straight) || (straight === 0 && alike > 0);
  const area = turnsFirst ? crossed : straight;
  if (turnsFirst !== area > 0) [a, b] = [b, a];
  if (area > 0) [c, d] = [d, c];
  copyPoint(pairs, a, corners, 0);
  copyPoint(pairs, b, corners, 2);
  copyPoint(pairs, c, corners, 4);
  copyPoint(pairs, d, corners, 6);
  return Math.abs(area);
}

function copyPoint(from: Int32Array, at: number, to: Int32Array, place: number): void {
  to[place] = from[at];
  to[place + 1] = from[at + 1];
}

export const newCorners = (): Int32Array => new Int32Array(PAIR_SIZE);
