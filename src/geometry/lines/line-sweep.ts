import { MinHeap } from '../min-heap';
import { compareAfter, compareSlopes, crossingX, type Span } from './line';

/** What the sweep shows of one x at which spans start, end or cross. Spans go by their index in the input. */
export interface SweepColumn {
  x: number;
  /** The spans that go on to the right, from below. */
  status: readonly number[];
  ended: readonly number[];
  /** The places in `status`, rising, of the spans that start or cross here or have a new neighbour below. */
  changed: readonly number[];
}

/** Bentley and Ottmann's sweep, from left to right. Spans on one line that overlap stand in the order of the input. */
export function sweepSpans(spans: readonly Span[], visit: (column: SweepColumn) => void): void {
  const sweep = new LineSweep(spans);
  for (let column = sweep.advance(); column; column = sweep.advance()) visit(column);
}

class LineSweep {
  private readonly status: number[] = [];
  private readonly starts = new MinHeap();
  /** When a span must leave the status: at its end, or to go back in at another place after a crossing. */
  private readonly exits = new MinHeap();
  private readonly active: Uint8Array;
  /** The status is in the order that holds just right of this x. */
  private x = -Infinity;

  constructor(private readonly spans: readonly Span[]) {
    this.active = new Uint8Array(spans.length);
    spans.forEach(({ x1, x2 }, span) => {
      if (x1 < x2) this.starts.push(x1, span);
    });
  }

  advance(): SweepColumn | undefined {
    const { starts, exits, spans, active } = this;
    const x = Math.min(starts.size > 0 ? starts.leastKey : Infinity, exits.size > 0 ? exits.leastKey : Infinity);
    if (x === Infinity) return undefined;
    const ended: number[] = [];
    const entering: number[] = [];
    const touched: number[] = [];
    while (exits.size > 0 && exits.leastKey === x) {
      const span = exits.pop();
      if (!active[span]) continue;
      (spans[span].x2 === x ? ended : entering).push(span);
      this.remove(span, touched);
    }
    this.x = x;
    while (starts.size > 0 && starts.leastKey === x) {
      const span = starts.pop();
      exits.push(spans[span].x2, span);
      entering.push(span);
    }
    for (const span of entering) this.insert(span, touched);
    const places = new Set(touched.filter((span) => active[span]).map((span) => this.placeOf(span)));
    return { x, status: this.status, ended, changed: [...places].sort((a, b) => a - b) };
  }

  private remove(span: number, touched: number[]): void {
    const place = this.placeOf(span);
    this.status.splice(place, 1);
    this.active[span] = 0;
    if (place < this.status.length) touched.push(this.status[place]);
    this.watchCrossing(place);
  }

  private insert(span: number, touched: number[]): void {
    const place = this.placeOf(span);
    this.status.splice(place, 0, span);
    this.active[span] = 1;
    touched.push(span);
    if (place + 1 < this.status.length) touched.push(this.status[place + 1]);
    this.watchCrossing(place);
    this.watchCrossing(place + 1);
  }

  /** Of the span at that place with the one below it. */
  private watchCrossing(place: number): void {
    if (place === 0 || place >= this.status.length) return;
    const [lower, upper] = [this.spans[this.status[place - 1]], this.spans[this.status[place]]];
    if (compareSlopes(lower.line, upper.line) <= 0) return;
    const x = crossingX(lower.line, upper.line);
    if (x >= lower.x2 || x >= upper.x2) return;
    this.exits.push(x, this.status[place - 1]);
    this.exits.push(x, this.status[place]);
  }

  private placeOf(span: number): number {
    const { status, spans, x } = this;
    let low = 0;
    for (let high = status.length; low < high;) {
      const middle = (low + high) >> 1;
      const other = status[middle];
      if ((compareAfter(spans[other].line, spans[span].line, x) || other - span) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
