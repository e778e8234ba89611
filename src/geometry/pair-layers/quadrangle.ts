import { PAIR_SIZE } from '../lists/edge-pairs';

/** Twice the area of the ring a, b, c, d, whose numbers start at those places. */
const ringArea = (p: Int32Array, a: number, b: number, c: number, d: number): number =>
  (p[c] - p[a]) * (p[d + 1] - p[b + 1]) - (p[c + 1] - p[a + 1]) * (p[d] - p[b]);

/**
 * Writes the ends of a pair's edges, the first edge's first, so that they run clockwise around the largest area that
 * they can.
 */
export function writeCorners(pairs: Int32Array, at: number, corners: Int32Array): void {
  const straight = ringArea(pairs, at + 2, at, at + 6, at + 4);
  const crossed = ringArea(pairs, at, at + 2, at + 6, at + 4);
  const turnsFirst = Math.abs(crossed) > Math.abs(straight) || (straight === 0 && runAlike(pairs, at));
  const isClockwise = (turnsFirst ? crossed : straight) <= 0;
  const first = turnsFirst === isClockwise ? 0 : 2;
  const second = isClockwise ? 2 : 0;
  copyPoint(pairs, at + first, corners, 0);
  copyPoint(pairs, at + 2 - first, corners, 2);
  copyPoint(pairs, at + 4 + second, corners, 4);
  copyPoint(pairs, at + 6 - second, corners, 6);
}

const runAlike = (p: Int32Array, at: number): boolean =>
  (p[at + 2] - p[at]) * (p[at + 6] - p[at + 4]) + (p[at + 3] - p[at + 1]) * (p[at + 7] - p[at + 5]) > 0;

function copyPoint(from: Int32Array, at: number, to: Int32Array, place: number): void {
  to[place] = from[at];
  to[place + 1] = from[at + 1];
}

export const newCorners = (): Int32Array => new Int32Array(PAIR_SIZE);
