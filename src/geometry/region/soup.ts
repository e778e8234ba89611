import type { Bounds } from '../bounds';
import { type Fill, FILLS } from './fill';
import { crossingX, heightAt, levelLine, lineThrough, type Span } from '../lines/line';
import { heightOfRecord, RISE, SPAN_SIZE, spanAt, SpanList, X1, X2 } from '../lines/span-list';
import { merge } from './merge';
import { isFlat, mergeEdges, sumEdges } from './slanted-merge';
import { QuadList } from '../quads/quad-list';
import { recordsOf, type Region } from './region';
import { sortQuads } from '../quads/sort-quads';

export const WHOLE_PLANE: Bounds = { x1: -(2 ** 31), y1: -(2 ** 31), x2: 2 ** 31 - 1, y2: 2 ** 31 - 1 };

const holdsClearly = ({ x1, y1, x2, y2 }: Bounds, x: number, y: number): boolean =>
  x >= x1 && x <= x2 && y > y1 + 1 && y < y2 - 1;

function holdsRecord(window: Bounds, records: Float64Array, at: number): boolean {
  const x1 = records[at + X1];
  const x2 = records[at + X2];
  const holdsStart = holdsClearly(window, x1, heightOfRecord(records, at, x1));
  return x1 < x2 && holdsStart && holdsClearly(window, x2, heightOfRecord(records, at, x2));
}

/**
 * Collects outlines that may overlap, as seen through a window. What lies outside is pressed onto the window's
 * border, which keeps outlines closed and leaves all winding counts inside as they are.
 */
export class Soup {
  private readonly loose = new SpanList();

  constructor(
    readonly window: Bounds = WHOLE_PLANE,
    readonly flat = new QuadList(),
  ) {}

  addBox(x1: number, y1: number, x2: number, y2: number): void {
    const { window } = this;
    if (x1 < window.x1) x1 = window.x1;
    if (y1 < window.y1) y1 = window.y1;
    if (x2 > window.x2) x2 = window.x2;
    if (y2 > window.y2) y2 = window.y2;
    if (x1 >= x2 || y1 >= y2) return;
    this.flat.push(y1, x1, x2, 1);
    this.flat.push(y2, x1, x2, -1);
  }

  addFlat(y: number, x1: number, x2: number, sign: number): void {
    const { window } = this;
    if (x1 < window.x1) x1 = window.x1;
    if (x2 > window.x2) x2 = window.x2;
    if (x1 < x2) this.flat.push(y < window.y1 ? window.y1 : y > window.y2 ? window.y2 : y, x1, x2, sign);
  }

  /** An edge between grid points. With weight 1 it has the material on its left. */
  addEdge(ax: number, ay: number, bx: number, by: number, weight: number): void {
    if (ax === bx) return;
    const x1 = ax < bx ? ax : bx;
    const x2 = ax < bx ? bx : ax;
    const sign = ax < bx ? weight : -weight;
    const { window } = this;
    if (ay === by || (ay <= window.y1 && by <= window.y1) || (ay >= window.y2 && by >= window.y2)) {
      this.addFlat(ay, x1, x2, sign);
    } else if (holdsClearly(window, ax, ay) && holdsClearly(window, bx, by)) {
      this.loose.push(lineThrough(ax, ay, bx - ax, by - ay), x1, x2, sign);
    } else if (x2 > window.x1 && x1 < window.x2) {
      this.addSpan({ line: lineThrough(ax, ay, bx - ax, by - ay), x1, x2, sign });
    }
  }

  /** x, y of each vertex. */
  addRing(points: ArrayLike<number>, weight = 1): void {
    for (let at = 0, last = points.length - 2; at < points.length; last = at, at += 2) {
      this.addEdge(points[last], points[last + 1], points[at], points[at + 1], weight);
    }
  }

  addSpan(span: Span): void {
    const { window } = this;
    const { line, x1, x2, sign } = span;
    if (holdsClearly(window, x1, heightAt(line, x1)) && holdsClearly(window, x2, heightAt(line, x2)))
      return this.keep(span);
    const [left, right] = [Math.max(x1, window.x1), Math.min(x2, window.x2)];
    if (left >= right) return;
    if (line.rise === 0) {
      const y = Math.min(Math.max(line.roughOffset, window.y1), window.y2);
      return this.keep({ line: levelLine(y), x1: left, x2: right, sign });
    }
    const [before, after] = (line.rise > 0 ? [window.y1, window.y2] : [window.y2, window.y1]).map(levelLine);
    const [enters, leaves] = [before, after].map((side) => Math.min(Math.max(crossingX(line, side), left), right));
    this.keep({ line: before, x1: left, x2: enters, sign });
    this.keep({ line, x1: enters, x2: leaves, sign });
    this.keep({ line: after, x1: leaves, x2: right, sign });
  }

  /** Spans as a `SpanList` holds them. Those that are slanted and well in sight are copied in runs. */
  addRecords(records: Float64Array): void {
    let first = 0;
    this.loose.reserve(records.length + (records.length >> 4));
    for (let at = 0; at < records.length; at += SPAN_SIZE) {
      if (records[at + RISE] !== 0 && holdsRecord(this.window, records, at)) continue;
      if (first < at) this.loose.append(records.subarray(first, at));
      first = at + SPAN_SIZE;
      this.addSpan(spanAt(records, at));
    }
    if (first < records.length) this.loose.append(records.subarray(first));
  }

  addRegion(region: Region): void {
    const { flat } = region;
    for (let at = 0; at < flat.length; at += 4) this.addFlat(flat[at], flat[at + 1], flat[at + 2], flat[at + 3]);
    this.addRecords(recordsOf(region));
  }

  merged(fill: Fill = FILLS.positive): Region {
    const [flat, records] = [sortQuads(this.flat.view(), 2), this.loose.view()];
    return records.length === 0 ? merge(flat, [], fill) : mergeEdges({ flat, records }, fill);
  }

  /** The same without a sweep, where nothing is covered twice. */
  summed(): Region {
    return sumEdges({ flat: sortQuads(this.flat.view(), 2), records: this.loose.view() });
  }

  private keep(span: Span): void {
    if (span.x1 >= span.x2) return;
    if (isFlat(span)) this.flat.push(span.line.roughOffset, span.x1, span.x2, span.sign);
    else this.loose.push(span.line, span.x1, span.x2, span.sign);
  }
}

/** What a drawn polygon covers: all that its outline winds around, either way. */
export function polygonRegion(points: ArrayLike<number>, window: Bounds = WHOLE_PLANE): Region {
  const soup = new Soup(window);
  soup.addRing(points);
  return soup.merged(FILLS.nonzero);
}
