import { type Bounds, boundsOfPoints } from '../bounds';
import { type EdgeSet, edgesOf } from '../edges/edge-set';
import { spanSegment } from '../lines/segment';
import type { ShapeList } from '../lists/shape-list';
import { sortQuads } from '../quads/sort-quads';
import { copyOf } from '../quads/workspace';
import { outlineOf } from '../polygons/outline';
import { Polygons, polygonsOf } from '../polygons/polygons';
import { splitAtTouches } from '../polygons/touches';
import { type Region, remembered } from '../region/region';
import { Soup } from '../region/soup';
import { EdgeList, withRounded } from './edge-list';
import { crossProduct, dotProduct, type Edge, isDot, roundDown } from './grid-lines';
import { mergeEdges } from './merge-edges';
import { joinStraightOn } from './straight-on';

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
  // Slivers close, and their sides cancel.
  return edges.loose.every(isOnGrid)
    ? edges
    : mergeEdges(withRounded(edges.horizontal, edges.vertical, edges.loose, trusted));
}

const isOnGrid = ({ x1, y1, x2, y2 }: Edge): boolean => [x1, y1, x2, y2].every(Number.isInteger);

/** With its vertices rounded as KLayout does, which closes slivers. Where edges then cross anew, that stays exact. */
const roundedRegion = remembered((region: Region): Region => {
  const loose = region.loose.map(spanSegment);
  if (loose.every(isOnGrid)) return region;
  const soup = new Soup();
  soup.flat.append(region.flat);
  for (const { x1, y1, x2, y2 } of loose) soup.addEdge(roundDown(x1), roundDown(y1), roundDown(x2), roundDown(y2), 1);
  return soup.merged();
});

const apartAtCorners = remembered((region: Region): Polygons => new Polygons(region, 'areas'));

const numberedPolygons = (region: Region, cornersJoin: boolean): Polygons =>
  cornersJoin ? polygonsOf(region) : apartAtCorners(region);

export function regionOutlines(exact: Region, cornersJoin = true, trusted?: Bounds): Required<Outlines> {
  const region = roundedRegion(exact);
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

/** A vertex that touches the middle of an edge splits it, if the ring turns there. */
function slantedOutlines(region: Region, cornersJoin: boolean, trusted?: Bounds): Required<Outlines> {
  const split = splitAtTouches(region);
  const { verticals, looseVerticals } = outlineOf(split);
  const segments = [...looseVerticals.map(({ segment }) => segment), ...split.loose.map(spanSegment)];
  const pieces = withRounded(split.flat, sortQuads(copyOf(verticals), 1), segments, trusted);
  const { edges, sources } = joinStraightOn(pieces, { cornersJoin, hasSplitLoose: split !== region, trusted });
  let owners: Owners | undefined;
  const findOwners = (): Owners => {
    const { ofEdge, boxes } = slantedOwners(numberedPolygons(region, cornersJoin), trusted);
    return { ofEdge: sources?.map((piece) => ofEdge[piece]) ?? ofEdge, boxes };
  };
  return { edges, owners: () => (owners ??= findOwners()), touchJoins: cornersJoin };
}

/** Sorts the same edges once more, with their polygons. */
function slantedOwners({ labels, region, boxes }: Polygons, trusted?: Bounds): Owners {
  const { verticals: v, links, looseVerticals } = outlineOf(region);
  const { flat } = region;
  const list = new EdgeList(2 * region.edgeCount);
  for (let at = 0; at < flat.length; at += 4) list.add(flat[at + 1], flat[at], flat[at + 2], flat[at], labels[at >> 2]);
  for (let at = 0; at < v.length; at += 4) list.add(v[at], v[at + 1], v[at], v[at + 2], labels[links[at >> 1]]);
  for (const { segment, edge } of looseVerticals) list.addRounded(segment, trusted, labels[edge]);
  region.loose.forEach((span, i) => list.addRounded(spanSegment(span), trusted, labels[(flat.length >> 2) + i]));
  return { ofEdge: list.finishTagged().tags, boxes };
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
