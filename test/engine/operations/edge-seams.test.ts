// Each operation on edges and pairs gives the same in tiles as on whole layers.
import fc from 'fast-check';
import type { PlanNode } from '../../../src/plan/plan';
import '../../support/seed';
import { DBU, layoutFrom } from '../hierarchy';
import { sameWithSeams } from '../seams';

const place = fc.integer({ min: -20, max: 40 }).map((steps) => 2 * steps);
const side = fc.oneof({ weight: 3, arbitrary: fc.integer({ min: 1, max: 4 }) }, fc.integer({ min: 20, max: 70 }));
const shape = fc.tuple(place, place, side, side, fc.nat(9)).map(([x, y, columns, rows, form]) => {
  const [w, h] = [2 * columns, 2 * rows];
  if (form === 0) return [x, y, x + 2 * w, y, x + 2 * w + 2 * h, y + 2 * h, x + 2 * h, y + 2 * h];
  return [x, y, x + w, y, x + w, y + h, x, y + h];
});
const shapes = fc.array(shape, { minLength: 8, maxLength: 24 });

const [A, B, EDGES_A, EDGES_B, PAIRS, LAST] = [0, 1, 2, 3, 4, 5];
const limit = 7 * DBU;
const START = [
  { op: 'drawn', inputs: [], layer: '1/0' },
  { op: 'drawn', inputs: [], layer: '2/0' },
  { op: 'outline', inputs: [A] },
  { op: 'outline', inputs: [B] },
  { op: 'distanceCheck', inputs: [A, B], relation: 'separation', limit },
];

const check = (relation: string, inputs: number[], options = {}) => ({
  op: 'distanceCheck',
  inputs,
  relation,
  limit,
  ...options,
});
const related = (op: string, inputs: number[], relation: string, options = {}) => ({
  op,
  inputs,
  relation,
  invert: false,
  ...options,
});
const length = { length: { min: 5 * DBU, below: 30 * DBU } };
const strip = { begin: DBU, end: 2 * DBU, outward: 3 * DBU, inward: DBU };

const CASES: Record<string, object[]> = {
  width: [check('width', [A])],
  'width in order': [check('width', [A], { order: 'known' })],
  space: [check('space', [A], { metric: 'square' })],
  notch: [check('notch', [A])],
  isolated: [check('isolated', [A], { metric: 'projection' })],
  separation: [],
  enclosing: [check('enclosing', [A, B], { angleLimit: 135, metric: 'projection' })],
  'overlap over a least length': [check('overlap', [A, B], { projection: { min: 9 * DBU } })],
  'width up to a length': [check('width', [A], { projection: { below: 60 * DBU }, transparent: true })],
  'enclosed edges': [check('enclosed', [EDGES_A, EDGES_B], { metric: 'projection' })],
  'merged edges': [
    { op: 'join', inputs: [EDGES_A, EDGES_B], kind: 'edges' },
    { op: 'mergeEdges', inputs: [LAST] },
  ],
  'edges without edges': [{ op: 'combineEdges', inputs: [EDGES_A, EDGES_B], mode: 'not' }],
  intersections: [{ op: 'combineEdges', inputs: [EDGES_A, EDGES_B], mode: 'intersections' }],
  'edges in polygons': [{ op: 'cutEdges', inputs: [EDGES_A, B], keep: 'inside', outline: true }],
  'edges by length': [{ op: 'filterEdges', inputs: [EDGES_A], test: length, invert: true }],
  'edges that touch edges': [related('relatedEdges', [EDGES_A, EDGES_B], 'touching')],
  'edges that touch two polygons': [related('relatedEdges', [EDGES_A, B], 'touching', { count: { min: 2 } })],
  'edges inside polygons': [related('relatedEdges', [EDGES_A, B], 'inside', { invert: true })],
  'edges outside edges': [related('relatedEdges', [EDGES_A, EDGES_B], 'outside')],
  'edges that meet two edges': [{ op: 'edgesMeetingTwo', inputs: [EDGES_A, EDGES_B] }],
  'edges inside shapes': [
    { op: 'drawnShapes', inputs: [], layers: ['2/0'] },
    { op: 'cutEdges', inputs: [EDGES_A, B, LAST], keep: 'inside', outline: false },
  ],
  centers: [{ op: 'edgeSegments', inputs: [EDGES_A], place: 'center', length: 3 * DBU, fraction: 0 }],
  strips: [{ op: 'edgeStrips', inputs: [EDGES_A], kind: 'polygons', ...strip }],
  'boxes of edges': [{ op: 'edgeBoxes', inputs: [EDGES_A], kind: 'polygons', dx: DBU, dy: DBU }],
  'pairs by length': [{ op: 'filterPairs', inputs: [PAIRS], test: { edges: length, both: true }, invert: false }],
  'pairs by distance': [{ op: 'filterPairs', inputs: [PAIRS], test: { distance: { min: DBU } }, invert: false }],
  'pairs that touch edges': [related('relatedPairs', [PAIRS, EDGES_B], 'touching', { count: { min: 3 } })],
  'edges of pairs': [
    { op: 'pairSides', inputs: [PAIRS], side: 'second' },
    { op: 'mergeEdges', inputs: [LAST] },
  ],
  'polygons of pairs': [{ op: 'pairAreas', inputs: [PAIRS], kind: 'polygons', enlargement: DBU }],
  'each polygon of pairs': [{ op: 'pairAreas', inputs: [PAIRS], kind: 'shapes', enlargement: 0 }],
};

test.each(Object.entries(CASES))('%s', async (_, more) => {
  const nodes = [...START, ...more] as PlanNode[];
  await fc.assert(
    fc.asyncProperty(shapes, shapes, async (a, b) => void (await sameWithSeams(layoutFrom({ a, b }), nodes, 32))),
    { numRuns: 2, endOnFailure: true },
  );
});
