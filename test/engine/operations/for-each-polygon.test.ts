import fc from 'fast-check';
import type { EdgeSet } from '../../../src/geometry/edges/edge-set';
import { polygonsOf } from '../../../src/geometry/polygons/polygons';
import type { Region } from '../../../src/geometry/region/region';
import type { ForEachPolygon } from '../../../src/plan/nodes/expressions';
import type { PlanNode } from '../../../src/plan/plan';
import { planOf } from '../../deck/support';
import { layoutOf } from '../../rules/drawing';
import { perimeterOf } from '../nets/pixel-nets';
import { sameWithSeams } from '../seams';
import { drawAll, extentOf, polygonsIn, type Rectangle, rectangles, tileSides } from '../tilings';

const deck = planOf({ layers: { a: '1/0', b: '2/0' }, rules: [{ id: 'any', check: 'forbidden', layer: 'a' }] });
const RUNS = { numRuns: Number(process.env.RUNS ?? 15) };

/** Its inputs are the layers a and b. */
function loopOver(a: Rectangle[], b: Rectangle[], side: number, fields: Partial<ForEachPolygon>) {
  const nodes = [
    { op: 'drawn', inputs: [], layer: '1/0' },
    { op: 'drawn', inputs: [], layer: '2/0' },
    { op: 'forEachPolygon', reach: 0, spread: 0, staysNear: true, apartAtCorners: [], ...fields },
  ];
  return sameWithSeams(layoutOf([drawAll('a', a), drawAll('b', b)], deck), nodes as PlanNode[], side);
}

test('a result that is remembered holds in the next tile', async () => {
  const steps = [
    { op: 'part', inputs: [], position: 0 },
    { op: 'merge', inputs: [0] },
    { op: 'outline', inputs: [1] },
    { op: 'withTotal', inputs: [2], kind: 'edges', of: 'length', range: { max: 8 }, invert: false },
  ];
  const property = fc.asyncProperty(rectangles(20, 3, 25), tileSides, async (a, side) => {
    const edges = (await loopOver(a, [], side, { inputs: [0], kind: 'edges', steps })) as EdgeSet;
    const length = edges.segments().reduce((sum, { x1, y1, x2, y2 }) => sum + Math.abs(x2 - x1 + y2 - y1), 0);
    const perimeters = polygonsIn(a).map(perimeterOf);
    expect(length / 1000).toBe(perimeters.reduce((sum, each) => sum + (each <= 8 ? each : 0), 0));
  });
  await fc.assert(property, RUNS);
});

test.each([0, 1.001])('a primary sees the polygons whose box is less than %d µm from its own', async (reach) => {
  const steps = [
    { op: 'part', inputs: [], position: 1 },
    { op: 'withTotal', inputs: [0], kind: 'shapes', of: 'count', range: { min: 1, max: 1 }, invert: false },
  ];
  const sees = ([x1, y1, x2, y2]: Rectangle, [u1, v1, u2, v2]: Rectangle) =>
    Math.max(u1 - x2, x1 - u2, v1 - y2, y1 - v2) < reach;
  const property = fc.asyncProperty(rectangles(15, 4, 12), rectangles(15, 6, 10), tileSides, async (a, b, side) => {
    const fields = { kind: 'polygons', selects: true, reach, steps } as const;
    const found = polygonsOf((await loopOver(a, b, side, { ...fields, inputs: [0, 1] })) as Region);
    const others = polygonsIn(b).map(extentOf);
    const expected = polygonsIn(a)
      .map(extentOf)
      .filter((box) => others.filter((other) => sees(box, other)).length === 1);
    const boxes = [...found.areas.keys()].map((polygon) =>
      Object.values(found.boundsOf(polygon)).map((at) => at / 1000),
    );
    expect(boxes.sort()).toEqual(expected.sort());
  });
  await fc.assert(property, RUNS);
});

test('a primary counts a ring around it that its tile sees nothing of', async () => {
  const steps = [
    { op: 'part', inputs: [], position: 1 },
    { op: 'withTotal', inputs: [0], kind: 'shapes', of: 'count', range: { min: 1 }, invert: false },
  ];
  const ring: Rectangle[] = [[0, 0, 100, 1], [0, 99, 100, 100], [0, 0, 1, 100], [99, 0, 100, 100]]; // prettier-ignore
  const fields = { kind: 'polygons', selects: true, steps, inputs: [0, 1] } as Partial<ForEachPolygon>;
  const found = (await loopOver([[52, 52, 53, 53]], ring, 10_000, fields)) as Region;
  expect([...found.flat]).toEqual([52_000, 52_000, 53_000, 1, 53_000, 52_000, 53_000, -1]);
});
