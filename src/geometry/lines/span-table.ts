import { compareAfter, compareSlopes, crossingX, type Span } from './line';
import { reusable } from './reusable';
import { sortRecords } from './sort-records';

export const NO_SPAN = -1;

/** Many times what rounding can do to a height, for each unit of slope and one more. */
const DOUBT = 1e-4;
/** Many spans can start in one point. */
const MOST_TRIES = 6;
const TAKEN = -2;

const [linesFor, leftsFor, rightsFor, headKeysFor] = [0, 1, 2, 3].map(() => reusable(Float64Array));
const [signsFor, successorsFor, bucketsFor, headsFor, orderFor, endsFor] = [0, 1, 2, 3, 4, 5].map(() =>
  reusable(Int32Array),
);

/**
 * Spans by their number, as a sweep needs them. Rough heights settle nearly all comparisons, and the exact lines the
 * rest. Only the latest table may be used.
 */
export class SpanTable {
  readonly lefts: Float64Array;
  readonly rights: Float64Array;
  readonly signs: Int32Array;
  /** A span of the same sign that starts at the x where this one ends, and at about its height; or NO_SPAN. */
  readonly successors: Int32Array;
  /** The spans that succeed no other, by where they start. */
  readonly heads: Int32Array;
  readonly headCount: number;
  /** All spans by where they end. */
  readonly ends: Int32Array;
  /** The height at x = 0, and the slope. */
  private readonly lines: Float64Array;

  constructor(readonly spans: readonly Span[]) {
    const count = spans.length;
    this.lines = linesFor(2 * count);
    this.lefts = leftsFor(count);
    this.rights = rightsFor(count);
    this.signs = signsFor(count);
    this.successors = successorsFor(count);
    this.heads = headsFor(count);
    this.copySpans();
    this.headCount = this.linkSpans();
    this.sortHeads();
    this.ends = sortRecords(this.rights, 1, count, endsFor(count));
  }

  /** Whether `upper` lies above `lower` at x, and just before and after it, by more than rounding can explain. */
  isClearlyBelow(lower: number, upper: number, x: number): boolean {
    return this.heightOf(upper, x) - this.heightOf(lower, x) > this.doubtOf(lower, upper);
  }

  /** Just right of x. */
  isBelow(a: number, b: number, x: number): boolean {
    const gap = this.heightOf(b, x) - this.heightOf(a, x);
    if (Math.abs(gap) > this.doubtOf(a, b)) return gap > 0;
    return compareAfter(this.spans[a].line, this.spans[b].line, x) < 0;
  }

  /** Where `lower` rises through `upper` before either ends, or Infinity. */
  crossingOf(lower: number, upper: number): number {
    const end = this.rights[lower] < this.rights[upper] ? this.rights[lower] : this.rights[upper];
    return this.isClearlyBelow(lower, upper, end) ? Infinity : this.exactCrossing(lower, upper, end);
  }

  private exactCrossing(lower: number, upper: number, end: number): number {
    const a = this.spans[lower].line;
    const b = this.spans[upper].line;
    const x = compareSlopes(a, b) > 0 ? crossingX(a, b) : Infinity;
    return x < end ? x : Infinity;
  }

  private heightOf(span: number, x: number): number {
    return this.lines[2 * span] + this.lines[2 * span + 1] * x;
  }

  private doubtOf(a: number, b: number): number {
    return DOUBT * (1 + Math.abs(this.lines[2 * a + 1]) + Math.abs(this.lines[2 * b + 1]));
  }

  private copySpans(): void {
    const { spans, lines, lefts, rights, signs } = this;
    for (let span = 0; span < spans.length; span++) {
      const { line, x1, x2, sign } = spans[span];
      lines[2 * span] = line.roughOffset / line.run;
      lines[2 * span + 1] = line.rise / line.run;
      lefts[span] = x1 + 0;
      rights[span] = x2 + 0;
      signs[span] = sign;
    }
  }

  /** Finds successors through a hash table of starts. A miss only costs time. Returns the number of heads. */
  private linkSpans(): number {
    const { lefts, rights, signs, successors, heads } = this;
    const count = this.spans.length;
    const shift = Math.clz32(2 * count + 1);
    const buckets = bucketsFor(1 << (32 - shift)).fill(NO_SPAN, 0, 1 << (32 - shift));
    // Until the heads are listed, their array chains the spans of a bucket.
    for (let span = 0; span < count; span++) {
      const bucket = this.hashOf(span, lefts[span]) >>> shift;
      heads[span] = buckets[bucket];
      buckets[bucket] = span;
    }
    for (let span = 0; span < count; span++) {
      const bucket = this.hashOf(span, rights[span]) >>> shift;
      let before = NO_SPAN;
      let next = buckets[bucket];
      for (let tries = MOST_TRIES; next !== NO_SPAN; next = --tries > 0 ? heads[(before = next)] : NO_SPAN) {
        if (lefts[next] === rights[span] && signs[next] === signs[span]) break;
      }
      if ((successors[span] = next) === NO_SPAN) continue;
      if (before === NO_SPAN) buckets[bucket] = heads[next];
      else heads[before] = heads[next];
      heads[next] = TAKEN;
    }
    let headCount = 0;
    for (let span = 0; span < count; span++) if (heads[span] !== TAKEN) heads[headCount++] = span;
    return headCount;
  }

  /** The odd bias keeps simple fractions away from the steps of the rounding. */
  private hashOf(span: number, x: number): number {
    const row = Math.floor(this.heightOf(span, x) + 0.37) | 0;
    return Math.imul(Math.imul(Math.floor(x) | 0, 0x2c1b3c6d) ^ row, 0x9e3779b1);
  }

  /** Within a column from below, since the sweep first tries the place above the last. */
  private sortHeads(): void {
    const { heads, headCount, lefts } = this;
    const keys = headKeysFor(2 * headCount);
    for (let i = 0; i < headCount; i++) {
      keys[2 * i] = lefts[heads[i]];
      keys[2 * i + 1] = this.heightOf(heads[i], lefts[heads[i]] + 0.25);
    }
    const order = sortRecords(keys, 2, headCount, orderFor(headCount));
    for (let i = 0; i < headCount; i++) order[i] = heads[order[i]];
    for (let i = 0; i < headCount; i++) heads[i] = order[i];
  }
}
