// Polygons and shorter edges that are made of edges.
import type { EdgeSet } from '../edges/edge-set';
import { segmentBounds } from '../lines/segment';
import { EdgeList } from './edge-list';
import { type Edge, edgeLength, isDot, roundUp } from './grid-lines';
import type { PolygonSink } from './sink';

/** How far a strip reaches past its edge: `begin` at the end that KLayout calls the start, `inward` into the material. */
export interface Strip {
  begin: number;
  end: number;
  outward: number;
  inward: number;
}

export function addStrips({ horizontal, vertical, loose }: EdgeSet, strip: Strip, sink: PolygonSink): void {
  const { begin, end, outward, inward } = strip;
  const { min, max } = Math;
  const addBox = (xa: number, ya: number, xb: number, yb: number): void =>
    sink.addBox(min(xa, xb), min(ya, yb), max(xa, xb), max(ya, yb));
  for (let at = 0, h = horizontal; at < h.length; at += 4) {
    // A dot counts as having its material below.
    const hasTop = h[at + 3] > 0 && h[at + 1] < h[at + 2];
    if (hasTop) addBox(h[at + 1] - end, h[at] - outward, h[at + 2] + begin, h[at] + inward);
    else addBox(h[at + 1] - begin, h[at] - inward, h[at + 2] + end, h[at] + outward);
  }
  for (let at = 0, v = vertical; at < v.length; at += 4) {
    if (v[at + 3] > 0) addBox(v[at] - outward, v[at + 1] - begin, v[at] + inward, v[at + 2] + end);
    else addBox(v[at] - inward, v[at + 1] - end, v[at] + outward, v[at + 2] + begin);
  }
  for (const edge of loose) sink.addRing(stripRing(edge, strip));
}

/** The point that lies so far ahead of (x, y), in the edge's direction, and so far to the left. */
export function shifted(edge: Edge, x: number, y: number, ahead: number, left: number): [number, number] {
  const length = edgeLength(edge);
  const [dx, dy] = [(edge.x2 - edge.x1) / length, (edge.y2 - edge.y1) / length];
  return [roundUp(x + ahead * dx - left * dy), roundUp(y + ahead * dy + left * dx)];
}

const stripRing = (edge: Edge, { begin, end, outward, inward }: Strip): number[] => [
  ...shifted(edge, edge.x1, edge.y1, -end, -outward),
  ...shifted(edge, edge.x2, edge.y2, begin, -outward),
  ...shifted(edge, edge.x2, edge.y2, begin, inward),
  ...shifted(edge, edge.x1, edge.y1, -end, inward),
];

/** Each edge's box, grown by dx and dy. */
export function addEdgeBoxes(
  { horizontal: h, vertical: v, loose }: EdgeSet,
  dx: number,
  dy: number,
  sink: PolygonSink,
): void {
  for (let at = 0; at < h.length; at += 4) sink.addBox(h[at + 1] - dx, h[at] - dy, h[at + 2] + dx, h[at] + dy);
  for (let at = 0; at < v.length; at += 4) sink.addBox(v[at] - dx, v[at + 1] - dy, v[at] + dx, v[at + 2] + dy);
  for (const { x1, y1, x2, y2 } of loose.map(segmentBounds)) {
    sink.addBox(roundUp(x1) - dx, roundUp(y1) - dy, roundUp(x2) + dx, roundUp(y2) + dy);
  }
}

/** Where on its edge a part lies, going as KLayout does, with the material on the right. */
export type Place = 'start' | 'center' | 'end';

const SHARE_BEFORE: Record<Place, number> = { end: 0, center: 0.5, start: 1 };

/** A part of each edge, as long as `length` or that fraction of the edge, whichever is more. It may jut out. */
export function edgeParts(edges: EdgeSet, place: Place, length: number, fraction: number): EdgeSet {
  const parts = new EdgeList(edges.count);
  const before = SHARE_BEFORE[place];
  for (let number = 0; number < edges.count; number++) {
    const edge = edges.segment(number);
    const { x1, y1, x2, y2 } = edge;
    const share = isDot(edge) ? 1 : Math.max(length / edgeLength(edge), fraction);
    const from = before * (1 - share);
    const to = from + share;
    parts.add(
      roundUp(x1 + from * (x2 - x1)),
      roundUp(y1 + from * (y2 - y1)),
      roundUp(x1 + to * (x2 - x1)),
      roundUp(y1 + to * (y2 - y1)),
    );
  }
  return parts.finish();
}
