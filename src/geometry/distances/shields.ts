import type { Found } from '../edge-layers/bands';
import { EdgeSearch } from '../edge-layers/edge-search';
import { type Edge, holdsPoint, leftness, meetingPoint, meets } from '../edge-layers/grid-lines';
import type { EdgeSet } from '../edges/edge-set';

/**
 * Finds the edges that lie across all of a pair: those that meet both of the lines which join its edges' ends. The pair
 * is given by its corners, as `writeCorners` orders them.
 */
export class Shields {
  private readonly search: EdgeSearch;

  constructor(private readonly edges: EdgeSet) {
    this.search = new EdgeSearch(edges);
  }

  /** Not the pair's own edges, whose numbers are given. */
  across(corners: Int32Array, own: number, otherOwn: number): Found {
    const found = this.reachingBoth(corners);
    const { items, count } = found;
    found.count = 0;
    for (let i = 0; i < count; i++) {
      const edge = items[i];
      if (edge !== own && edge !== otherOwn && liesAcross(this.edges.segment(edge), corners))
        items[found.count++] = edge;
    }
    return found;
  }

  /** Whether one edge runs along all of this upright one. */
  runAlong({ x1, y1, x2, y2 }: Edge): boolean {
    const { search, edges } = this;
    search.found.count = 0;
    if (y1 === y2) search.addHorizontal(x1, y1, x1, y1);
    else search.addVertical(x1, y1, x1, y1);
    const { items, count } = search.found;
    for (let i = 0; i < count; i++) if (holdsPoint(edges.segment(items[i]), x2, y2)) return true;
    return false;
  }

  hasLooseIn(box: Int32Array): boolean {
    if (this.edges.loose.length === 0) return false;
    this.search.found.count = 0;
    this.search.addLoose(box[0], box[1], box[2], box[3]);
    return this.search.found.count > 0;
  }

  /** An upright edge must lie on a level that both lines pass, and span the gap between them. */
  private reachingBoth(c: Int32Array): Found {
    const { search } = this;
    const { min, max } = Math;
    const left = max(min(c[0], c[6]), min(c[2], c[4]));
    const right = min(max(c[0], c[6]), max(c[2], c[4]));
    const bottom = max(min(c[1], c[7]), min(c[3], c[5]));
    const top = min(max(c[1], c[7]), max(c[3], c[5]));
    search.found.count = 0;
    if (bottom <= top) search.addHorizontal(left, bottom, max(left, right), top);
    if (left <= right) search.addVertical(left, bottom, right, max(bottom, top));
    search.addLoose(left, bottom, max(left, right), max(bottom, top));
    return search.found;
  }
}

export function liesAcross(edge: Edge, c: Int32Array): boolean {
  const one = { x1: c[0], y1: c[1], x2: c[6], y2: c[7] };
  const other = { x1: c[4], y1: c[5], x2: c[2], y2: c[3] };
  if (!meets(one, edge) || !meets(other, edge)) return false;
  const [[x1, y1], [x2, y2]] = [meetingPoint(one, edge), meetingPoint(other, edge)];
  if (x1 !== x2 || y1 !== y2) return true;
  // Where the lines meet each other, an edge that ends there does not count.
  return leftness(one, edge.x2, edge.y2) !== 0 && leftness(other, edge.x1, edge.y1) !== 0;
}
