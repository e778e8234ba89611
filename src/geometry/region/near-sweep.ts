import { ints } from './arena';
import { QuadList } from './quad-list';
import { remembered } from './region';

/** The edges of a sorted list that have one sign, as level, from, to, and their offset in that list. */
interface Side {
  edges: Int32Array;
  left: number;
  right: number;
  /** Of all together. */
  length: number;
}

const MAX_BUCKET_BITS = 12;
/** By bucket: its latest entry, and the level of that. */
const heads = new Int32Array((1 << MAX_BUCKET_BITS) + 1);
const levels = new Int32Array((1 << MAX_BUCKET_BITS) + 1);
const FAR_BELOW = -(2 ** 31);
/** For each entry of a bucket: an edge's offset in its side, and the entry before it. */
let entries = new Int32Array(4096);
const pairs = new QuadList(1024);

const sidesOf = remembered((edges: Int32Array): [Side, Side] => {
  const sorted = ints(edges.length);
  const negatives = splitBySign(edges, sorted);
  return [sideOf(sorted.subarray(0, negatives)), sideOf(sorted.subarray(negatives))];
});

/** Without a branch on the sign, which no processor can predict. Returns the length of the negative part. */
function splitBySign(edges: Int32Array, sorted: Int32Array): number {
  let negatives = 0;
  for (let at = 3; at < edges.length; at += 4) negatives += (edges[at] >>> 31) << 2;
  for (let at = 0, negative = 0, positive = negatives; at < edges.length; at += 4) {
    const isNegative = edges[at + 3] >> 31;
    const to = (negative & isNegative) | (positive & ~isNegative);
    sorted[to] = edges[at];
    sorted[to + 1] = edges[at + 1];
    sorted[to + 2] = edges[at + 2];
    sorted[to + 3] = at;
    negative += 4 & isNegative;
    positive += 4 & ~isNegative;
  }
  return negatives;
}

const spread = new Float64Array(3);

function sideOf(edges: Int32Array): Side {
  spread.set([Infinity, -Infinity, 0]);
  measureSpread(edges);
  return { edges, left: spread[0], right: spread[1], length: spread[2] };
}

function measureSpread(edges: Int32Array): void {
  for (let at = 0; at < edges.length; at += 4) {
    if (edges[at + 1] < spread[0]) spread[0] = edges[at + 1];
    if (edges[at + 2] > spread[1]) spread[1] = edges[at + 2];
    spread[2] += edges[at + 2] - edges[at + 1];
  }
}

/**
 * Visits, by their offsets, each edge of `lower` and edge of `upper` with the given signs where the second is level
 * with the first or less than `reach` above it, and less than `sideways` to its side. Level edges must touch.
 * The sweep line is cut into buckets, each a chain of the edges that passed it, latest first.
 * `visit` must not start another such sweep.
 */
export function sweepNearPairs(
  lower: Int32Array,
  lowerSign: number,
  upper: Int32Array,
  upperSign: number,
  reach: number,
  sideways: number,
  visit: (lower: number, upper: number) => void,
): void {
  const [below, above] = [sidesOf(lower)[Number(lowerSign > 0)], sidesOf(upper)[Number(upperSign > 0)]];
  if (below.edges.length === 0 || above.edges.length === 0) return;
  const { left, right, length, edges } = below;
  const meanLength = (4 * (length + above.length)) / (edges.length + above.edges.length);
  const width = Math.max(reach, meanLength);
  const bits = Math.min(30, Math.max(32 - Math.clz32(width), 32 - Math.clz32(right - left) - MAX_BUCKET_BITS));
  const needed = edges.length + 2 * Math.ceil(length / 2 ** bits) + 2;
  if (entries.length < needed) entries = new Int32Array(2 * needed);
  heads.fill(0, 0, ((right - left) >> bits) + 1);
  levels.fill(FAR_BELOW, 0, ((right - left) >> bits) + 1);
  pairs.length = 0;
  sweepBuckets(edges, above.edges, entries, Math.ceil(reach) | 0, Math.ceil(sideways) | 0, left | 0, right | 0, bits);
  visitAll(pairs.view(), visit);
}

/** Calling from outside the sweep keeps it one small piece of machine code for all callers. */
function visitAll(found: Int32Array, visit: (lower: number, upper: number) => void): void {
  for (let at = 0; at < found.length; at += 4) visit(found[at], found[at + 1]);
}

function sweepBuckets(
  lower: Int32Array,
  upper: Int32Array,
  chains: Int32Array,
  reach: number,
  sideways: number,
  left: number,
  right: number,
  bits: number,
): void {
  for (let j = 0, next = 0, free = 2; j < upper.length; j += 4) {
    const y = upper[j];
    const floor = y - reach;
    for (; next < lower.length && lower[next] <= y; next += 4) {
      if (lower[next] <= floor) continue;
      const last = (lower[next + 2] - left) >> bits;
      for (let bucket = (lower[next + 1] - left) >> bits; bucket <= last; bucket++, free += 2) {
        chains[free] = next;
        chains[free + 1] = heads[bucket];
        heads[bucket] = free;
        levels[bucket] = lower[next];
      }
    }
    if (next === 0 || lower[next - 4] <= floor) continue;
    const x1 = upper[j + 1] - sideways;
    const x2 = upper[j + 2] + sideways;
    const first = (x1 > left ? x1 - left : 0) >> bits;
    const last = ((x2 < right ? x2 : right) - left) >> bits;
    for (let bucket = first; bucket <= last; bucket++) {
      if (levels[bucket] <= floor) continue;
      for (let entry = heads[bucket]; entry !== 0; entry = chains[entry + 1]) {
        const i = chains[entry];
        if (lower[i] <= floor) break;
        if (lower[i + 1] >= x2 || lower[i + 2] <= x1) continue;
        const seenBefore = bucket > first && (lower[i + 1] - left) >> bits < bucket;
        if (seenBefore || (lower[i] === y && (lower[i + 1] > upper[j + 2] || lower[i + 2] < upper[j + 1]))) continue;
        pairs.push(lower[i + 3], upper[j + 3], 0, 0);
      }
    }
  }
}
