import type { Span } from './line';
import { reusable } from './reusable';
import { sortRecords } from './sort-records';

type Interval = Omit<Span, 'line'>;

const xsFor = reusable(Float64Array);
const endOrderFor = reusable(Int32Array);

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
