import { EdgeSet } from '../../geometry/edges/edge-set';
import { type EdgePairs, PAIR_SIZE } from '../../geometry/lists/edge-pairs';
import type { ShapeList } from '../../geometry/lists/shape-list';
import type { Texts } from '../../geometry/lists/texts';
import type { Value, ValueKind } from '../model/values';

const sortedIndices = (count: number, compare: (a: number, b: number) => number): number[] =>
  Array.from({ length: count }, (_, i) => i).sort(compare);

const byRecord =
  (records: Int32Array, size: number) =>
  (a: number, b: number): number => {
    for (let field = 0; field < size; field++) {
      const order = records[size * a + field] - records[size * b + field];
      if (order !== 0) return order;
    }
    return 0;
  };

function reordered(records: Int32Array, size: number, order: number[]): Int32Array {
  return records.map((_, at) => records[size * order[Math.floor(at / size)] + (at % size)]);
}

const sortedQuads = (quads: Int32Array): Int32Array =>
  reordered(quads, 4, sortedIndices(quads.length >> 2, byRecord(quads, 4)));

function compareRings(a: number[], b: number[]): number {
  const at = a.findIndex((value, i) => value !== b[i]);
  return at < 0 || at >= b.length ? a.length - b.length : a[at] - b[at];
}

/** The elements in an order that shows neither the seams nor the order in the file. */
export function inOrder(kind: ValueKind, layer: Value): Value {
  if (layer instanceof EdgeSet) {
    const loose = layer.loose.toSorted((a, b) => a.x1 - b.x1 || a.y1 - b.y1 || a.x2 - b.x2 || a.y2 - b.y2);
    return new EdgeSet(sortedQuads(layer.horizontal), sortedQuads(layer.vertical), loose);
  }
  if (kind === 'edgePairs') {
    const { coordinates, symmetric } = layer as EdgePairs;
    const order = sortedIndices(symmetric.length, byRecord(coordinates, PAIR_SIZE));
    return {
      coordinates: reordered(coordinates, PAIR_SIZE, order),
      symmetric: Uint8Array.from(order, (i) => symmetric[i]),
    };
  }
  if (kind === 'texts') {
    const { strings, points } = layer as Texts;
    const byPlace = byRecord(points, 2);
    const order = sortedIndices(strings.length, (a, b) => byPlace(a, b) || (strings[a] < strings[b] ? -1 : 1));
    return { strings: order.map((i) => strings[i]), points: reordered(points, 2, order) };
  }
  if (kind !== 'shapes') return layer;
  const { polygons, properties } = layer as ShapeList;
  const order = sortedIndices(polygons.length, (a, b) => compareRings(polygons[a][0], polygons[b][0]));
  return { polygons: order.map((i) => polygons[i]), properties: properties && order.map((i) => properties[i]) };
}
