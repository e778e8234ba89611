import { MinHeap } from '../min-heap';
import { sortedByKey } from '../sorted-order';
import { compareAfter, compareSlopes, crossingX, type Span } from './line';

/** Looking this far around where a span was last seen is faster than searching for it. */
const NEARBY = 24;
/** So many numbers are sorted faster by inserting them. */
const FEW = 16;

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
  /** The spans by where they start, and how many of them have. */
  private readonly starts: number[];
  private started = 0;
  /** When a span must leave the status: at its end, or to go back in at another place after a crossing. */
  private readonly exits = new MinHeap();
  private readonly active: Uint8Array;
  /** Where in the status each span was last seen. */
  private readonly places: Int32Array;
  /** The status is in the order that holds just right of this x. */
  private x = -Infinity;

  constructor(private readonly spans: readonly Span[]) {
    this.active = new Uint8Array(spans.length);
    this.places = new Int32Array(spans.length);
    const real = [...spans.keys()].filter((span) => spans[span].x1 < spans[span].x2);
    this.starts = sortedByKey(
      real,
      (span) => spans[span].x1,
      (a, b) => a - b,
    );
  }

  advance(): SweepColumn | undefined {
    const { exits, spans, active } = this;
    const x = Math.min(this.nextStart(), exits.size > 0 ? exits.leastKey : Infinity);
    if (x === Infinity) return undefined;
    const ended: number[] = [];
    const entering: number[] = [];
    const touched: number[] = [];
    let place = 0;
    while (exits.size > 0 && exits.leastKey === x) {
      const span = exits.pop();
      if (!active[span]) continue;
      (spans[span].x2 === x ? ended : entering).push(span);
      place = this.remove(span, touched);
    }
    this.x = x;
    while (this.nextStart() === x) {
      const span = this.starts[this.started++];
      exits.push(spans[span].x2, span);
      entering.push(span);
    }
    for (const span of entering) this.insert(span, place, touched);
    const changed: number[] = [];
    for (const span of touched) if (active[span]) changed.push(this.placeOf(span));
    return { x, status: this.status, ended, changed: distinctRising(changed) };
  }

  private nextStart(): number {
    return this.started < this.starts.length ? this.spans[this.starts[this.started]].x1 : Infinity;
  }

  private remove(span: number, touched: number[]): number {
    const { status } = this;
    const place = this.placeOf(span);
    status.splice(place, 1);
    this.active[span] = 0;
    if (place < status.length) touched.push(status[place]);
    this.watchCrossing(place);
    return place;
  }

  /** It mostly takes the place of one that has just left. */
  private insert(span: number, likely: number, touched: number[]): void {
    const { status } = this;
    const fits =
      (likely === 0 || this.isBelow(status[likely - 1], span)) &&
      (likely === status.length || !this.isBelow(status[likely], span));
    const place = (this.places[span] = fits ? likely : this.search(span));
    status.splice(place, 0, span);
    this.active[span] = 1;
    touched.push(span);
    if (place + 1 < status.length) touched.push(status[place + 1]);
    this.watchCrossing(place);
    this.watchCrossing(place + 1);
  }

  /** Of the span at that place with the one below it. */
  private watchCrossing(place: number): void {
    if (place === 0 || place >= this.status.length) return;
    const lower = this.spans[this.status[place - 1]];
    const upper = this.spans[this.status[place]];
    if (compareSlopes(lower.line, upper.line) <= 0) return;
    const x = crossingX(lower.line, upper.line);
    if (x >= lower.x2 || x >= upper.x2) return;
    this.exits.push(x, this.status[place - 1]);
    this.exits.push(x, this.status[place]);
  }

  /** Of a span in the status. */
  private placeOf(span: number): number {
    const { status, places } = this;
    const last = Math.min(places[span] + NEARBY, status.length - 1);
    for (let place = Math.max(0, places[span] - NEARBY); place <= last; place++) {
      if (status[place] === span) return (places[span] = place);
    }
    return (places[span] = this.search(span));
  }

  private search(span: number): number {
    let low = 0;
    for (let high = this.status.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.isBelow(this.status[middle], span)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private isBelow(a: number, b: number): boolean {
    return (compareAfter(this.spans[a].line, this.spans[b].line, this.x) || a - b) < 0;
  }
}

function distinctRising(values: number[]): number[] {
  if (values.length > FEW) values.sort((a, b) => a - b);
  let kept = 0;
  for (const value of values) {
    let at = kept;
    while (at > 0 && values[at - 1] > value) at--;
    if (at > 0 && values[at - 1] === value) continue;
    for (let move = kept++; move > at; move--) values[move] = values[move - 1];
    values[at] = value;
  }
  return values.slice(0, kept);
}
