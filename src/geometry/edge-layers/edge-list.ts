import type { Bounds } from '../bounds';
import { EdgeSet, NO_EDGES, pickEdges } from '../edges/edge-set';
import { greatestDivisor } from '../lines/line';
import type { Segment } from '../lines/segment';
import { QuadList } from '../quads/quad-list';
import { sortQuads } from '../quads/sort-quads';
import { intsFor } from '../quads/workspace';
import { interleave } from '../region/flat-sweep';
import { remembered } from '../region/region';
import { type Edge, roundDown } from './grid-lines';

function listFor(expected: number): QuadList {
  const list = new QuadList(1);
  list.data = intsFor(4 * Math.ceil(1 + 0.7 * expected));
  return list;
}

/** Collects edges in any order, each with a number of the caller's. */
export class EdgeList {
  /** The last field is twice the tag, plus 1 for a positive sign. */
  private readonly horizontal: QuadList;
  private readonly vertical: QuadList;
  private readonly loose: Segment[] = [];
  private readonly looseTags: number[] = [];

  constructor(expected = 16) {
    this.horizontal = listFor(expected);
    this.vertical = listFor(expected);
  }

  /** Between grid points. */
  add(x1: number, y1: number, x2: number, y2: number, tag = 0): void {
    if (y1 === y2) {
      if (x1 <= x2) this.horizontal.push(y1, x1, x2, 2 * tag + 1);
      else this.horizontal.push(y1, x2, x1, 2 * tag);
    } else if (x1 === x2) {
      if (y1 > y2) this.vertical.push(x1, y2, y1, 2 * tag + 1);
      else this.vertical.push(x1, y1, y2, 2 * tag);
    } else {
      const step = greatestDivisor(x2 - x1, y2 - y1);
      this.addLoose({ x1, y1, x2, y2, dx: (x2 - x1) / step, dy: (y2 - y1) / step, line: undefined }, tag);
    }
  }

  addEdge({ x1, y1, x2, y2 }: Edge, tag = 0): void {
    this.add(x1, y1, x2, y2, tag);
  }

  /**
   * Rounds the ends to the grid, and drops what becomes a dot. An end of a slanted edge that is not inside `trusted` is
   * where a view cuts it, and stays on its line.
   */
  addRounded(edge: Segment, trusted?: Bounds, tag = 0): void {
    const isCut = (x: number, y: number): boolean =>
      trusted !== undefined &&
      edge.dx * edge.dy !== 0 &&
      !(x > trusted.x1 && x < trusted.x2 && y > trusted.y1 && y < trusted.y2);
    const end = (x: number, y: number): number[] => (isCut(x, y) ? [x, y] : [roundDown(x), roundDown(y)]);
    const [[x1, y1], [x2, y2]] = [end(edge.x1, edge.y1), end(edge.x2, edge.y2)];
    if (![x1, y1, x2, y2].every(Number.isInteger)) this.addLoose({ ...edge, x1, y1, x2, y2 }, tag);
    else if (x1 !== x2 || y1 !== y2) this.add(x1, y1, x2, y2, tag);
  }

  /** The list is used up. */
  finish(): EdgeSet {
    return this.sorted(undefined);
  }

  /** With the tag of each edge, by its number. */
  finishTagged(): { edges: EdgeSet; tags: Int32Array } {
    const upright = (this.horizontal.length + this.vertical.length) >> 2;
    const tags = new Int32Array(upright + this.loose.length);
    tags.set(this.looseTags, upright);
    return { edges: this.sorted(tags), tags };
  }

  private addLoose(edge: Segment, tag: number): void {
    this.loose.push(edge);
    this.looseTags.push(tag);
  }

  private sorted(tags: Int32Array | undefined): EdgeSet {
    const [horizontal, vertical] = [this.horizontal, this.vertical].map((list) => sortQuads(list.view(), 2));
    splitTags(horizontal, tags);
    splitTags(vertical, tags?.subarray(horizontal.length >> 2));
    return new EdgeSet(horizontal, vertical, this.loose);
  }
}

function splitTags(edges: Int32Array, tags: Int32Array | undefined): void {
  for (let at = 3; at < edges.length; at += 4) {
    if (tags) tags[at >> 2] = edges[at] >> 1;
    edges[at] = 2 * (edges[at] & 1) - 1;
  }
}

export function edgeSetFrom(edges: Iterable<Edge>): EdgeSet {
  const list = new EdgeList();
  for (const edge of edges) list.addEdge(edge);
  return list.finish();
}

/** The edges of both, not merged. */
export function bothEdges(a: EdgeSet, b: EdgeSet): EdgeSet {
  if (a.isEmpty || b.isEmpty) return a.isEmpty ? b : a;
  const [horizontal, vertical] = [interleave(a.horizontal, b.horizontal, 1), interleave(a.vertical, b.vertical, 1)];
  return new EdgeSet(horizontal, vertical, [...a.loose, ...b.loose]);
}

/** Sorted upright edges together with segments that are to be rounded. */
export function withRounded(
  horizontal: Int32Array,
  vertical: Int32Array,
  segments: readonly Segment[],
  trusted?: Bounds,
): EdgeSet {
  const upright = new EdgeSet(horizontal, vertical);
  if (segments.length === 0) return upright;
  const list = new EdgeList();
  for (const segment of segments) list.addRounded(segment, trusted);
  return bothEdges(upright, list.finish());
}

/** The edges that have a length, and the others. */
export const splitDots = remembered((edges: EdgeSet): { lines: EdgeSet; dots: EdgeSet } => {
  const { horizontal } = edges;
  let flags: Uint8Array | undefined;
  for (let at = 0; at < horizontal.length; at += 4) {
    if (horizontal[at + 1] === horizontal[at + 2]) (flags ??= new Uint8Array(edges.count))[at >> 2] = 1;
  }
  return flags
    ? { lines: pickEdges(edges, flags, 0), dots: pickEdges(edges, flags) }
    : { lines: edges, dots: NO_EDGES };
});
