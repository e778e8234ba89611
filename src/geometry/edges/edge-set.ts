import type { Bounds } from '../bounds';
import { EdgeFinder } from '../region/edge-finder';
import { interleave } from '../region/flat-sweep';
import { outlineOf } from '../region/outline';
import { QuadList } from '../quads/quad-list';
import { type Region, remembered } from '../region/region';
import { joinCollinear } from '../lines/rings';
import { horizontalSegment, type Segment, segmentBounds, spanSegment, verticalSegment } from '../lines/segment';
import { sortQuads } from '../quads/sort-quads';
import { copyOf } from '../quads/workspace';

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
