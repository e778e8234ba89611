// Sorts items by doubles: into as many buckets as there are items, and crowded buckets again. That takes linear time on
// real data. It is stable.
import { intAt, setInt } from '../tables';
import { release, take } from './memory';

@unmanaged
export class Entry {
  key: f64;
  item: usize;
  bucket: i32;
}

export const ENTRY: usize = 16;
/** So many entries are sorted faster by inserting them. */
const FEW: usize = 12;

export function entryAt(address: usize): Entry {
  return changetype<Entry>(address);
}

export function setEntry(address: usize, key: f64, item: usize): void {
  entryAt(address).key = key;
  entryAt(address).item = item;
}

/** Of the entries that have the key of the first. */
export function endOfRun(first: usize, stop: usize): usize {
  let after = first + ENTRY;
  while (after < stop && entryAt(after).key === entryAt(first).key) after += ENTRY;
  return after;
}

/** By the key with the number `field`, and where that is equal by the next, up to `last`. Keys must be finite. */
export function sortByFields(
  first: usize,
  stop: usize,
  keyOf: (item: usize, field: i32) => f64,
  field: i32,
  last: i32,
): void {
  for (let at = first; at < stop; at += ENTRY) entryAt(at).key = keyOf(entryAt(at).item, field);
  sortByKey(first, stop);
  while (field < last && first < stop) {
    const after = endOfRun(first, stop);
    if (after > first + ENTRY) sortByFields(first, after, keyOf, field + 1, last);
    first = after;
  }
}

/** Finishes an order that is nearly right. */
export function settle(first: usize, stop: usize, compare: (a: usize, b: usize) => f64): void {
  for (let next = first + ENTRY; next < stop; next += ENTRY) {
    const item = entryAt(next).item;
    let at = next;
    for (; at > first && compare(item, entryAt(at - ENTRY).item) < 0; at -= ENTRY) {
      entryAt(at).item = entryAt(at - ENTRY).item;
    }
    entryAt(at).item = item;
  }
}

export function sortByKey(first: usize, stop: usize): void {
  if (stop - first > FEW * ENTRY) deal(first, stop);
  for (let next = first + ENTRY; next < stop; next += ENTRY) {
    const key = entryAt(next).key;
    const entry = v128.load(next);
    let at = next;
    for (; at > first && key < entryAt(at - ENTRY).key; at -= ENTRY) v128.store(at, v128.load(at - ENTRY));
    v128.store(at, entry);
  }
}

/** Leaves no entry more than a few places from its own. */
function deal(first: usize, stop: usize): void {
  let least = Infinity;
  let most = -Infinity;
  let isSorted = true;
  for (let at = first; at < stop; at += ENTRY) {
    const key = entryAt(at).key;
    if (key < least) least = key;
    if (key >= most) most = key;
    else isSorted = false;
  }
  if (isSorted || !(least < most)) return;
  if (most - least === Infinity) unreachable();
  const count = i32((stop - first) / ENTRY);
  const ends = take(count, 4);
  findStarts(first, count, least, most - least, ends);
  scatter(first, count, ends);
  for (let bucket = 0, start = first; bucket < count; bucket++) {
    const end = first + ENTRY * intAt(ends, bucket);
    if (end - start > FEW * ENTRY) deal(start, end);
    start = end;
  }
  release(ends);
}

function findStarts(first: usize, count: i32, least: f64, range: f64, starts: usize): void {
  memory.fill(starts, 0, 4 * count);
  for (let i = 0; i < count; i++) {
    const entry = entryAt(first + ENTRY * i);
    entry.bucket = i32(((entry.key - least) / range) * f64(count - 1));
    setInt(starts, entry.bucket, intAt(starts, entry.bucket) + 1);
  }
  for (let bucket = 0, start = 0; bucket < count; bucket++) {
    const size = intAt(starts, bucket);
    setInt(starts, bucket, start);
    start += size;
  }
}

/** Moves each bucket's start on to its end. */
function scatter(first: usize, count: i32, starts: usize): void {
  const copy = take(count, ENTRY);
  memory.copy(copy, first, ENTRY * count);
  for (let at = copy; at < copy + ENTRY * count; at += ENTRY) {
    const place = intAt(starts, entryAt(at).bucket);
    setInt(starts, entryAt(at).bucket, place + 1);
    v128.store(first + ENTRY * place, v128.load(at));
  }
  release(copy);
}
