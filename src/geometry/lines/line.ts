import { compareProducts } from '../predicates';
import { sortedByKey } from '../sorted-order';

/**
 * The points with run · y − rise · x = offset. It is never vertical: `run` is positive and shares no factor with
 * `rise`. Edges keep their exact line through all operations, so no crossing is ever snapped to the grid.
 */
export interface Line {
  rise: number;
  run: number;
  offset: bigint;
  roughOffset: number;
}

/** A stretch of a line. A positive sign has the material above it. */
export interface Span {
  line: Line;
  x1: number;
  x2: number;
  sign: number;
}

const EXACT_PRODUCT = 2 ** 52;

export function greatestDivisor(a: number, b: number): number {
  while (b !== 0) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return Math.abs(a);
}

export function makeLine(rise: number, run: number, offset: bigint): Line {
  return { rise, run, offset, roughOffset: Number(offset) };
}

/** Through the grid point (x, y), in the direction (dx, dy) of whole numbers with dx ≠ 0. */
export function lineThrough(x: number, y: number, dx: number, dy: number): Line {
  const divisor = Math.sign(dx) * greatestDivisor(dx, dy);
  const rise = dy / divisor + 0;
  const run = dx / divisor;
  if (Math.abs(run * y) < EXACT_PRODUCT && Math.abs(rise * x) < EXACT_PRODUCT) {
    const roughOffset = run * y - rise * x + 0;
    return { rise, run, offset: BigInt(roughOffset), roughOffset };
  }
  return makeLine(rise, run, BigInt(run) * BigInt(y) - BigInt(rise) * BigInt(x));
}

export function levelLine(y: number): Line {
  return makeLine(0, 1, BigInt(y));
}

export function heightAt(line: Line, x: number): number {
  return (line.roughOffset + line.rise * x) / line.run;
}

export function areParallel(a: Line, b: Line): boolean {
  return a.rise === b.rise && a.run === b.run;
}

export function compareSlopes(a: Line, b: Line): number {
  return compareProducts(a.rise, b.run, b.rise, a.run);
}

/** By slope, then from below. */
export function compareLines(a: Line, b: Line): number {
  if (!areParallel(a, b)) return compareSlopes(a, b);
  return a.roughOffset - b.roughOffset || (a.offset < b.offset ? -1 : a.offset > b.offset ? 1 : 0);
}

/** Of two lines that are not parallel. Correctly rounded, so all lines through one point agree on it. */
export function crossingX(a: Line, b: Line): number {
  const p = a.roughOffset * b.run;
  const q = b.roughOffset * a.run;
  const r = b.rise * a.run;
  const s = a.rise * b.run;
  if (Math.max(Math.abs(p), Math.abs(q), Math.abs(r), Math.abs(s)) < EXACT_PRODUCT) return (p - q) / (r - s) + 0;
  const [runA, runB] = [BigInt(a.run), BigInt(b.run)];
  return roundedQuotient(a.offset * runB - b.offset * runA, BigInt(b.rise) * runA - BigInt(a.rise) * runB);
}

function roundedQuotient(numerator: bigint, denominator: bigint): number {
  const scaled = numerator << 160n;
  const quotient = scaled / denominator;
  // An odd last bit stands for the remainder, so that the conversion cannot mistake it for a tie.
  const remainder = scaled % denominator === 0n ? 0n : quotient < 0n ? -1n : 1n;
  return Number(2n * quotient + remainder) / 2 ** 161;
}

/** Positive where a lies above b just right of x, and 0 only for the same line. */
export function compareAfter(a: Line, b: Line, x: number): number {
  if (areParallel(a, b)) return compareLines(a, b);
  return clearGap(a, b, x) || (x >= crossingX(a, b) ? compareSlopes(a, b) : compareSlopes(b, a));
}

/** A number with the sign of how far a lies above b at x, or 0 where rounding leaves that in doubt. */
function clearGap(a: Line, b: Line, x: number): number {
  const gap = (a.roughOffset + a.rise * x) * b.run - (b.roughOffset + b.rise * x) * a.run;
  return Math.abs(gap) > 1e-4 * (a.run * b.run + Math.abs(a.rise) * b.run + Math.abs(b.rise) * a.run) ? gap : 0;
}

/** The same at x itself: 0 where the two meet there. */
export function compareAt(a: Line, b: Line, x: number): number {
  return clearGap(a, b, x) || (!areParallel(a, b) && crossingX(a, b) === x ? 0 : compareAfter(a, b, x));
}

/** Adds up spans that share a line. The result is ordered by line and x, and each span is as long as it can be. */
export function sumSpans(spans: readonly Span[]): Span[] {
  const sorted = sortedByKey(
    spans,
    ({ line }) => line.rise / line.run,
    (a, b) => compareLines(a.line, b.line) || a.x1 - b.x1,
  );
  const sum: Span[] = [];
  for (let first = 0, end = 1; first < sorted.length; first = end++) {
    while (end < sorted.length && compareLines(sorted[first].line, sorted[end].line) === 0) end++;
    const { line } = sorted[first];
    if (end === first + 1) sum.push(sorted[first]);
    else sumIntervals(sorted.slice(first, end), (x1, x2, sign) => sum.push({ line, x1, x2, sign }));
  }
  return sum;
}

/** Reports, from left to right, the longest stretches on which the intervals' signs have one sum other than 0. */
export function sumIntervals(
  intervals: readonly Omit<Span, 'line'>[],
  report: (x1: number, x2: number, sign: number) => void,
): void {
  if (areApart(intervals)) return intervals.forEach(({ x1, x2, sign }) => sign !== 0 && report(x1, x2, sign));
  const changes = new Map<number, number>();
  for (const { x1, x2, sign } of intervals) {
    changes.set(x1, (changes.get(x1) ?? 0) + sign);
    changes.set(x2, (changes.get(x2) ?? 0) - sign);
  }
  let [start, sum] = [0, 0];
  for (const [x, change] of [...changes].sort((a, b) => a[0] - b[0])) {
    if (change === 0) continue;
    if (sum !== 0) report(start, x, sum);
    [start, sum] = [x, sum + change];
  }
}

/** Whether each interval has a length, and starts after the one before has ended. */
function areApart(intervals: readonly Omit<Span, 'line'>[]): boolean {
  return intervals.every(({ x1, x2 }, i) => x1 < x2 && (i === 0 || intervals[i - 1].x2 < x1));
}
