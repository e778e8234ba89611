import { bitCount, lowestBit } from '../bits';
import { withKernels } from './workspace';

/** Sweeps keep their state in tables with a place for each x. This many places fit. */
const MAX_COLUMNS = 1 << 21;

/** Up to this many words of a bit set cost less than sorting one number. */
const WORDS_PER_NUMBER = 2;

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
  const [left, right] = xRangeOf(edges);
  const shift = shiftFor(left, right);
  if (shift !== undefined) return { edges, shift };
  const ranks =
    (right - left) / 32 <= WORDS_PER_NUMBER * edges.length ? ranksByBits(edges, left, right) : ranksBySort(edges);
  if (ranks.ranked.length >= MAX_COLUMNS) throw new RangeError(`One sweep met more than ${MAX_COLUMNS} different x.`);
  const columns = edges.slice();
  for (let at = 0; at < columns.length; at += 4) {
    columns[at + 1] = ranks.of(columns[at + 1]);
    columns[at + 2] = ranks.of(columns[at + 2]);
  }
  return { edges: columns, shift: 1, ranked: ranks.ranked };
}

/** The different x of some edges, ascending, and the place of each among them. */
interface Ranks {
  ranked: Int32Array;
  of(x: number): number;
}

function ranksBySort(edges: Int32Array): Ranks {
  const xs = new Int32Array(edges.length >> 1);
  for (let at = 0; at < edges.length; at += 4) {
    xs[at >> 1] = edges[at + 1];
    xs[(at >> 1) + 1] = edges[at + 2];
  }
  const ranked = xs.sort().filter((x, i) => i === 0 || x !== xs[i - 1]);
  return { ranked, of: (x) => rankOf(ranked, x) };
}

/** A bit for each x. A rank is the number of bits before it. */
function ranksByBits(edges: Int32Array, left: number, right: number): Ranks {
  const words = new Int32Array(((right - left) >>> 5) + 1);
  for (let at = 0; at < edges.length; at += 4) {
    words[(edges[at + 1] - left) >>> 5] |= 1 << (edges[at + 1] - left);
    words[(edges[at + 2] - left) >>> 5] |= 1 << (edges[at + 2] - left);
  }
  const before = new Int32Array(words.length + 1);
  for (let word = 0; word < words.length; word++) before[word + 1] = before[word] + bitCount(words[word]);
  const ranked = new Int32Array(before[words.length]);
  for (let word = 0, rank = 0; word < words.length; word++) {
    for (let bits = words[word]; bits !== 0; bits &= bits - 1) ranked[rank++] = left + 32 * word + lowestBit(bits);
  }
  const of = (x: number): number => before[(x - left) >>> 5] + bitCount(words[(x - left) >>> 5] & ~(-1 << (x - left)));
  return { ranked, of };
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
