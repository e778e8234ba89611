import type { Bounds } from '../bounds';
import { EdgeFinder } from '../polygons/edge-finder';
import { interleave } from '../region/flat-sweep';
import { outlineOf } from '../polygons/outline';
import { QuadList } from '../quads/quad-list';
import { type Region, remembered } from '../region/region';
import { joinCollinear } from '../lines/rings';
import { horizontalSegment, type Segment, segmentBounds, spanSegment, verticalSegment } from '../lines/segment';
import { sortQuads } from '../quads/sort-quads';
import { copyOf, intsFor } from '../quads/workspace';

/** Directed edges, such as a region's outline or a part of it. Edge numbers count through the three lists in turn. */
export class EdgeSet {
  private finder?: EdgeFinder;

  constructor(
    /** y, x1, x2, sign, sorted by y and x1. A positive sign has the material above. */
    readonly horizontal: Int32Array,
    /** x, y1, y2, sign, sorted by x and y1. A positive sign has the material on the right. */
    readonly vertical: Int32Array,
    /** The edges that are slanted or end off the grid. */
    readonly loose: readonly Segment[] = [],
  ) {}

  /** The number of the first loose edge. */
  get gridCount(): number {
    return (this.horizontal.length + this.vertical.length) >> 2;
  }

  get count(): number {
    return this.gridCount + this.loose.length;
  }

  get isEmpty(): boolean {
    return this.count === 0;
  }

  segment(edge: number): Segment {
    const { horizontal: h, vertical: v } = this;
    let at = 4 * edge;
    if (at < h.length) return horizontalSegment(h[at], h[at + 1], h[at + 2], h[at + 3]);
    at -= h.length;
    return at < v.length ? verticalSegment(v[at], v[at + 1], v[at + 2], v[at + 3]) : this.loose[edge - this.gridCount];
  }

  segments(): Segment[] {
    return Array.from({ length: this.count }, (_, edge) => this.segment(edge));
  }

  /** The numbers of the edges whose box touches the window, and maybe of some that are less than 1 away. */
  near(window: Bounds): number[] {
    this.finder ??= new EdgeFinder(this.horizontal, this.vertical, this.loose.map(segmentBounds));
    return this.finder.search(window);
  }
}

export const NO_EDGES = new EdgeSet(new Int32Array(0), new Int32Array(0));

export function edgeSetOf(segments: Iterable<Segment>): EdgeSet {
  const [horizontal, vertical] = [new QuadList(), new QuadList()];
  const loose: Segment[] = [];
  for (const segment of segments) {
    const { x1, y1, x2, y2 } = segmentBounds(segment);
    if (![x1, y1, x2, y2].every(Number.isInteger)) loose.push(segment);
    else if (segment.dy === 0) horizontal.push(y1, x1, x2, segment.dx);
    else if (segment.dx === 0) vertical.push(x1, y1, y2, -segment.dy);
    else loose.push(segment);
  }
  return new EdgeSet(sortQuads(horizontal.take(), 2), sortQuads(vertical.take(), 2), loose);
}

export const edgesOf = remembered((region: Region): EdgeSet => {
  const { verticals, looseVerticals } = outlineOf(region);
  // They were found going up, so a stable sort by x alone completes the order.
  const vertical = sortQuads(copyOf(verticals), 1);
  if (region.loose.length === 0) return new EdgeSet(region.flat, vertical);
  const more = edgeSetOf(joinCollinear(looseVerticals.map(({ segment }) => segment)));
  const loose = [...region.loose.map(spanSegment), ...more.loose];
  return new EdgeSet(region.flat, interleave(vertical, more.vertical, 1), loose);
});

/** The edges whose flag, by their number, is `wanted`. */
export function pickEdges(edges: EdgeSet, flags: Uint8Array, wanted = 1): EdgeSet {
  const { horizontal, vertical, loose, gridCount } = edges;
  const pickedH = pickUpright(horizontal, flags, 0, wanted);
  const pickedV = pickUpright(vertical, flags, horizontal.length >> 2, wanted);
  const picked = new EdgeSet(
    pickedH,
    pickedV,
    loose.filter((_, place) => flags[gridCount + place] === wanted),
  );
  return picked.count === edges.count ? edges : picked;
}

function pickUpright(edges: Int32Array, flags: Uint8Array, base: number, wanted: number): Int32Array {
  const count = edges.length >> 2;
  let kept = 0;
  for (let edge = 0; edge < count; edge++) if (flags[base + edge] === wanted) kept++;
  if (kept === count || kept === 0) return kept === 0 ? NO_EDGES.horizontal : edges;
  const picked = intsFor(4 * kept);
  for (let at = 0, to = 0; at < edges.length; at += 4) {
    if (flags[base + (at >> 2)] !== wanted) continue;
    picked[to++] = edges[at];
    picked[to++] = edges[at + 1];
    picked[to++] = edges[at + 2];
    picked[to++] = edges[at + 3];
  }
  return picked;
}
