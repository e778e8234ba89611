import { type EdgeSet, edgeSetOf } from '../../../geometry/edges/edge-set';
import { type EdgePairs, PAIR_SIZE } from '../../../geometry/lists/edge-pairs';
import type { ShapeList } from '../../../geometry/lists/shape-list';
import type { ExpressionNode } from '../../../plan/nodes/expressions';
import type { Operation } from '../../model/operation';

/** The numbers of the first elements of each key. */
function firstOfEach(count: number, keyOf: (element: number) => string): number[] {
  const firsts = new Map<string, number>();
  for (let element = count - 1; element >= 0; element--) firsts.set(keyOf(element), element);
  return [...firsts.values()].sort((a, b) => a - b);
}

/** The same from whichever vertex the ring starts. */
function ringKey(ring: number[]): string {
  let start = 0;
  for (let at = 2; at < ring.length; at += 2) {
    if ((ring[at + 1] - ring[start + 1] || ring[at] - ring[start]) < 0) start = at;
  }
  return [...ring.slice(start), ...ring.slice(0, start)].join();
}

function distinctShapes({ polygons, properties }: ShapeList): ShapeList {
  const kept = firstOfEach(polygons.length, (i) => `${properties?.[i]} ${polygons[i].map(ringKey).join('/')}`);
  return { polygons: kept.map((i) => polygons[i]), properties: properties && kept.map((i) => properties[i]) };
}

function distinctEdges(edges: EdgeSet): EdgeSet {
  const all = edges.segments();
  const kept = firstOfEach(all.length, (i) => `${all[i].x1},${all[i].y1},${all[i].x2},${all[i].y2}`);
  return kept.length === all.length ? edges : edgeSetOf(kept.map((i) => all[i]));
}

function distinctPairs({ coordinates, symmetric }: EdgePairs): EdgePairs {
  const pairAt = (pair: number): Int32Array => coordinates.subarray(PAIR_SIZE * pair, PAIR_SIZE * (pair + 1));
  const kept = firstOfEach(symmetric.length, (pair) => {
    const edges = [pairAt(pair).subarray(0, 4).join(), pairAt(pair).subarray(4).join()];
    return symmetric[pair] ? edges.sort().join('|') : edges.join('/');
  });
  const result = new Int32Array(PAIR_SIZE * kept.length);
  kept.forEach((pair, to) => result.set(pairAt(pair), PAIR_SIZE * to));
  return { coordinates: result, symmetric: Uint8Array.from(kept, (pair) => symmetric[pair]) };
}

export const distinct: Operation<ExpressionNode & { op: 'distinct' }> = {
  apply({ kind }, [value]) {
    if (kind === 'shapes') return distinctShapes(value as ShapeList);
    return kind === 'edges' ? distinctEdges(value as EdgeSet) : distinctPairs(value as EdgePairs);
  },
};
