// The sweep line is cut into buckets, each a chain of the lower edges that passed it, latest first.
import { copyEdge, EDGE, endOf, levelOf, signOf, startOf } from './edges';
import { BUCKETS, intAt, MAX_BUCKETS, RESULTS, setInt } from './tables';

/**
 * Copies the edges with a negative sign, then the others, and puts each one's offset in the place of its sign.
 * Returns the number of negative ones, and leaves the length of all together in RESULTS, as a double.
 */
export function splitBySign(edges: usize, count: i32, to: usize): i32 {
  let negatives = 0;
  let length: i64 = 0;
  for (let edge = edges; edge < edges + EDGE * count; edge += EDGE) {
    negatives += signOf(edge) >>> 31;
    length += i64(endOf(edge) - startOf(edge));
  }
  let negative = to;
  let positive = to + EDGE * negatives;
  for (let i = 0; i < count; i++) {
    const isNegative = signOf(edges + EDGE * i) < 0;
    const copy = select<usize>(negative, positive, isNegative);
    copyEdge(copy, edges + EDGE * i);
    store<i32>(copy, 4 * i, 12);
    negative += select<usize>(EDGE, 0, isNegative);
    positive += select<usize>(0, EDGE, isNegative);
  }
  store<f64>(RESULTS, f64(length));
  return negatives;
}

// What a sweep keeps between calls.
let left: i32 = 0;
let right: i32 = 0;
let bits: i32 = 0;
let nextLower: usize = 0;
let lowerStop: usize = 0;
let freeEntry: usize = 0;

/** An entry of a chain is its edge, then the entry before it. A bucket is its latest entry, then that one's level. */
const ENTRY: usize = 8;

function bucketAt(x: i32): usize {
  return BUCKETS + (usize((x - left) >> bits) << 3);
}

/** The lower edges lie from x1 to x2, and buckets are at least 2^leastBits wide. */
export function startNearSweep(lower: usize, stop: usize, x1: i32, x2: i32, leastBits: i32, entries: usize): void {
  left = x1;
  right = x2;
  bits = max(leastBits, clz(MAX_BUCKETS - 1) - clz(x2 - x1));
  nextLower = lower;
  lowerStop = stop;
  freeEntry = entries;
  for (let bucket = BUCKETS; bucket <= bucketAt(x2); bucket += ENTRY) store<i64>(bucket, i64(i32.MIN_VALUE) << 32);
}

/**
 * Writes the offsets of each near pair from `output` on. Once that is past `full` it stops at the next upper edge.
 * Returns the number of pairs, and leaves that of the upper edges done in RESULTS.
 */
export function findNearPairs(first: usize, stop: usize, reach: i32, sideways: i32, output: usize, full: usize): i32 {
  let to = output;
  let upper = first;
  let latest = i32.MIN_VALUE;
  for (; upper < stop && to < full; upper += EDGE) {
    const floor = levelOf(upper) - reach;
    latest = inline.always(enterUpTo(levelOf(upper), floor, upper === first ? i32.MAX_VALUE : latest));
    if (latest > floor) to = inline.always(searchBuckets(upper, floor, reach, sideways, to));
  }
  setInt(RESULTS, 0, i32((upper - first) / EDGE));
  return i32((to - output) / 8);
}

/** Returns the level of the last edge entered, or `latest`. */
function enterUpTo(level: i32, floor: i32, latest: i32): i32 {
  let edge = nextLower;
  let entry = freeEntry;
  for (; edge < lowerStop && levelOf(edge) <= level; edge += EDGE) {
    latest = levelOf(edge);
    if (latest <= floor) continue;
    const last = bucketAt(endOf(edge));
    for (let bucket = bucketAt(startOf(edge)); bucket <= last; bucket += ENTRY, entry += ENTRY) {
      store<usize>(entry, edge);
      store<usize>(entry, load<usize>(bucket), 4);
      store<usize>(bucket, entry);
      setInt(bucket, 1, latest);
    }
  }
  nextLower = edge;
  freeEntry = entry;
  return latest;
}

function searchBuckets(upper: usize, floor: i32, reach: i32, sideways: i32, to: usize): usize {
  const x1 = startOf(upper) - sideways;
  const x2 = endOf(upper) + sideways;
  if (x1 > right || x2 < left) return to;
  const first = bucketAt(max(x1, left));
  const last = bucketAt(min(x2, right));
  for (let bucket = first; bucket <= last; bucket += ENTRY) {
    if (intAt(bucket, 1) <= floor) continue;
    for (let entry = load<usize>(bucket); entry !== 0; entry = load<usize>(entry, 4)) {
      const lower = load<usize>(entry);
      if (levelOf(lower) <= floor) break;
      if (i32(startOf(lower) >= x2) | i32(endOf(lower) <= x1)) continue;
      const wasSeen = bucket > first && bucketAt(startOf(lower)) < bucket;
      const across = i64(levelOf(upper) - levelOf(lower));
      const along = i64(max(0, max(startOf(lower) - endOf(upper), startOf(upper) - endOf(lower))));
      const isApart = across === 0 ? along > 0 : across * across + along * along >= i64(reach) * i64(reach);
      if (wasSeen || isApart) continue;
      setInt(to, 0, signOf(lower));
      setInt(to, 1, signOf(upper));
      to += 8;
    }
  }
  return to;
}

/**
 * Sweeps over the edges that were given to `startNearSweep`. For each pair that `findNearPairs` has found in the two
 * lists, it adds to the count those that lie between the pair's levels, or on one, and span all that both edges share.
 */
export function countSpanning(pairs: usize, count: i32, lowers: usize, uppers: usize, reach: i32, counts: usize): void {
  for (let pair = 0; pair < count; pair++) {
    const lower = lowers + (usize(intAt(pairs, 2 * pair)) << 2);
    const upper = uppers + (usize(intAt(pairs, 2 * pair + 1)) << 2);
    const from = max(startOf(lower), startOf(upper));
    const to = min(endOf(lower), endOf(upper));
    if (from >= to || from < left || to > right) continue;
    inline.always(enterUpTo(levelOf(upper), levelOf(upper) - reach, 0));
    let found = 0;
    for (let entry = load<usize>(bucketAt(from)); entry !== 0; entry = load<usize>(entry, 4)) {
      const edge = load<usize>(entry);
      if (levelOf(edge) < levelOf(lower)) break;
      found += i32(startOf(edge) <= from) & i32(endOf(edge) >= to);
    }
    setInt(counts, pair, intAt(counts, pair) + found);
  }
}
