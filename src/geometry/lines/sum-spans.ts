import { compareLines, isSameLine, type Line, type Span } from './line';
import { reusable } from './reusable';
import { sortRecords } from './sort-records';

type Interval = Omit<Span, 'line'>;

/** Up to this rise and run, different slopes have different keys. */
const MOST_STEP = 2 ** 24;

const [keysFor, xsFor] = [reusable(Float64Array), reusable(Float64Array)];
const [spanOrderFor, endOrderFor] = [reusable(Int32Array), reusable(Int32Array)];

/** Adds up spans that share a line. The result is ordered by line and x, and each span is as long as it can be. */
export function sumSpans(spans: readonly Span[]): Span[] {
  const order = orderByLine(spans);
  const sum: Span[] = [];
  for (let first = 0, end = 1; first < spans.length; first = end++) {
    const span = spans[order[first]];
    for (let reached = span.x2; end < spans.length; end++) {
      const next = spans[order[end]];
      if (!isSameLine(span.line, next.line) || next.x1 > reached) break;
      reached = Math.max(reached, next.x2);
    }
    if (end > first + 1) addCluster(spans, order, first, end, sum);
    else if (span.x1 < span.x2 && span.sign !== 0) sum.push(span);
  }
  return sum;
}

function addCluster(spans: readonly Span[], order: Int32Array, first: number, end: number, sum: Span[]): void {
  const cluster: Span[] = [];
  for (let at = first; at < end; at++) cluster.push(spans[order[at]]);
  const { line } = cluster[0];
  sumIntervals(cluster, (x1, x2, sign) => sum.push({ line, x1, x2, sign }));
}

function orderByLine(spans: readonly Span[]): Int32Array {
  const keys = keysFor(3 * spans.length);
  for (let span = 0; span < spans.length; span++) {
    const { line, x1 } = spans[span];
    if (line.run > MOST_STEP || Math.abs(line.rise) > MOST_STEP || line.wideOffset !== undefined) {
      const compare = (a: Span, b: Span): number => compareLines(a.line, b.line) || a.x1 - b.x1;
      return Int32Array.from(spans.keys()).sort((a, b) => compare(spans[a], spans[b]));
    }
    keys[3 * span] = slopeKey(line);
    keys[3 * span + 1] = line.roughOffset;
    keys[3 * span + 2] = x1;
  }
  return sortRecords(keys, 3, spans.length, spanOrderFor(spans.length));
}

/** Rises with the slope, and spreads the directions of a circle evenly. */
const slopeKey = ({ rise, run }: Line): number => rise / (run + Math.abs(rise));

/** Reports, from left to right, the longest stretches on which the intervals' signs have one sum other than 0. */
export function sumIntervals(
  intervals: readonly Interval[],
  report: (x1: number, x2: number, sign: number) => void,
): void {
  const count = 2 * intervals.length;
  const xs = xsFor(count);
  for (let i = 0; i < intervals.length; i++) {
    xs[2 * i] = intervals[i].x1 + 0;
    xs[2 * i + 1] = intervals[i].x2 + 0;
  }
  const order = sortRecords(xs, 1, count, endOrderFor(count));
  for (let at = 0, start = 0, sum = 0; at < count;) {
    const x = xs[order[at]];
    let change = 0;
    do change += (order[at] & 1 ? -1 : 1) * intervals[order[at] >> 1].sign;
    while (++at < count && xs[order[at]] === x);
    if (change === 0) continue;
    if (sum !== 0) report(start, x, sum);
    start = x;
    sum += change;
  }
}
