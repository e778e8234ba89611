// The order of `Ends` in region/ends.ts.
import { intAt, setInt } from '../tables';
import { ENTRY, entryAt, settle, sortByFields } from './entries';
import { take } from './memory';
import { compareAt, compareSlopes, heightAt, Span, spanAt } from './span';

let edges: usize = 0;

/** Sorts the numbers in place, and writes for each whether the one before it lies at the same vertex. */
export function sortEnds(spans: usize, numbers: usize, count: i32, repeats: usize): void {
  edges = spans;
  const first = take(count, ENTRY);
  for (let i = 0; i < count; i++) entryAt(first + ENTRY * i).item = intAt(numbers, i);
  sortByFields(first, first + ENTRY * count, keyOf, 0, 1);
  settle(first, first + ENTRY * count, compare);
  for (let i = 0; i < count; i++) {
    const end = entryAt(first + ENTRY * i).item;
    setInt(numbers, i, i32(end));
    setInt(repeats, i, i32(i > 0 && compareVertices(end, intAt(numbers, i - 1)) === 0));
  }
}

function spanOf(end: usize): Span {
  return spanAt(edges, i32(end >> 1));
}

function xOf(end: usize): f64 {
  return end & 1 ? spanOf(end).x2 : spanOf(end).x1;
}

function keyOf(end: usize, field: i32): f64 {
  return field === 0 ? xOf(end) : heightAt(spanOf(end), xOf(end));
}

function compareVertices(a: usize, b: usize): f64 {
  const x = xOf(a);
  return x !== xOf(b) ? x - xOf(b) : compareAt(spanOf(a), spanOf(b), x);
}

function compare(a: usize, b: usize): f64 {
  let order = compareVertices(a, b);
  if (order === 0) order = compareSlopes(spanOf(a), spanOf(b));
  return order !== 0 ? order : f64(a) - f64(b);
}
