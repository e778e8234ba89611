// The order of `Ends` in polygons/ends.ts.
import { intAt, setInt } from '../tables';
import { endOfRun, ENTRY, entryAt, setEntry, settle, sortByKey } from './entries';
import { take } from './memory';
import { compareAt, compareSlopes, heightAt, Span, spanAt } from './span';

let edges: usize = 0;
/** Of the column in hand. */
let x: f64 = 0;

/** As in polygons/ends.ts. */
export const BEND: i32 = 2;

/** Sorts the numbers in place, and writes their `repeats`. */
export function sortEnds(spans: usize, numbers: usize, count: i32, repeats: usize): void {
  edges = spans;
  const first = take(count, ENTRY);
  const stop = first + ENTRY * count;
  for (let i = 0; i < count; i++) setEntry(first + ENTRY * i, xOf(intAt(numbers, i)), intAt(numbers, i));
  sortByKey(first, stop);
  for (let column = first; column < stop;) {
    const after = endOfRun(column, stop);
    const place = (column - first) / ENTRY;
    sortColumn(column, after, numbers + 4 * place, repeats + 4 * place);
    column = after;
  }
}

function sortColumn(first: usize, stop: usize, numbers: usize, repeats: usize): void {
  x = entryAt(first).key;
  if (stop > first + 2 * ENTRY) {
    for (let at = first; at < stop; at += ENTRY) entryAt(at).key = heightAt(spanOf(entryAt(at).item), x);
    sortByKey(first, stop);
  }
  settle(first, stop, compare);
  for (let at = first, i = 0; at < stop; at += ENTRY, i++) {
    const end = entryAt(at).item;
    setInt(numbers, i, i32(end));
    setInt(repeats, i, i32(i > 0 && compareAt(spanOf(end), spanOf(entryAt(at - ENTRY).item), x) === 0));
  }
  markBends(numbers, repeats, i32((stop - first) / ENTRY));
}

function markBends(numbers: usize, repeats: usize, count: i32): void {
  for (let i = 1; i < count; i++) {
    if (intAt(repeats, i - 1) || !intAt(repeats, i) || (i + 1 < count && intAt(repeats, i + 1))) continue;
    const a = intAt(numbers, i - 1);
    const b = intAt(numbers, i);
    if ((a & 1) !== (b & 1) && spanOf(a).sign === spanOf(b).sign) setInt(repeats, i, BEND);
  }
}

function spanOf(end: usize): Span {
  return spanAt(edges, i32(end >> 1));
}

function xOf(end: usize): f64 {
  return end & 1 ? spanOf(end).x2 : spanOf(end).x1;
}

function compare(a: usize, b: usize): f64 {
  let order = compareAt(spanOf(a), spanOf(b), x);
  if (order === 0) order = compareSlopes(spanOf(a), spanOf(b));
  return order !== 0 ? order : f64(a) - f64(b);
}
