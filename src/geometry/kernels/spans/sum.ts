import { endOfRun, ENTRY, entryAt, setEntry, settle, sortByFields, sortByKey } from './entries';
import { List, take } from './memory';
import { addSpan, compareLines, isSameLine, SPAN, Span, spanAt, unsigned } from './span';

/** Adds up spans that share a line. The result is ordered by line and x, and each span is as long as it can be. */
export function summed(spans: usize, count: i32): List {
  const sum = List.withRoom(count, SPAN);
  const ends = List.withRoom(16, ENTRY);
  const entries = take(count, ENTRY);
  const stop = entries + ENTRY * count;
  for (let i = 0; i < count; i++) {
    const span = spanAt(spans, i);
    // It rises with the slope, and spreads the directions of a circle evenly.
    setEntry(entries + ENTRY * i, span.rise / (span.run + abs(span.rise)), changetype<usize>(span));
  }
  sortByKey(entries, stop);
  // Finishing one direction after the other fetches each span from memory only once.
  for (let first = entries; first < stop;) {
    const after = endOfRun(first, stop);
    if (after > first + ENTRY) {
      sortByFields(first, after, keyOf, 0, 1);
      settle(first, after, compare);
    }
    addSorted(first, after, ends, sum);
    first = after;
  }
  return sum;
}

function addSorted(first: usize, stop: usize, ends: List, sum: List): void {
  while (first < stop) {
    const span = spanOf(first);
    const after = endOfCluster(first, stop);
    if (after > first + ENTRY) addCluster(first, after, ends, sum);
    else if (span.x1 < span.x2 && span.sign !== 0) addSpan(sum, span, unsigned(span.x1), unsigned(span.x2), span.sign);
    first = after;
  }
}

function spanOf(entry: usize): Span {
  return changetype<Span>(entryAt(entry).item);
}

function keyOf(item: usize, field: i32): f64 {
  const span = changetype<Span>(item);
  return field === 0 ? span.offset : span.x1;
}

function compare(first: usize, second: usize): f64 {
  const a = changetype<Span>(first);
  const b = changetype<Span>(second);
  return isSameLine(a, b) ? a.x1 - b.x1 : compareLines(a, b);
}

/** Of the spans that hang together with the first. */
function endOfCluster(first: usize, stop: usize): usize {
  let reached = spanOf(first).x2;
  let after = first + ENTRY;
  for (; after < stop && isSameLine(spanOf(first), spanOf(after)) && spanOf(after).x1 <= reached; after += ENTRY) {
    reached = max(reached, spanOf(after).x2);
  }
  return after;
}

function addCluster(first: usize, after: usize, ends: List, sum: List): void {
  ends.stop = ends.first;
  for (let at = first; at < after; at += ENTRY) {
    setEntry(ends.add(ENTRY), unsigned(spanOf(at).x1), i32(spanOf(at).sign));
    setEntry(ends.add(ENTRY), unsigned(spanOf(at).x2), -i32(spanOf(at).sign));
  }
  sortByKey(ends.first, ends.stop);
  let start: f64 = 0;
  for (let at = ends.first, sign = 0; at < ends.stop;) {
    const x = entryAt(at).key;
    let change = 0;
    for (; at < ends.stop && entryAt(at).key === x; at += ENTRY) change += i32(entryAt(at).item);
    if (change === 0) continue;
    if (sign !== 0) addSpan(sum, spanOf(first), start, x, f64(sign));
    start = x;
    sign += change;
  }
}
