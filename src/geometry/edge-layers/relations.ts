// How whole edges lie to other edges and to polygons. Each function gives a number for each edge.
import { boundsOfPoints } from '../bounds';
import { partsOnSide } from '../edges/edge-parts';
import { type EdgeSet, edgesOf } from '../edges/edge-set';
import { crowdedEdges, materialAlong } from '../edges/material';
import { along, leftOf, lengthOf } from '../lines/segment';
import { mergeShapes, type ShapeList } from '../lists/shape-list';
import { edgeAround } from '../polygons/locate';
import type { Region } from '../region/region';
import { EdgeList, splitDots } from './edge-list';
import {
  EdgeSearch,
  forEachAcross,
  forEachInLine,
  forEachMeeting,
  forEachWithLoose,
  type VisitPair,
} from './edge-search';
import { type Edge, holdsPoint, isDot, leftness, meets, runsAlong } from './grid-lines';
import { flagMeeting } from './merge-edges';
import { gridEdgesOf, regionOutlines } from './outlines';

/** A stretch of a slanted edge that is computed lies less than this beside it. */
const BESIDE = 1e-4;

export function countMeeting(edges: EdgeSet, others: EdgeSet): Int32Array {
  const counts = new Int32Array(edges.count);
  forEachMeeting(edges, others, (edge) => counts[edge]++);
  return counts;
}

const holdsEdge = (outer: Edge, inner: Edge): boolean =>
  holdsPoint(outer, inner.x1, inner.y1) && holdsPoint(outer, inner.x2, inner.y2);

/** 1 for each edge that lies wholly on one of the others. */
export const flagWithinEdge = (edges: EdgeSet, others: EdgeSet): Uint8Array =>
  flagWhere(edges, others, (edge, other) => holdsEdge(other, edge));

export const flagEqual = (edges: EdgeSet, others: EdgeSet): Uint8Array =>
  flagWhere(edges, others, (a, b) => a.x1 === b.x1 && a.y1 === b.y1 && a.x2 === b.x2 && a.y2 === b.y2);

function flagWhere(edges: EdgeSet, others: EdgeSet, holds: (edge: Edge, other: Edge) => boolean): Uint8Array {
  const flags = new Uint8Array(edges.count);
  forEachMeeting(edges, others, (edge, other) => {
    if (flags[edge] === 0 && holds(edges.segment(edge), others.segment(other))) flags[edge] = 1;
  });
  return flags;
}

const straddles = (edge: Edge, line: Edge): boolean =>
  leftness(line, edge.x1, edge.y1) * leftness(line, edge.x2, edge.y2) < 0;

/** 1 for each edge that runs along one of the others, or crosses it. To end on it is not enough. */
export function flagOverlappingEdges(edges: EdgeSet, others: EdgeSet): Uint8Array {
  const flags = new Uint8Array(edges.count);
  const axes = [
    [edges.horizontal, others.horizontal, others.vertical, 0],
    [edges.vertical, others.vertical, others.horizontal, edges.horizontal.length >> 2],
  ] as const;
  for (const [a, b, across, base] of axes) {
    forEachInLine(a, b, (i, j) => {
      if (Math.max(a[4 * i + 1], b[4 * j + 1]) < Math.min(a[4 * i + 2], b[4 * j + 2])) flags[base + i] = 1;
    });
    // Edges cross if they still meet when each is shorter at both ends.
    forEachAcross(a, across, -1, (i) => (flags[base + i] = 1));
  }
  forEachWithLoose(edges, others, 0, (edge, other) => {
    const [a, b] = [edges.segment(edge), others.segment(other)];
    if (runsAlong(a, b) || (straddles(a, b) && straddles(b, a))) flags[edge] = 1;
  });
  return flags;
}

/** 1 for each edge that has a stretch, or is a dot, on that side of the outline. */
export function flagOnSide(
  edges: EdgeSet,
  region: Region,
  side: 'inside' | 'outside',
  withOutline: boolean,
): Uint8Array {
  const flags = new Uint8Array(edges.count);
  const { lines, dots } = splitDots(edges);
  forEachHolder(edges, partsOnSide(lines, region, side, withOutline), (edge) => (flags[edge] = 1));
  if (dots.isEmpty) return flags;
  const isOnOutline = flagMeeting(edges, gridEdgesOf(region));
  const { horizontal: h } = edges;
  for (let at = 0; at < h.length; at += 4) {
    if (h[at + 1] !== h[at + 2]) continue;
    // To KLayout, a dot on the outline is not inside.
    const isInside = isOnOutline[at >> 2]
      ? side === 'inside' && withOutline
      : edgeAround(region, h[at + 1], h[at]) >= 0;
    flags[at >> 2] = Number(isInside === (side === 'inside'));
  }
  return flags;
}

/** Visits each edge with the parts, cut from such edges, that lie on it. */
function forEachHolder(edges: EdgeSet, parts: EdgeSet, visit: VisitPair): void {
  for (const axis of ['horizontal', 'vertical'] as const) {
    const [a, b] = [edges[axis], parts[axis]];
    const base = axis === 'horizontal' ? 0 : edges.horizontal.length >> 2;
    forEachInLine(a, b, (i, j) => {
      if (Math.max(a[4 * i + 1], b[4 * j + 1]) < Math.min(a[4 * i + 2], b[4 * j + 2])) visit(base + i, j);
    });
  }
  forEachWithLoose(edges, parts, 1, (edge, part) => {
    const [own, { x1, y1, x2, y2, dx, dy }] = [edges.segment(edge), parts.segment(part)];
    if (isDot(own) || own.dx * dy !== own.dy * dx || Math.abs(leftOf(own, x1, y1)) > BESIDE) return;
    const [start, end] = [along(own, x1, y1), along(own, x2, y2)];
    if (Math.min(lengthOf(own), Math.max(start, end)) - Math.max(0, Math.min(start, end)) > BESIDE) visit(edge, part);
  });
}

/** 1 for each edge that shares a point with the region. */
export function flagTouchingRegion(edges: EdgeSet, region: Region): Uint8Array {
  const flags = new Uint8Array(edges.count);
  const outline = edgesOf(region);
  const base = edges.horizontal.length >> 2;
  for (const { horizontal, vertical } of [outline, materialAlong(edges, outline)]) {
    forEachInLine(edges.horizontal, horizontal, (edge) => (flags[edge] = 1));
    forEachInLine(edges.vertical, vertical, (edge) => (flags[base + edge] = 1));
  }
  const crowded = crowdedEdges(edges, outline);
  if (crowded.length === 0) return flags;
  const search = new EdgeSearch(gridEdgesOf(region));
  for (const number of crowded) {
    const edge = edges.segment(number);
    const { items, count } = search.around(edge);
    const meetsOutline = items.subarray(0, count).some((other) => meets(edge, search.edges.segment(other)));
    flags[number] = Number(meetsOutline || edgeAround(region, edge.x1, edge.y1) >= 0);
  }
  return flags;
}

/** How many of the region's polygons each edge shares a point with. */
export function countPolygons(edges: EdgeSet, region: Region, cornersJoin: boolean): Int32Array {
  const outlines = regionOutlines(region, cornersJoin);
  const { ofEdge, boxes } = outlines.owners();
  const count = boxes.length >> 2;
  const counts = new Int32Array(edges.count);
  const seen = new Set<number>();
  forEachMeeting(edges, outlines.edges, (edge, other) => {
    const before = seen.size;
    counts[edge] += seen.add(edge * count + ofEdge[other]).size - before;
  });
  const touches = flagTouchingRegion(edges, region);
  return counts.map((met, edge) => met || touches[edge]);
}

/** For how many of the shapes each edge passes a test. The test sees only the edges that are near. */
export function countShapes(
  edges: EdgeSet,
  shapes: ShapeList,
  test: (near: EdgeSet, shape: Region) => Uint8Array,
): Int32Array {
  const counts = new Int32Array(edges.count);
  const search = new EdgeSearch(edges);
  for (const rings of shapes.polygons) {
    const { x1, y1, x2, y2 } = boundsOfPoints(rings[0]);
    const { items, count } = search.within(x1, y1, x2, y2);
    if (count === 0) continue;
    const list = new EdgeList(count);
    for (const edge of items.subarray(0, count)) list.addEdge(edges.segment(edge), edge);
    const { edges: near, tags } = list.finishTagged();
    test(near, mergeShapes({ polygons: [rings] })).forEach((flag, edge) => (counts[tags[edge]] += flag));
  }
  return counts;
}
