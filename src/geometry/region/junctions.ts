import { compareAt, compareSlopes, heightAt, type Span } from '../lines/line';
import { sortedByKey } from '../sorted-order';
import type { Region } from './region';
import { reversed, type Segment, spanSegment, verticalSegment } from '../lines/segment';

/** Where an edge of a region ends, by the edge's number. */
export interface End {
  edge: number;
  span: Span;
  x: number;
  /** The edge lies right of this end. */
  starts: boolean;
}

/** An edge as it leaves a vertex. A vertical one is named by an edge that it joins. */
interface Ray {
  edge: number;
  /** The material lies counter-clockwise of it. */
  opens: boolean;
  span?: Span;
}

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

export function endsOf(region: Region, edge: number): [End, End] {
  const span = region.span(edge);
  return [
    { edge, span, x: span.x1, starts: true },
    { edge, span, x: span.x2, starts: false },
  ];
}

const compare = (a: End, b: End): number => a.x - b.x || compareAt(a.span.line, b.span.line, a.x);

/** Finds how edges of any direction meet. With an end, `ends` must hold all others that have the same x. */
export function walkJunctions(unsorted: readonly End[], listener: JunctionListener): void {
  const ends = sortedByKey(unsorted, ({ x }) => x, compare);
  let rising = { sign: 0, y: 0, edge: 0 };
  for (let first = 0, after = 1; first < ends.length; first = after++) {
    while (after < ends.length && compare(ends[first], ends[after]) === 0) after++;
    if (rising.sign === 0 && after === first + 2 && runsOn(ends[first], ends[first + 1], listener)) continue;
    const here = ends.slice(first, after).sort((a, b) => compareSlopes(a.span.line, b.span.line));
    const { x } = here[0];
    const y = heightOf(here);
    if (rising.sign !== 0) listener.vertical?.(verticalSegment(x, rising.y, y, rising.sign), rising.edge);
    const sign = here.reduce((sum, { span, starts }) => sum + (starts ? span.sign : -span.sign), rising.sign);
    const up: Ray = { edge: -1, opens: sign < 0 };
    const rays = [
      ...(rising.sign === 0 ? [] : [{ edge: rising.edge, opens: rising.sign > 0 }]),
      ...here.filter((end) => end.starts).map(({ edge, span }) => ({ edge, span, opens: span.sign > 0 })),
      ...(sign === 0 ? [] : [up]),
      ...here.filter((end) => !end.starts).map(({ edge, span }) => ({ edge, span, opens: span.sign < 0 })),
    ];
    joinRays(rays, up, x, y, listener);
    rising = { sign, y, edge: up.edge };
  }
}

/** Reports the vertex of two ends if one edge carries on the other to the right, as nearly all on a curve do. */
function runsOn(a: End, b: End, listener: JunctionListener): boolean {
  if (a.starts === b.starts || a.span.sign !== b.span.sign) return false;
  const arriving = a.starts === a.span.sign > 0 ? b : a;
  const leaving = arriving === a ? b : a;
  listener.link?.(leaving.edge, arriving.edge);
  listener.corner?.(
    a.x,
    heightOf([a, b]),
    spanSegment(arriving.span),
    spanSegment(leaving.span),
    arriving.edge,
    leaving.edge,
  );
  return true;
}

/** The flattest line gives the most exact height. */
function heightOf(ends: End[]): number {
  const steepness = ({ span: { line } }: End): number => Math.abs(line.rise / line.run);
  const flattest = ends.reduce((best, end) => (steepness(end) < steepness(best) ? end : best));
  return heightAt(flattest.span.line, flattest.x);
}

const numberOf = ({ span, edge }: Ray): number => (span ? edge : -1);

/** The rays stand counter-clockwise, from straight down. */
function joinRays(rays: Ray[], up: Ray, x: number, y: number, listener: JunctionListener): void {
  const outwards = (ray: Ray): Segment => {
    if (!ray.span) return verticalSegment(x, y, y, ray === up ? -1 : 1);
    return ray.opens ? spanSegment(ray.span) : reversed(spanSegment(ray.span));
  };
  rays.forEach((ray, i) => {
    if (!ray.opens) return;
    const closing = rays[(i + 1) % rays.length];
    if (ray === up) up.edge = closing.edge;
    else if (closing === up) up.edge = ray.edge;
    else listener.link?.(ray.edge, closing.edge);
    const arriving = listener.cornersJoin ? rays[(i || rays.length) - 1] : closing;
    listener.corner?.(x, y, reversed(outwards(arriving)), outwards(ray), numberOf(arriving), numberOf(ray));
  });
  if (rays.length > 2) for (const ray of rays) listener.kiss?.(rays[0].edge, ray.edge);
}
