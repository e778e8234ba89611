import { areParallel, crossingX, heightAt, movedLine, type Span } from './line';
import { reusable } from './reusable';
import { sortRecords } from './sort-records';

const keysFor = reusable(Float64Array);
const [endsFor, orderFor] = [reusable(Int32Array), reusable(Int32Array)];

/** The spans of an outline, moved by whole numbers. */
export function movedSpans(spans: readonly Span[], dx: number, dy: number): Span[] {
  // Nothing changes a span once it is made, so they can be shared.
  if (dx === 0 && dy === 0) return spans.slice();
  const moved = spans.map(({ line, x1, x2, sign }) => ({
    line: movedLine(line, dx, dy),
    x1: x1 + dx,
    x2: x2 + dx,
    sign,
  }));
  if (dx !== 0) mendCrossings(spans, moved);
  return moved;
}

/** An end off the grid is a rounded crossing of two lines. Adding to it would round twice, so it is found anew. */
function mendCrossings(spans: readonly Span[], moved: Span[]): void {
  const [keys, ends] = [keysFor(4 * spans.length), endsFor(2 * spans.length)];
  let count = 0;
  for (let end = 0; end < 2 * spans.length; end++) {
    const span = spans[end >> 1];
    const x = end & 1 ? span.x2 : span.x1;
    if (Number.isInteger(x)) continue;
    keys[2 * count] = x;
    keys[2 * count + 1] = heightAt(span.line, x);
    ends[count++] = end;
  }
  const order = sortRecords(keys, 2, count, orderFor(count));
  for (let first = 0, after = 1; first < count; first = after++) {
    const x = keys[2 * order[first]];
    let crossing: number | undefined;
    for (; after < count && keys[2 * order[after]] === x; after++) {
      crossing ??= movedCrossing(spans, moved, ends[order[after]] >> 1, ends[order[after - 1]] >> 1, x);
    }
    for (let at = first; crossing !== undefined && at < after; at++) {
      const end = ends[order[at]];
      if (end & 1) moved[end >> 1].x2 = crossing;
      else moved[end >> 1].x1 = crossing;
    }
  }
}

/** Undefined unless the two cross at x. */
function movedCrossing(spans: readonly Span[], moved: Span[], a: number, b: number, x: number): number | undefined {
  const meet = !areParallel(spans[a].line, spans[b].line) && crossingX(spans[a].line, spans[b].line) === x;
  return meet ? crossingX(moved[a].line, moved[b].line) : undefined;
}
