import { type EdgeSet, edgeSetOf } from '../../../geometry/edges/edge-set';
import { edgeBetween, type Segment } from '../../../geometry/lines/segment';
import { type EdgePairs, PAIR_SIZE } from '../../../geometry/lists/edge-pairs';
import { mergeShapes, separatePolygons, type ShapeList } from '../../../geometry/lists/shape-list';
import { combine } from '../../../geometry/region/merge';
import { isBox } from '../../../geometry/lists/polygon-source';

const endsOf = ({ x1, y1, x2, y2 }: Segment): number[] => [x1, y1, x2, y2].map((value) => Math.round(value) + 0);

export const edgeShapes = (edges: EdgeSet): ShapeList => ({ polygons: edges.segments().map((edge) => [endsOf(edge)]) });

export function edgesAsPairs(edges: EdgeSet): EdgePairs {
  const coordinates = new Int32Array(PAIR_SIZE * edges.count);
  edges.segments().forEach((edge, pair) => {
    const [x1, y1, x2, y2] = endsOf(edge);
    coordinates.set([x1, y1, x2, y2, x2, y2, x1, y1], PAIR_SIZE * pair);
  });
  return { coordinates, symmetric: new Uint8Array(edges.count) };
}

export function rankedEdges({ coordinates: c, symmetric }: EdgePairs, rank: 'first' | 'second'): EdgeSet {
  const edges: Segment[] = [];
  for (let edge = 0, at = 0; at < c.length; edge++, at += 4) {
    const isFirst = edge % 2 === 0 || symmetric[edge >> 1] !== 0;
    if (isFirst === (rank === 'first')) edges.push(edgeBetween(c[at], c[at + 1], c[at + 2], c[at + 3]));
  }
  return edgeSetOf(edges);
}

export function commonShapes(a: ShapeList, b: ShapeList): ShapeList {
  const isSingleBox = ({ polygons }: ShapeList): boolean => polygons.length === 1 && isBox(polygons[0]);
  const [mask, others] = isSingleBox(a) ? [a, b] : [b, a];
  const region = mergeShapes(mask);
  if (!isSingleBox(mask)) return separatePolygons(combine(region, mergeShapes(others), 'and'));
  const cut = others.polygons.map((rings) => combine(region, mergeShapes({ polygons: [rings] }), 'and'));
  return { polygons: cut.flatMap((part) => separatePolygons(part).polygons) };
}
