import { type Bounds, boundsOfPoints } from '../bounds';
import { type EdgeSet, edgesOf } from '../edges/edge-set';
import { spanSegment } from '../lines/segment';
import type { ShapeList } from '../lists/shape-list';
import { sortQuads } from '../quads/sort-quads';
import { outlineOf } from '../region/outline';
import { Polygons, polygonsOf } from '../region/polygons';
import { type Region, remembered } from '../region/region';
import { EdgeList, withRounded } from './edge-list';
import { EdgeSearch } from './edge-search';
import { crossProduct, dotProduct, type Edge, edgeLength, isDot } from './grid-lines';

/** Which polygon each edge belongs to. */
export interface Owners {
  /** By the edge's number. */
  ofEdge: Int32Array;
  /** x1, y1, x2, y2 of each polygon. */
  boxes: Float64Array;
}

/** Edges on the grid, as a check sees them. */
export interface Outlines {
  edges: EdgeSet;
  /** Absent for edges that belong to no polygons. It does its work once. */
  owners?: () => Owners;
  /** Whether edges that touch are known to have one owner. */
  touchJoins?: boolean;
}

/** A region's outline, with its vertices rounded to the grid. */
export function gridEdgesOf(region: Region, trusted?: Bounds): EdgeSet {
  const edges = edgesOf(region);
  const isOnGrid = edges.loose.every(({ x1, y1, x2, y2 }) => [x1, y1, x2, y2].every(Number.isInteger));
  return isOnGrid ? edges : withRounded(edges.horizontal, edges.vertical, edges.loose, trusted);
}

const apartAtCorners = remembered((region: Region): Polygons => new Polygons(region, 'areas'));

/** The polygons that number the owners of `regionOutlines`. */
export const numberedPolygons = (region: Region, cornersJoin: boolean): Polygons =>
  cornersJoin ? polygonsOf(region) : apartAtCorners(region);

export function regionOutlines(region: Region, cornersJoin = true, trusted?: Bounds): Required<Outlines> {
  if (region.loose.length > 0) return slantedOutlines(region, cornersJoin, trusted);
  const owners = (): Owners => uprightOwners(numberedPolygons(region, cornersJoin));
  return { edges: edgesOf(region), owners, touchJoins: cornersJoin };
}

const uprightOwners = remembered(({ region, labels, boxes }: Polygons): Owners => {
  const { verticals, links } = outlineOf(region);
  const labelled = verticals.slice();
  for (let at = 0; at < labelled.length; at += 4) labelled[at + 3] = labels[links[at >> 1]];
  // The order that `edgesOf` gives them.
  sortQuads(labelled, 1);
  const ofEdge = new Int32Array(labels.length + (labelled.length >> 2));
  ofEdge.set(labels);
  for (let at = 0; at < labelled.length; at += 4) ofEdge[labels.length + (at >> 2)] = labelled[at + 3];
  return { ofEdge, boxes };
});

function slantedOutlines(region: Region, cornersJoin: boolean, trusted?: Bounds): Required<Outlines> {
  const edges = gridEdgesOf(region, trusted);
  let owners: Owners | undefined;
  const findOwners = (): Owners => slantedOwners(edges, numberedPolygons(region, cornersJoin), trusted);
  return { edges, owners: () => (owners ??= findOwners()), touchJoins: cornersJoin };
}

/** The polygons' own edges are split where a vertex touches one, so each edge looks for its first piece. */
function slantedOwners(edges: EdgeSet, polygons: Polygons, trusted?: Bounds): Owners {
  const { labels, region, boxes } = polygons;
  const { verticals: v, links, looseVerticals } = outlineOf(region);
  const { flat } = region;
  const list = new EdgeList(edges.count);
  for (let at = 0; at < flat.length; at += 4) {
    const [start, end] = flat[at + 3] > 0 ? [at + 1, at + 2] : [at + 2, at + 1];
    list.add(flat[start], flat[at], flat[end], flat[at], labels[at >> 2]);
  }
  for (let at = 0; at < v.length; at += 4) {
    const [start, end] = v[at + 3] > 0 ? [at + 2, at + 1] : [at + 1, at + 2];
    list.add(v[at], v[start], v[at], v[end], labels[links[at >> 1]]);
  }
  for (const { segment, edge } of looseVerticals) list.addRounded(segment, trusted, labels[edge]);
  region.loose.forEach((span, i) => list.addRounded(spanSegment(span), trusted, labels[(flat.length >> 2) + i]));
  const pieces = list.finishTagged();
  const ofEdge = new Int32Array(edges.count).fill(-1);
  const [base, pieceBase] = [edges.horizontal.length >> 2, pieces.edges.horizontal.length >> 2];
  copyTags(edges.horizontal, pieces.edges.horizontal, pieces.tags, ofEdge);
  copyTags(edges.vertical, pieces.edges.vertical, pieces.tags.subarray(pieceBase), ofEdge.subarray(base));
  const search = new EdgeSearch(pieces.edges);
  for (let edge = ofEdge.indexOf(-1); edge >= 0; edge = ofEdge.indexOf(-1, edge + 1)) {
    ofEdge[edge] = pieces.tags[firstPiece(edges.segment(edge), search)];
  }
  return { ofEdge, boxes };
}

function copyTags(edges: Int32Array, pieces: Int32Array, tags: Int32Array, to: Int32Array): void {
  for (let i = 0, j = 0; i < edges.length && j < pieces.length;) {
    const order = edges[i] - pieces[j] || edges[i + 1] - pieces[j + 1];
    if (order === 0) to[i >> 2] = tags[j >> 2];
    if (order <= 0) i += 4;
    if (order >= 0) j += 4;
  }
}

/** Of the pieces at the edge's start, the one that runs most nearly its way. */
function firstPiece(edge: Edge, search: EdgeSearch): number {
  const { items, count } = search.within(edge.x1 - 1, edge.y1 - 1, edge.x1 + 1, edge.y1 + 1);
  let [best, bestFit] = [0, -Infinity];
  for (const number of items.subarray(0, count)) {
    const piece = search.edges.segment(number);
    const cosine = dotProduct(edge, piece) / (edgeLength(edge) * edgeLength(piece));
    const fit = cosine - Math.hypot(piece.x1 - edge.x1, piece.y1 - edge.y1);
    if (fit > bestFit) [best, bestFit] = [number, fit];
  }
  return best;
}

/** Owners are places in the list. */
export const shapeOutlines = remembered(({ polygons }: ShapeList): Required<Outlines> => {
  const list = new EdgeList(4 * polygons.length);
  const boxes = new Float64Array(4 * polygons.length);
  polygons.forEach((rings, owner) => {
    const { x1, y1, x2, y2 } = boundsOfPoints(rings[0]);
    boxes.set([x1, y1, x2, y2], 4 * owner);
    for (const ring of rings) for (const edge of ringEdges(ring)) list.addEdge(edge, owner);
  });
  const { edges, tags } = list.finishTagged();
  const owners = { ofEdge: tags, boxes };
  return { edges, owners: () => owners, touchJoins: false };
});

/** From corner to corner: a vertex on the straight way between its neighbours is none. */
export function ringEdges(ring: readonly number[]): Edge[] {
  const edges: Edge[] = [];
  const carriesOn = (a: Edge, b: Edge): boolean => crossProduct(a, b) === 0 && dotProduct(a, b) > 0;
  for (let at = 0, last = ring.length - 2; at < ring.length; last = at, at += 2) {
    const edge = { x1: ring[last], y1: ring[last + 1], x2: ring[at], y2: ring[at + 1] };
    const before = edges.at(-1);
    if (before && carriesOn(before, edge)) [before.x2, before.y2] = [edge.x2, edge.y2];
    else if (!isDot(edge)) edges.push(edge);
  }
  const closing = edges.at(-1);
  if (closing && edges.length > 1 && carriesOn(closing, edges[0])) {
    [edges[0].x1, edges[0].y1] = [closing.x1, closing.y1];
    edges.pop();
  }
  return edges;
}
