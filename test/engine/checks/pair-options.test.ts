import fc from 'fast-check';
import { planOf } from '../../deck/support';
import { box, type Drawing, polygon, ring } from '../../rules/drawing';
import { checkTiled, drawAll, rectangles, tileSides, triangles } from '../tilings';

const LAYERS = { A: '1/0', B: '2/0' };

async function measured(rule: object, ...drawing: Drawing[]) {
  const plan = planOf({ layers: LAYERS, rules: [{ id: 'r', check: 'space', layer: 'A', min: 1, ...rule }] });
  return (await checkTiled(plan, drawing, 1700)).violations.map((violation) => violation.measured);
}

/** Two squares whose nearest corners are that far apart in x and y. */
const apart = (x: number, y: number) => [box('A', -3, -3, 0, 0), box('A', x, y, x + 3, y + 3)];

test.each([
  ['projection', 0.999, -1, [0.999]],
  ['projection', 1, -1, []],
  ['projection', 1.001, -1, []],
  ['projection', 0.5, -0.001, [0.5]],
  ['projection', 0.5, 0, []],
  ['projection', 0.5, 0.5, []],
  ['square', 0.999, 0.999, [0.999, 0.999]],
  ['square', 0.999, 1, []],
  ['square', 1.001, 0.2, []],
  ['euclidean', 0.999, 0.999, []],
])('the %s metric, with corners %d by %d apart', async (metric, x, y, expected) => {
  expect(await measured({ metric }, apart(x, y))).toEqual(expected);
});

test.each([
  [{ above: 5 }, [4.999, 5], [5.001]],
  [{ min: 5 }, [4.999], [5, 5.001]],
  [{ max: 5 }, [5.001], [4.999, 5]],
])('a parallel run of %j is measured over the seams', async (parallelRun, passing, failing) => {
  const along = (run: number) => measured({ parallelRun }, box('A', -9, -1, run, 0), box('A', 0, 0.5, 20, 2));
  for (const run of passing) expect(await along(run)).toEqual([]);
  for (const run of failing) expect(await along(run)).toEqual([0.5]);
});

test('beside wide metal, only the wide stretch is part of the run', async () => {
  const rule = { widerThan: 2, parallelRun: { above: 5 } };
  const along = (run: number) =>
    measured(rule, box('A', 0, -3, run, 0), box('A', 0, -1, 20, 0), box('A', 0, 0.5, 20, 1));
  expect([await along(5), await along(5.001)]).toEqual([[], [0.5]]);
});

test.each([1, -1])(
  "projection finds a chamfer whose near part lies beside the wire's: mirrored by %d",
  async (sign) => {
    const points = (...list: number[]) => polygon('A', ...list.map((value, i) => (i % 2 === 0 ? sign * value : value)));
    const drawing = [points(-3, -1, 0, -1, 0, 0, -3, 0), points(0, 0.8, 2, 0.8, 2, 3, -0.8, 3, -0.8, 1.6)];
    expect(await measured({ metric: 'projection', min: 1.2 }, drawing)).toHaveLength(1);
  },
);

test('parallelOnly leaves out edges that are a hair askew', async () => {
  const beside = (x: number) => [box('A', -3, 0, 0, 3), polygon('A', 0.5, 0, 3, 0, 3, 3, x, 3)];
  expect(await measured({ parallelOnly: true }, beside(0.5))).toEqual([0.5]);
  expect(await measured({ parallelOnly: true }, beside(0.501))).toEqual([]);
  expect(await measured({}, beside(0.501))).toEqual([0.5]);
});

test.each([
  [0, []],
  [0.001, [0.001]],
])('allowAbutting with a gap of %d', async (gap, expected) => {
  const rule = { check: 'separation', other: 'B', allowAbutting: true };
  expect(await measured(rule, box('A', -3, 0, 0, 9), box('B', gap, 0, 3, 9))).toEqual(expected);
});

test.each([
  ['samePolygon', [0.5]],
  ['differentPolygons', [0.7]],
])('between %s follows a polygon however far it runs', async (between, expected) => {
  const hook = [box('A', 0, 0, 2, 12), box('A', 0, 10, 9, 12), box('A', 7, 0, 9, 12), box('A', 2.5, 0, 9, 2)];
  const island = [ring('A', 14, 0, 18, 4, 1), box('A', 14.7, 1, 17, 3)];
  expect(await measured({ between }, hook, island)).toEqual(expected);
});

describe('edge layers', () => {
  const diagonals = { select: { edges: 'A' }, where: { angle: 45 } };

  test('only their edges are measured', async () => {
    const wire = (d: number) => [polygon('A', 0, 0, d, 0, 5 + d, 5, 5, 5), box('A', 10, 0, 10.1, 5)];
    expect(await measured({ check: 'width', layer: diagonals }, wire(1.415))).toEqual([]);
    expect(await measured({ check: 'width', layer: diagonals }, wire(1.414))).toEqual([0.99985]);
  });

  test('nothing blocks the way between them', async () => {
    const wires = [0, 0.4, 0.8].map((x) => box('A', x, 0, x + 0.2, 5));
    expect(await measured({}, wires)).toEqual([0.2, 0.2]);
    expect((await measured({ layer: { edges: 'A' } }, wires)).sort()).toEqual([0.2, 0.2, 0.6]);
  });
});

test('no option depends on the tiling', async () => {
  const rules = [
    { check: 'space', metric: 'projection' },
    { check: 'width', metric: 'square' },
    { check: 'space', parallelRun: { above: 1.5 } },
    { check: 'space', between: 'samePolygon' },
    { check: 'separation', other: 'B', allowAbutting: true },
    { check: 'extension', other: 'B', metric: 'projection', parallelOnly: true },
    { check: 'separation', other: { edges: 'B' } },
  ];
  const plan = planOf({
    layers: LAYERS,
    rules: rules.map((rule, i) => ({ id: `${i}`, layer: 'A', min: 1.5, ...rule })),
  });
  const layer = (name: string) =>
    fc.tuple(
      rectangles(9, 5, 4).map((list) => drawAll(name, list)),
      triangles(name, 9, 2),
    );
  const property = fc.asyncProperty(layer('A'), layer('B'), tileSides, async (a, b, tileSide) => {
    await checkTiled(plan, [a, b], tileSide);
  });
  await fc.assert(property, { numRuns: 25 });
});
