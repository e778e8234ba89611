import type { Edge } from '../edge-layers/grid-lines';
import { type EdgePairs, NO_PAIRS, PAIR_SIZE } from '../lists/edge-pairs';
import { intsFor } from '../quads/workspace';

export type Pair = [first: Edge, second: Edge];

/** The edge whose four numbers start there. */
export const edgeAt = (numbers: ArrayLike<number>, at: number): Edge => ({
  x1: numbers[at],
  y1: numbers[at + 1],
  x2: numbers[at + 2],
  y2: numbers[at + 3],
});

export const pairAt = ({ coordinates }: EdgePairs, pair: number): Pair => [
  edgeAt(coordinates, PAIR_SIZE * pair),
  edgeAt(coordinates, PAIR_SIZE * pair + 4),
];

export function writePair(to: Int32Array, at: number, a: Edge, b: Edge): void {
  writeEdge(to, at, a);
  writeEdge(to, at + 4, b);
}

function writeEdge(to: Int32Array, at: number, { x1, y1, x2, y2 }: Edge): void {
  to[at] = x1;
  to[at + 1] = y1;
  to[at + 2] = x2;
  to[at + 3] = y2;
}

export function pairsFrom(pairs: readonly Pair[]): EdgePairs {
  const coordinates = new Int32Array(PAIR_SIZE * pairs.length);
  pairs.forEach(([a, b], pair) => writePair(coordinates, PAIR_SIZE * pair, a, b));
  return { coordinates, symmetric: new Uint8Array(pairs.length) };
}

/** The pairs whose flag is 1. */
export function pickPairs(pairs: EdgePairs, flags: Uint8Array): EdgePairs {
  let count = 0;
  for (let pair = 0; pair < flags.length; pair++) count += flags[pair];
  if (count === 0 || count === flags.length) return count === 0 ? NO_PAIRS : pairs;
  const from = pairs.coordinates;
  const coordinates = intsFor(PAIR_SIZE * count);
  const symmetric = new Uint8Array(count);
  for (let pair = 0, kept = 0; pair < flags.length; pair++) {
    if (flags[pair] === 0) continue;
    for (let i = 0; i < PAIR_SIZE; i++) coordinates[PAIR_SIZE * kept + i] = from[PAIR_SIZE * pair + i];
    symmetric[kept++] = pairs.symmetric[pair];
  }
  return { coordinates, symmetric };
}

/** Sets `box` to that of the pair whose numbers start there. */
export function measurePair(numbers: Int32Array, at: number, box: Int32Array): void {
  const { min, max } = Math;
  box[0] = min(min(numbers[at], numbers[at + 2]), min(numbers[at + 4], numbers[at + 6]));
  box[1] = min(min(numbers[at + 1], numbers[at + 3]), min(numbers[at + 5], numbers[at + 7]));
  box[2] = max(max(numbers[at], numbers[at + 2]), max(numbers[at + 4], numbers[at + 6]));
  box[3] = max(max(numbers[at + 1], numbers[at + 3]), max(numbers[at + 5], numbers[at + 7]));
}
