// The index of edge-layers/bands.ts. An entry is its edge's level, then its offset.
import { EDGE, endOf, levelOf, startOf } from './edges';
import { intAt, RESULTS, setInt } from './tables';

/**
 * Bands start at `left`. `starts` has room for two numbers more than there are edges, and `entries` for three for each
 * edge. Returns how many bits a band is wide.
 */
export function buildBands(first: usize, stop: usize, left: i32, right: i32, starts: usize, entries: usize): i32 {
  let length: i64 = 0;
  for (let edge = first; edge < stop; edge += EDGE) length += i64(u32(endOf(edge) - startOf(edge)));
  const mean = max(length, i64(u32(right - left))) / i64((stop - first) / EDGE);
  const bits = min(31, 64 - i32(clz(mean)));
  const bands = ((right - left) >>> bits) + 1;
  memory.fill(starts, 0, 4 * (bands + 1));
  for (let edge = first; edge < stop; edge += EDGE) {
    const last = (endOf(edge) - left) >>> bits;
    for (let band = (startOf(edge) - left) >>> bits; band <= last; band++)
      setInt(starts, band, intAt(starts, band) + 1);
  }
  for (let band = 1; band <= bands; band++) setInt(starts, band, intAt(starts, band) + intAt(starts, band - 1));
  // Filling each band from its end leaves its start behind.
  for (let edge = stop - EDGE; edge >= first; edge -= EDGE) {
    const last = (endOf(edge) - left) >>> bits;
    for (let band = (startOf(edge) - left) >>> bits; band <= last; band++) {
      const entry = intAt(starts, band) - 1;
      setInt(starts, band, entry);
      setInt(entries, 2 * entry, levelOf(edge));
      setInt(entries, 2 * entry + 1, i32(edge - first) >> 2);
    }
  }
  return bits;
}

/**
 * For edges that run square to the indexed ones, writes the numbers of each two whose boxes are at most `reach` apart.
 * Once the output is past `full` it stops. Returns the number of pairs, and leaves that of the edges done in RESULTS.
 */
export function findAcross(
  first: usize,
  stop: usize,
  reach: i32,
  indexed: usize,
  left: i32,
  right: i32,
  bits: i32,
  starts: usize,
  entries: usize,
  output: usize,
  full: usize,
): i32 {
  let to = output;
  let edge = first;
  for (; edge < stop && to < full; edge += EDGE) {
    const from = levelOf(edge) - reach;
    const until = levelOf(edge) + reach;
    if (from > right || until < left) continue;
    const firstBand = (max(min(from, levelOf(edge)), left) - left) >>> bits;
    for (let band = firstBand, last = (min(max(until, levelOf(edge)), right) - left) >>> bits; band <= last; band++) {
      const end = intAt(starts, band + 1);
      let entry = inline.always(firstFrom(entries, intAt(starts, band), end, startOf(edge) - reach));
      for (; entry < end && intAt(entries, 2 * entry) <= endOf(edge) + reach; entry++) {
        const offset = intAt(entries, 2 * entry + 1);
        const other = indexed + (usize(offset) << 2);
        const isNew = i32(band === firstBand) | i32((startOf(other) - left) >>> bits === band);
        setInt(to, 0, i32((edge - first) / EDGE));
        setInt(to, 1, offset >> 2);
        to += usize(i32(startOf(other) <= until) & i32(endOf(other) >= from) & isNew) << 3;
      }
    }
  }
  setInt(RESULTS, 0, i32((edge - first) / EDGE));
  return i32((to - output) / 8);
}

/** A binary search without a branch that depends on the data. */
function firstFrom(entries: usize, first: i32, stop: i32, level: i32): i32 {
  if (first === stop) return first;
  for (let size = stop - first; size > 1; size -= size >> 1) {
    first += select<i32>(size >> 1, 0, intAt(entries, 2 * (first + (size >> 1))) < level);
  }
  return first + i32(intAt(entries, 2 * first) < level);
}
