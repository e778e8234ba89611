import { heightAt, type Line } from '../lines/line';
import { reversed, type Segment, spanSegment, verticalSegment } from '../lines/segment';
import { SIGN, SPAN_SIZE } from '../lines/span-list';
import { BEND, type Ends, xOfEnd } from './ends';
import { recordsOf, type Region } from '../region/region';

export interface JunctionListener {
  /** Where parts meet in a point, `corner` follows the outline from one to the next, and not around each. */
  cornersJoin?: boolean;
  /** Two edges bound the same material at a vertex, at once or by way of a vertical edge. */
  link?(a: number, b: number): void;
  /** Two edges belong to materials that share only a vertex. */
  kiss?(a: number, b: number): void;
  /** A vertical edge from one vertex to the next, and an edge that it is linked to. */
  vertical?(segment: Segment, edge: number): void;
  /** The outline arrives at (x, y) along one edge and leaves along another. A vertical one has no length and the number -1. */
  corner?(x: number, y: number, arriving: Segment, leaving: Segment, arrivingEdge: number, leavingEdge: number): void;
}

/** Edges leave a vertex as rays, which go by the number of their end. These two are vertical. */
const [DOWN, UP] = [-1, -2];

/** Finds how edges of any direction meet. */
export function walkJunctions(ends: Ends, listener: JunctionListener): void {
  const { numbers, repeats } = ends;
  if (numbers.length === 0) return;
  const walk = new Walk(ends.region, listener);
  for (let first = 0, after = 1; first < numbers.length; first = after++) {
    while (after < numbers.length && repeats[after]) after++;
    if (repeats[after - 1] === BEND && !walk.isRising) walk.bend(numbers[first], numbers[first + 1]);
    else walk.visit(numbers, first, after);
  }
}

class Walk {
  /** The vertical edge that goes up from the last vertex: its sign or 0, its lower end, and an edge that it joins. */
  private risingSign = 0;
  private risingY = 0;
  private risingEdge = 0;
  private readonly flat: Int32Array;
  private readonly records: Float64Array;

  constructor(
    private readonly region: Region,
    private readonly listener: JunctionListener,
  ) {
    this.flat = region.flat;
    this.records = recordsOf(region);
  }

  get isRising(): boolean {
    return this.risingSign !== 0;
  }

  bend(endA: number, endB: number): void {
    this.listener.link?.(endA >> 1, endB >> 1);
    if (this.listener.corner) this.reportBend(Math.min(endA, endB), Math.max(endA, endB));
  }

  private reportBend(a: number, b: number): void {
    const { region, listener } = this;
    const arriving = ((a & 1) === 0) === this.signOf(a) > 0 ? b >> 1 : a >> 1;
    const leaving = (a >> 1) + (b >> 1) - arriving;
    const span = region.span(a >> 1);
    const x = xOfEnd(span, a);
    const y = heightAt(flatter(span.line, region.span(b >> 1).line), x);
    listener.corner?.(x, y, spanSegment(region.span(arriving)), spanSegment(region.span(leaving)), arriving, leaving);
  }

  /** Any vertex, by the places of its ends. */
  visit(ends: Int32Array, first: number, after: number): void {
    const { region, risingSign } = this;
    const span = region.span(ends[first] >> 1);
    const x = xOfEnd(span, ends[first]);
    let { line } = span;
    for (let at = first + 1; at < after; at++) line = flatter(line, region.span(ends[at] >> 1).line);
    const y = heightAt(line, x);
    if (risingSign !== 0) this.listener.vertical?.(verticalSegment(x, this.risingY, y, risingSign), this.risingEdge);
    let sign = risingSign;
    for (let at = first; at < after; at++) sign += ends[at] & 1 ? -this.signOf(ends[at]) : this.signOf(ends[at]);
    const rays = risingSign === 0 ? [] : [DOWN];
    for (let at = first; at < after; at++) if ((ends[at] & 1) === 0) rays.push(ends[at]);
    if (sign !== 0) rays.push(UP);
    for (let at = first; at < after; at++) if (ends[at] & 1) rays.push(ends[at]);
    this.risingEdge = this.joinRays(rays, sign, x, y);
    this.risingSign = sign;
    this.risingY = y;
  }

  /** The rays stand counter-clockwise, from straight down. Gives the edge that the one upwards joins. */
  private joinRays(rays: number[], upSign: number, x: number, y: number): number {
    const { listener } = this;
    let upEdge = -1;
    for (let i = 0; i < rays.length; i++) {
      const ray = rays[i];
      if (!(ray === UP ? upSign < 0 : this.opens(ray))) continue;
      const closing = rays[(i + 1) % rays.length];
      if (ray === UP) upEdge = this.edgeOf(closing, upEdge);
      else if (closing === UP) upEdge = this.edgeOf(ray, upEdge);
      else listener.link?.(this.edgeOf(ray, upEdge), this.edgeOf(closing, upEdge));
      if (listener.corner) this.reportCorner(listener.cornersJoin ? rays[(i || rays.length) - 1] : closing, ray, x, y);
    }
    if (rays.length > 2)
      for (const ray of rays) listener.kiss?.(this.edgeOf(rays[0], upEdge), this.edgeOf(ray, upEdge));
    return upEdge;
  }

  /** A vertical ray's number gives -1 for its edge. */
  private reportCorner(arriving: number, leaving: number, x: number, y: number): void {
    const from = reversed(this.outwards(arriving, x, y));
    this.listener.corner?.(x, y, from, this.outwards(leaving, x, y), arriving >> 1, leaving >> 1);
  }

  private outwards(ray: number, x: number, y: number): Segment {
    if (ray < 0) return verticalSegment(x, y, y, ray === UP ? -1 : 1);
    const segment = spanSegment(this.region.span(ray >> 1));
    return this.opens(ray) ? segment : reversed(segment);
  }

  /** Whether the material lies counter-clockwise of a ray that does not go up. */
  private opens(ray: number): boolean {
    if (ray === DOWN) return this.risingSign > 0;
    return ray & 1 ? this.signOf(ray) < 0 : this.signOf(ray) > 0;
  }

  /** A vertical ray is named by an edge that it joins. */
  private edgeOf(ray: number, upEdge: number): number {
    return ray === UP ? upEdge : ray === DOWN ? this.risingEdge : ray >> 1;
  }

  private signOf(end: number): number {
    const { flat, records } = this;
    const at = 4 * (end >> 1);
    return at < flat.length ? flat[at + 3] : records[SPAN_SIZE * ((at - flat.length) >> 2) + SIGN] | 0;
  }
}

/** The flatter line gives the more exact height. */
const flatter = (a: Line, b: Line): Line => (Math.abs(b.rise / b.run) < Math.abs(a.rise / a.run) ? b : a);
