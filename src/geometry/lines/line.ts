import { compareProducts } from '../predicates';

/**
 * The points with run · y − rise · x = offset. It is never vertical: `run` is positive and shares no factor with
 * `rise`. Edges keep their exact line through all operations, so no crossing is ever snapped to the grid.
 */
export interface Line {
  rise: number;
  run: number;
  /** The offset. It is rounded only where `wideOffset` is set. */
  roughOffset: number;
  /** The exact offset, where it is no safe integer. Making a bigint for each line would take most of its time. */
  wideOffset: bigint | undefined;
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
  if (a === (a | 0) && b === (b | 0)) return Math.abs(smallDivisor(a | 0, b | 0));
  while (b !== 0) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return Math.abs(a);
}

/** The remainder of doubles takes many times as long as that of integers. */
function smallDivisor(a: number, b: number): number {
  while (b !== 0) {
    const rest = (a % b) | 0;
    a = b;
    b = rest;
  }
  return a;
}

export function makeLine(rise: number, run: number, offset: bigint): Line {
  const roughOffset = Number(offset);
  return { rise, run, roughOffset, wideOffset: Number.isSafeInteger(roughOffset) ? undefined : offset };
}

export const offsetOf = (line: Line): bigint => line.wideOffset ?? BigInt(line.roughOffset);

/** The parallel line whose offset is greater by a whole number. */
export function raisedLine(line: Line, by: number): Line {
  const { rise, run } = line;
  const roughOffset = line.roughOffset + by;
  const isExact = line.wideOffset === undefined && Math.abs(roughOffset) < EXACT_PRODUCT;
  return isExact ? { rise, run, roughOffset, wideOffset: undefined } : makeLine(rise, run, offsetOf(line) + BigInt(by));
}

/** Moved by whole numbers. */
export function movedLine(line: Line, dx: number, dy: number): Line {
  const { rise, run } = line;
  if (Math.abs(run * dy) + Math.abs(rise * dx) < EXACT_PRODUCT) return raisedLine(line, run * dy - rise * dx);
  return makeLine(rise, run, offsetOf(line) + BigInt(run) * BigInt(dy) - BigInt(rise) * BigInt(dx));
}

/** Through the grid point (x, y), in the direction (dx, dy) of whole numbers with dx ≠ 0. */
export function lineThrough(x: number, y: number, dx: number, dy: number): Line {
  const divisor = Math.sign(dx) * greatestDivisor(dx, dy);
  const rise = dy / divisor + 0;
  const run = dx / divisor;
  if (Math.abs(run * y) < EXACT_PRODUCT && Math.abs(rise * x) < EXACT_PRODUCT) {
    return { rise, run, roughOffset: run * y - rise * x + 0, wideOffset: undefined };
  }
  return makeLine(rise, run, BigInt(run) * BigInt(y) - BigInt(rise) * BigInt(x));
}

export function levelLine(y: number): Line {
  return { rise: 0, run: 1, roughOffset: y + 0, wideOffset: undefined };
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
  return a.roughOffset - b.roughOffset || (a.wideOffset === b.wideOffset ? 0 : Number(offsetOf(a) - offsetOf(b)));
}

/** Of two lines that are not parallel. Correctly rounded, so all lines through one point agree on it. */
export function crossingX(a: Line, b: Line): number {
  const p = a.roughOffset * b.run;
  const q = b.roughOffset * a.run;
  const r = b.rise * a.run;
  const s = a.rise * b.run;
  if (Math.max(Math.abs(p), Math.abs(q), Math.abs(r), Math.abs(s)) < EXACT_PRODUCT) return (p - q) / (r - s) + 0;
  const [runA, runB] = [BigInt(a.run), BigInt(b.run)];
  return roundedQuotient(offsetOf(a) * runB - offsetOf(b) * runA, BigInt(b.rise) * runA - BigInt(a.rise) * runB);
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
