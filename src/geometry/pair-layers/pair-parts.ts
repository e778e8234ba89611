// Edges and polygons that are made of pairs.
import { EdgeList } from '../edge-layers/edge-list';
import { type Edge, isDot } from '../edge-layers/grid-lines';
import type { PolygonSink } from '../edge-layers/sink';
import { shifted } from '../edge-layers/strips';
import type { EdgeSet } from '../edges/edge-set';
import { type EdgePairs, PAIR_SIZE } from '../lists/edge-pairs';
import { edgeAt, measurePair } from './pair-list';
import { newCorners, writeCorners } from './quadrangle';

/** Either edge of a symmetric pair is on each side. */
export function edgesOfPairs({ coordinates: c, symmetric }: EdgePairs, side: 'first' | 'second' | 'both'): EdgeSet {
  const edges = new EdgeList((side === 'both' ? 2 : 1) * symmetric.length);
  for (let pair = 0, at = 0; pair < symmetric.length; pair++, at += PAIR_SIZE) {
    if (side !== 'second' || symmetric[pair]) edges.add(c[at], c[at + 1], c[at + 2], c[at + 3]);
    if (side !== 'first' || symmetric[pair]) edges.add(c[at + 4], c[at + 5], c[at + 6], c[at + 7]);
  }
  return edges.finish();
}

/** Each pair's box, grown by dx and dy. */
export function addPairBoxes({ coordinates }: EdgePairs, dx: number, dy: number, sink: PolygonSink): void {
  const box = new Int32Array(4);
  for (let at = 0; at < coordinates.length; at += PAIR_SIZE) {
    measurePair(coordinates, at, box);
    sink.addBox(box[0] - dx, box[1] - dy, box[2] + dx, box[3] + dy);
  }
}

/**
 * The area between each pair's edges. With an enlargement, each edge moves outwards and grows at both ends. It adds those
 * that are boxes, and returns the rings of the others.
 */
export function addPairAreas({ coordinates }: EdgePairs, enlargement: number, sink: PolygonSink): number[][] {
  const rings: number[][] = [];
  const [corners, box] = [newCorners(), new Int32Array(4)];
  for (let at = 0; at < coordinates.length; at += PAIR_SIZE) {
    writeCorners(coordinates, at, corners);
    if (enlargement >= 0 && isBox(corners)) {
      measurePair(corners, 0, box);
      sink.addBox(box[0] - enlargement, box[1] - enlargement, box[2] + enlargement, box[3] + enlargement);
    } else rings.push(enlarged(edgeAt(corners, 0), edgeAt(corners, 4), enlargement));
  }
  return rings;
}

function isBox(c: Int32Array): boolean {
  const isFlat = c[1] === c[3] && c[5] === c[7] && c[0] === c[6] && c[2] === c[4];
  const isUpright = c[0] === c[2] && c[4] === c[6] && c[1] === c[7] && c[3] === c[5];
  return isFlat && isUpright ? c[0] === c[4] && c[1] === c[5] : isFlat || isUpright;
}

/** The edges run clockwise. A dot stays where it is, but two dots become a line with a width. */
function enlarged(a: Edge, b: Edge, by: number): number[] {
  if (isDot(a) && isDot(b)) {
    const line = { x1: a.x1, y1: a.y1, x2: b.x1, y2: b.y1 };
    if (isDot(line)) return [];
    const sides = (x: number, y: number, left: number): number[] =>
      [-left, left].flatMap((way) => shifted(line, x, y, 0, way));
    return [...sides(a.x1, a.y1, by), ...sides(b.x1, b.y1, -by)];
  }
  return [a, b].flatMap((edge) =>
    isDot(edge)
      ? [edge.x1, edge.y1]
      : [...shifted(edge, edge.x1, edge.y1, -by, by), ...shifted(edge, edge.x2, edge.y2, by, by)],
  );
}
