import { ChainSweep } from '../lines/chain-sweep';
import { isSameLine, type Span } from '../lines/line';
import { reusable } from '../lines/reusable';
import { NO_SLOT } from '../lines/slot-list';
import { sumSpans } from '../lines/sum-spans';
import { type Fill, fillOf } from './fill';

const [countsFor, sinceFor] = [reusable(Float64Array), reusable(Float64Array)];
const [signsFor, lastPiecesFor] = [reusable(Int32Array), reusable(Int32Array)];

const NO_PIECE = -1;

/** The outline of what `fill` makes of the counts. It is ordered by line and x, and each span is as long as it can be. */
export function fillSpans(spans: readonly Span[], fill: Fill): Span[] {
  return new FillSweep(sumSpans(spans), fill).outline();
}

class FillSweep extends ChainSweep {
  /** By span: the count above it, its sign in the outline, and the x from which it has had that. */
  private readonly counts: Float64Array;
  private readonly signs: Int32Array;
  private readonly since: Float64Array;
  /** The pieces of the outline that stop before their span does, each with the one before it on that span. */
  private readonly pieces: Span[] = [];
  private readonly earlierPieces: number[] = [];
  private readonly lastPieces: Int32Array;

  constructor(
    spans: readonly Span[],
    private readonly fill: Fill,
  ) {
    super(spans);
    const count = spans.length;
    this.counts = countsFor(count).fill(NaN, 0, count);
    this.signs = signsFor(count).fill(0, 0, count);
    this.since = sinceFor(count);
    this.lastPieces = lastPiecesFor(count).fill(NO_PIECE, 0, count);
  }

  outline(): Span[] {
    this.sweep();
    const { spans, signs, since, lastPieces } = this;
    const outline: Span[] = [];
    for (let i = 0; i < spans.length; i++) {
      if (lastPieces[i] !== NO_PIECE) this.addPieces(lastPieces[i], outline);
      if (signs[i] === 0) continue;
      const span = spans[i];
      const isWhole = since[i] === span.x1 && signs[i] === span.sign;
      append(outline, isWhole ? span : { line: span.line, x1: since[i], x2: span.x2, sign: signs[i] });
    }
    return outline;
  }

  protected onStep(span: number, next: number, x: number): void {
    this.counts[next] = this.counts[span];
    this.signs[next] = this.signs[span];
    this.since[next] = x;
  }

  protected onEnd(): void {}

  protected onChange(first: number, x: number): void {
    const { slots, spanAt, counts, fill } = this;
    let below = slots.below(first) === NO_SLOT ? 0 : counts[spanAt[slots.below(first)]];
    // A vertical edge changes the count for all the spans that it passes.
    for (let slot = first; slot !== NO_SLOT; slot = slots.above(slot)) {
      const span = spanAt[slot];
      const above = below + this.table.signs[span];
      if (above === counts[span]) return;
      this.setSign(span, fillOf(fill, above) - fillOf(fill, below), x);
      below = counts[span] = above;
    }
  }

  private setSign(span: number, sign: number, x: number): void {
    const { signs, since, lastPieces } = this;
    if (sign === signs[span]) return;
    if (signs[span] !== 0 && since[span] < x) {
      this.earlierPieces.push(lastPieces[span]);
      lastPieces[span] = this.pieces.length;
      this.pieces.push({ line: this.spans[span].line, x1: since[span], x2: x, sign: signs[span] });
    }
    signs[span] = sign;
    since[span] = x;
  }

  private addPieces(last: number, outline: Span[]): void {
    const backwards: Span[] = [];
    for (let piece = last; piece !== NO_PIECE; piece = this.earlierPieces[piece]) backwards.push(this.pieces[piece]);
    while (backwards.length > 0) append(outline, backwards.pop() as Span);
  }
}

/** Lengthens the last span where this one carries it on. */
function append(outline: Span[], span: Span): void {
  const last = outline.length > 0 ? outline[outline.length - 1] : span;
  if (last.x2 === span.x1 && last.sign === span.sign && isSameLine(last.line, span.line)) {
    outline[outline.length - 1] = { line: last.line, x1: last.x1, x2: span.x2, sign: last.sign };
  } else outline.push(span);
}
