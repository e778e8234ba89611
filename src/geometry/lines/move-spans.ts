import { areParallel, crossingX, movedLine } from './line';
import { reusable } from './reusable';
import { sortRecords } from './sort-records';
import { heightOfRecord, lineAt, SIGN, SPAN_SIZE, SpanList, X1, X2 } from './span-list';

const keysFor = reusable(Float64Array);
const [endsFor, orderFor] = [reusable(Int32Array), reusable(Int32Array)];

/** The records of an outline, moved by whole numbers. */
export function movedRecords(records: Float64Array, dx: number, dy: number): Float64Array {
  // Nothing changes a region's records, so they can be shared.
  if ((dx === 0 && dy === 0) || records.length === 0) return records;
  const list = new SpanList();
  list.reserve(records.length);
  for (let at = 0; at < records.length; at += SPAN_SIZE) {
    list.push(movedLine(lineAt(records, at), dx, dy), records[at + X1] + dx, records[at + X2] + dx, records[at + SIGN]);
  }
  if (dx !== 0) mendCrossings(records, list.view());
  return list.view();
}

/** An end goes by the place of its x in the records. */
const recordOf = (end: number): number => end - (end % SPAN_SIZE);

/** An end off the grid is a rounded crossing of two lines. Adding to it would round twice, so it is found anew. */
function mendCrossings(records: Float64Array, moved: Float64Array): void {
  const spans = records.length / SPAN_SIZE;
  const [keys, ends] = [keysFor(4 * spans), endsFor(2 * spans)];
  let count = 0;
  for (let at = 0; at < records.length; at += SPAN_SIZE) {
    for (let end = at + X1; end <= at + X2; end++) {
      if (Number.isInteger(records[end])) continue;
      keys[2 * count] = records[end];
      keys[2 * count + 1] = heightOfRecord(records, at, records[end]);
      ends[count++] = end;
    }
  }
  const order = sortRecords(keys, 2, count, orderFor(count));
  for (let first = 0, after = 1; first < count; first = after++) {
    const x = records[ends[order[first]]];
    let crossing: number | undefined;
    for (; after < count && records[ends[order[after]]] === x; after++) {
      crossing ??= movedCrossing(records, moved, recordOf(ends[order[after]]), recordOf(ends[order[after - 1]]), x);
    }
    for (let at = first; crossing !== undefined && at < after; at++) moved[ends[order[at]]] = crossing;
  }
}

/** Undefined unless the two cross at x. */
function movedCrossing(
  records: Float64Array,
  moved: Float64Array,
  a: number,
  b: number,
  x: number,
): number | undefined {
  const first = lineAt(records, a);
  const second = lineAt(records, b);
  const meet = !areParallel(first, second) && crossingX(first, second) === x;
  return meet ? crossingX(lineAt(moved, a), lineAt(moved, b)) : undefined;
}
