import type { Bounds } from '../bounds';
import type { Edge } from '../edge-layers/grid-lines';
import { PAIR_SIZE } from '../lists/edge-pairs';

/** A part of a layout. The edges are right within `trusted`, which lies more than the limit around `zone`. */
export interface Sight {
  zone: Bounds;
  trusted: Bounds;
}

const EVERYWHERE: Bounds = { x1: -Infinity, y1: -Infinity, x2: Infinity, y2: Infinity };

export const FULL_SIGHT: Sight = { zone: EVERYWHERE, trusted: EVERYWHERE };

/** Of the box x1, y1, x2, y2 that starts at that place. */
export const seesBox = ({ trusted }: Sight, box: ArrayLike<number>, at = 0): boolean =>
  box[at] > trusted.x1 && box[at + 1] > trusted.y1 && box[at + 2] < trusted.x2 && box[at + 3] < trusted.y2;

export const reachesZone = ({ zone }: Sight, box: Int32Array): boolean =>
  box[0] <= zone.x2 && box[1] <= zone.y2 && box[2] >= zone.x1 && box[3] >= zone.y1;

export function isSlantedAndCut(sight: Sight, { x1, y1, x2, y2 }: Edge): boolean {
  const { min, max } = Math;
  return x1 !== x2 && y1 !== y2 && !seesBox(sight, [min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2)]);
}

/** Shortens a pair of parallel upright edges to what is known of it. Returns how far they then lie across from each other. */
export function cutToTrusted({ trusted }: Sight, pair: Int32Array): number {
  const { min, max } = Math;
  for (let at = 0; at < PAIR_SIZE; at += 2) {
    pair[at] = min(max(pair[at], trusted.x1), trusted.x2);
    pair[at + 1] = min(max(pair[at + 1], trusted.y1), trusted.y2);
  }
  const shared = (at: number): number =>
    min(max(pair[at], pair[at + 2]), max(pair[at + 4], pair[at + 6])) -
    max(min(pair[at], pair[at + 2]), min(pair[at + 4], pair[at + 6]));
  return max(0, shared(0), shared(1));
}
