// Spans and their exact lines. The functions give just what those of lines/line.ts do.
import { EDGE, endOf, levelOf, signOf, startOf } from '../edges';
import { List } from './memory';
import { addProduct, clear, keepAsDivisor, quotient, shiftLeft } from './wide';

/** As in lines/span-list.ts. */
@unmanaged
export class Span {
  rise: f64;
  run: f64;
  offset: f64;
  /** What rounding took from the offset. */
  excess: f64;
  x1: f64;
  x2: f64;
  sign: f64;
}

export const SPAN: usize = offsetof<Span>();
export const EXACT_PRODUCT: f64 = 2 ** 52;
const WORD: f64 = 2 ** 32;

export function spanAt(spans: usize, index: i32): Span {
  return changetype<Span>(spans + SPAN * index);
}

export function setLine(span: Span, rise: f64, run: f64, offset: f64): void {
  span.rise = rise;
  span.run = run;
  span.offset = offset;
  span.excess = 0;
}

/** A stretch of the line of another span, which may lie where the new one goes. */
export function addSpan(list: List, line: Span, x1: f64, x2: f64, sign: f64): void {
  const span = changetype<Span>(list.add(SPAN));
  span.rise = line.rise;
  span.run = line.run;
  span.offset = line.offset;
  span.excess = line.excess;
  span.x1 = x1;
  span.x2 = x2;
  span.sign = sign;
}

/** Writes flat edges as spans. */
export function spreadFlat(edges: usize, count: i32, spans: usize): void {
  for (let i = 0; i < count; i++, edges += EDGE) {
    const span = spanAt(spans, i);
    setLine(span, 0, 1, f64(levelOf(edges)));
    span.x1 = f64(startOf(edges));
    span.x2 = f64(endOf(edges));
    span.sign = f64(signOf(edges));
  }
}

export function heightAt(line: Span, x: f64): f64 {
  return (line.offset + line.rise * x) / line.run;
}

export function areParallel(a: Span, b: Span): bool {
  return a.rise === b.rise && a.run === b.run;
}

export function isSameLine(a: Span, b: Span): bool {
  return a.offset === b.offset && areParallel(a, b) && a.excess === b.excess;
}

/** Only the sign of a comparison has a meaning. */
export function compareSlopes(a: Span, b: Span): f64 {
  const difference = a.rise * b.run - b.rise * a.run;
  // Products that round to the same number differ by so little that their last 64 bits tell.
  return difference !== 0 ? difference : f64(i64(a.rise) * i64(b.run) - i64(b.rise) * i64(a.run));
}

export function compareLines(a: Span, b: Span): f64 {
  if (!areParallel(a, b)) return compareSlopes(a, b);
  return a.offset !== b.offset ? a.offset - b.offset : a.excess - b.excess;
}

export function crossingX(a: Span, b: Span): f64 {
  const p = a.offset * b.run;
  const q = b.offset * a.run;
  const r = b.rise * a.run;
  const s = a.rise * b.run;
  const isExact = abs(p) + abs(q) < EXACT_PRODUCT && abs(r) + abs(s) < EXACT_PRODUCT;
  return isExact ? unsigned((p - q) / (r - s)) : wideCrossingX(a, b);
}

/** Makes 0 of -0. */
export function unsigned(x: f64): f64 {
  return x === 0 ? 0 : x;
}

function wideCrossingX(a: Span, b: Span): f64 {
  clear();
  addProduct(i64(b.rise), i64(a.run));
  addProduct(-i64(a.rise), i64(b.run));
  keepAsDivisor();
  const wordsA = floor(a.offset / WORD);
  const wordsB = floor(b.offset / WORD);
  addProduct(i64(wordsA), i64(b.run));
  addProduct(-i64(wordsB), i64(a.run));
  shiftLeft(32);
  addProduct(i64(a.offset - wordsA * WORD + a.excess), i64(b.run));
  addProduct(-i64(b.offset - wordsB * WORD + b.excess), i64(a.run));
  return quotient();
}

export function compareAfter(a: Span, b: Span, x: f64): f64 {
  if (areParallel(a, b)) return compareLines(a, b);
  return x >= crossingX(a, b) ? compareSlopes(a, b) : compareSlopes(b, a);
}

export function compareAt(a: Span, b: Span, x: f64): f64 {
  if (areParallel(a, b)) return compareLines(a, b);
  const crossing = crossingX(a, b);
  return x === crossing ? 0 : x > crossing ? compareSlopes(a, b) : compareSlopes(b, a);
}
