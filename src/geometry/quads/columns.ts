import { withKernels } from './workspace';

/** Sweeps keep their state in tables with a place for each x. This many places fit. */
const MAX_COLUMNS = 1 << 21;

/** Horizontal edges whose x, plus `shift`, lies from 1 to below MAX_COLUMNS. */
export interface Columns {
  edges: Int32Array;
  shift: number;
  /** Set where the edges were too far apart and hold ranks: the x of each rank. */
  ranked?: Int32Array;
}

/** The least x1 and the greatest x2 of some edges. */
export function xRangeOf(edges: Int32Array): [number, number] {
  return withKernels((space, kernels) => {
    const first = space.addressOf(edges);
    kernels.measureRange(first, first + edges.byteLength);
    return [space.results[1], space.results[6]];
  });
}

/** Undefined if the tables are too short for that range of x. */
export function shiftFor(left: number, right: number): number | undefined {
  return right - left + 2 < MAX_COLUMNS && Math.abs(left) < 1 << 30 ? 1 - left : undefined;
}

export function toColumns(edges: Int32Array): Columns {
  const shift = shiftFor(...xRangeOf(edges));
  return shift === undefined ? byRank(edges) : { edges, shift };
}

function byRank(original: Int32Array): Columns {
  const xs = new Int32Array(original.length >> 1);
  for (let at = 0; at < original.length; at += 4) {
    xs[at >> 1] = original[at + 1];
    xs[(at >> 1) + 1] = original[at + 2];
  }
  const ranked = xs.sort().filter((x, i) => i === 0 || x !== xs[i - 1]);
  if (ranked.length >= MAX_COLUMNS) throw new RangeError(`One sweep met more than ${MAX_COLUMNS} different x.`);
  const edges = original.slice();
  for (let at = 0; at < edges.length; at += 4) {
    edges[at + 1] = rankOf(ranked, edges[at + 1]);
    edges[at + 2] = rankOf(ranked, edges[at + 2]);
  }
  return { edges, shift: 1, ranked };
}

/** How many of the sorted numbers are less than the value. */
export function rankOf(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
