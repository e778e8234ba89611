import type { Line, Span } from './line';

/** The fields of a span's record. The excess is what rounding took from the offset. */
export const RISE = 0;
export const RUN = 1;
export const OFFSET = 2;
export const EXCESS = 3;
export const X1 = 4;
export const X2 = 5;
export const SIGN = 6;
export const SPAN_SIZE = 7;

export const NO_SPANS: Float64Array = new Float64Array(0);

/** A growing list of spans as records of doubles, which the kernels read and the garbage collector need not. */
export class SpanList {
  private data = NO_SPANS;
  private length = 0;

  push(line: Line, x1: number, x2: number, sign: number): void {
    const { rise, run, roughOffset, wideOffset } = line;
    const at = this.add();
    const { data } = this;
    data[at + RISE] = rise;
    data[at + RUN] = run;
    data[at + OFFSET] = roughOffset;
    data[at + EXCESS] = wideOffset === undefined ? 0 : Number(wideOffset - BigInt(roughOffset));
    data[at + X1] = x1;
    data[at + X2] = x2;
    data[at + SIGN] = sign;
  }

  /** Copies whole records. */
  append(records: Float64Array): void {
    this.reserve(records.length);
    this.data.set(records, this.length);
    this.length += records.length;
  }

  view(): Float64Array {
    return this.length === this.data.length ? this.data : this.data.subarray(0, this.length);
  }

  reserve(more: number): void {
    if (this.length + more <= this.data.length) return;
    const larger = new Float64Array(Math.max(2 * this.data.length, this.length + more, 8 * SPAN_SIZE));
    larger.set(this.view());
    this.data = larger;
  }

  private add(): number {
    if (this.length + SPAN_SIZE > this.data.length) this.reserve(SPAN_SIZE);
    return (this.length += SPAN_SIZE) - SPAN_SIZE;
  }
}

export function recordsOfSpans(spans: readonly Span[]): Float64Array {
  const list = new SpanList();
  list.reserve(SPAN_SIZE * spans.length);
  for (const { line, x1, x2, sign } of spans) list.push(line, x1, x2, sign);
  return list.view();
}

export function lineAt(records: Float64Array, at: number): Line {
  const roughOffset = records[at + OFFSET];
  const isSafe = Math.abs(roughOffset) <= Number.MAX_SAFE_INTEGER;
  const wideOffset = isSafe ? undefined : BigInt(roughOffset) + BigInt(records[at + EXCESS]);
  return { rise: records[at + RISE], run: records[at + RUN], roughOffset, wideOffset };
}

export function spanAt(records: Float64Array, at: number): Span {
  return { line: lineAt(records, at), x1: records[at + X1], x2: records[at + X2], sign: records[at + SIGN] | 0 };
}

export function heightOfRecord(records: Float64Array, at: number, x: number): number {
  return (records[at + OFFSET] + records[at + RISE] * x) / records[at + RUN];
}

export function spansOf(records: Float64Array): Span[] {
  const spans: Span[] = [];
  for (let at = 0; at < records.length; at += SPAN_SIZE) spans.push(spanAt(records, at));
  return spans;
}

export function bottomOfRecord(records: Float64Array, at: number): number {
  return heightOfRecord(records, at, records[at + (records[at + RISE] < 0 ? X2 : X1)]);
}

export function topOfRecord(records: Float64Array, at: number): number {
  return heightOfRecord(records, at, records[at + (records[at + RISE] < 0 ? X1 : X2)]);
}

/** Its share in the area of its polygon. */
export function areaOfRecord(records: Float64Array, at: number): number {
  const x1 = records[at + X1];
  const x2 = records[at + X2];
  return -records[at + SIGN] * (x2 - x1) * heightOfRecord(records, at, (x1 + x2) / 2);
}

/** The records whose flag is not 0, where `flagOf` takes their number. */
export function pickRecords(records: Float64Array, flagOf: (span: number) => number): Float64Array {
  const picked = new Float64Array(records.length);
  let length = 0;
  for (let span = 0, at = 0; at < records.length; span++, at += SPAN_SIZE) {
    if (flagOf(span) !== 0) for (let field = 0; field < SPAN_SIZE; field++) picked[length++] = records[at + field];
  }
  return picked.slice(0, length);
}
