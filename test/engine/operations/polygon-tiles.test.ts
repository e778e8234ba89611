import fc from 'fast-check';
import type { ShapeList } from '../../../src/geometry/lists/shape-list';
import { areaOf, type Region } from '../../../src/geometry/region/region';
import type { PlanNode } from '../../../src/plan/plan';
import { boxRing, diagonalShapes, uprightShapes } from '../../geometry/region/wedges';
import { DBU, layoutFrom } from '../hierarchy';
import { sameWithSeams, valueOf } from '../seams';

const RUNS = Number(process.env.RUNS ?? 3);
const [A, B, SHAPES, EDGES] = [0, 1, 2, 3];
const START: PlanNode[] = [
  { op: 'drawn', inputs: [], layer: '1/0' },
  { op: 'drawn', inputs: [], layer: '2/0' },
  { op: 'drawnShapes', inputs: [], layers: ['1/0'] },
  { op: 'edges', inputs: [B] },
];
const shapes = fc.oneof(uprightShapes, diagonalShapes);
const related = (inputs, relation, more = {}) => ({
  op: 'related',
  inputs,
  relation,
  invert: false,
  kind: inputs[0] === A ? 'polygons' : 'shapes',
  ...more,
});
const corners = (kind) => ({ op: 'corners', inputs: [A], turn: { min: 45 }, absolute: false, invert: false, kind });
const move = (inputs, kind) => ({
  op: 'transform',
  inputs,
  mirror: false,
  angle: 0,
  scale: 1,
  dx: 5 * DBU,
  dy: -2 * DBU,
  kind,
});

const NODES = {
  'sizing with cut corners': { op: 'sizeBy', inputs: [A], dx: 5 * DBU, dy: 5 * DBU, limit: 0.4, kind: 'polygons' },
  'shrinking along one axis': { op: 'sizeBy', inputs: [A], dx: -2 * DBU, dy: 0, limit: 1, kind: 'polygons' },
  'sizing shapes': { op: 'sizeBy', inputs: [SHAPES], dx: DBU, dy: 3 * DBU, limit: 1, kind: 'shapes' },
  'counted touching': related([A, B], 'touching', { count: { min: 1, max: 1 } }),
  'touching edges': related([A, EDGES], 'touching', { invert: true }),
  'counted edges': related([A, EDGES], 'touching', { count: { min: 3 } }),
  'overlapping, apart at corners': related([A, B], 'overlapping', { apart: true }),
  'counted covering': related([A, B], 'covering', { count: { min: 1, max: 1 }, invert: true }),
  'shapes inside': related([SHAPES, B], 'inside', { invert: true }),
  'overlapping boxes': related([A, B], 'boxOverlapping'),
  'equal shapes': related([SHAPES, A], 'equal'),
  measures: { op: 'measured', inputs: [A], where: { shape: 'rectilinear' }, invert: false, kind: 'polygons' },
  overlaps: { op: 'overlaps', inputs: [SHAPES], least: 2 },
  holes: { op: 'rings', inputs: [A], keep: 'holes' },
  middles: { op: 'boxParts', inputs: [A], from: [0.5, 0.5], to: [0.5, 0.5], grow: [DBU, DBU], kind: 'shapes' },
  'corner dots': corners('edges'),
  'corner marks': { ...corners('polygons'), op: 'cornerMarks' },
  'corner pairs': corners('edgePairs'),
  'acute corners': { op: 'acuteSpots', inputs: [A] },
  steps: { op: 'edgesOfForm', inputs: [A], form: 'step', invert: true },
  'vertices off the grid': { op: 'offGrid', inputs: [A], stepX: 2 * DBU, stepY: 5 * DBU },
  'at least two partners': {
    op: 'related',
    inputs: [A, B],
    relation: 'touching',
    count: { min: 2 },
    invert: false,
    kind: 'polygons',
  },
  'fewer than two partners': {
    op: 'related',
    inputs: [A, B],
    relation: 'overlapping',
    count: { min: 2 },
    invert: true,
    kind: 'polygons',
  },
  snapping: { op: 'snap', inputs: [A], stepX: 4 * DBU, stepY: 5 * DBU, kind: 'polygons' },
  rounding: { op: 'roundCorners', inputs: [A], inner: 2 * DBU, outer: 4 * DBU, sides: 8 },
  'windows by density': {
    op: 'densityWindows',
    inputs: [A, B],
    range: { min: 0.3 },
    invert: false,
    step: [7 * DBU, 5 * DBU],
    border: [DBU, 0],
    padding: 'ignore',
  },
  'moving polygons': move([A], 'polygons'),
  'moving edges': move([EDGES], 'edges'),
};

test.each(Object.entries(NODES))('%s: tiles give what the whole layer does', async (_, node) => {
  await fc.assert(
    fc.asyncProperty(shapes, shapes, fc.integer({ min: 9, max: 20 }), async (a, b, side) => {
      await sameWithSeams(layoutFrom({ a, b }), [...START, node as PlanNode], side);
    }),
    { numRuns: RUNS },
  );
});

describe('what a far growth misses', () => {
  const boxesOf = (most: number, longest: number) =>
    fc
      .array(
        fc.tuple(fc.nat(150), fc.nat(150), fc.integer({ min: 2, max: longest }), fc.integer({ min: 2, max: longest })),
        { minLength: 1, maxLength: most, size: 'max' },
      )
      .map((all) => all.map(([x, y, width, height]) => boxRing(x, y, x + width, y + height)));

  /** With `hidden`, the growth ends in a node that the engine does not see through. */
  function planOf(op: string, limit: number, steps: number, isConfined: boolean, hidden: boolean) {
    const nodes = ['1/0', '2/0', '3/0'].map((layer): object => ({ op: 'drawn', inputs: [], layer }));
    const by = Math.round(48 / steps) * DBU;
    for (let step = 0, last = 1; step < steps; step++, last = nodes.length - 1) {
      nodes.push({ op: 'sizeBy', inputs: [last], dx: by, dy: by, limit, kind: 'polygons' });
      if (isConfined) nodes.push({ op: 'and', inputs: [2, nodes.length - 1] });
    }
    if (hidden) nodes.push({ op: 'or', inputs: [nodes.length - 1, nodes.length - 1] });
    return [...nodes, { op, inputs: [0, nodes.length - 1] }] as PlanNode[];
  }

  test('is the same with and without sifting', async () => {
    const ops = fc.constantFrom('not', 'notInteracting', 'outside');
    const growths = fc.constantFrom([0, 1], [Math.SQRT2 - 1, 1], [Math.SQRT2 - 1, 3]);
    await fc.assert(
      fc.asyncProperty(
        boxesOf(20, 8),
        boxesOf(3, 8),
        boxesOf(6, 90),
        ops,
        growths,
        fc.boolean(),
        async (a, b, c, op, [limit, steps], isConfined) => {
          const layout = layoutFrom({ a, b, c });
          const plain = await valueOf(layout, planOf(op, limit, steps, isConfined, true));
          expect(await sameWithSeams(layout, planOf(op, limit, steps, isConfined, false), 60)).toEqual(plain);
        },
      ),
      { numRuns: 5 * RUNS },
    );
  });

  test('includes what lies ahead of a sharp tip that the mask leaves', async () => {
    // The first step fills the spike. The cut at its tip ends the second before x = 26, short of the island.
    const c = [[-20, -1, 15, 0, -20, 1], boxRing(27, -5, 60, 5)];
    const layout = layoutFrom({ a: [boxRing(28, -1, 30, 1)], b: [boxRing(-20, -5, 0, 5)], c });
    const missed = await valueOf(layout, planOf('notInteracting', Math.SQRT2 - 1, 2, true, false));
    expect(areaOf(missed as Region)).toBe(4);
  });

  test('includes what lies ahead of an acute tip that a diamond cuts off', async () => {
    const layout = layoutFrom({ a: [boxRing(120, -1, 124, 1)], b: [[0, -3, 100, 0, 0, 3]] });
    expect(areaOf((await valueOf(layout, planOf('notInteracting', 0, 1, false, false))) as Region)).toBe(8);
  });
});

test('a shrink past every margin leaves only the cores of large polygons', async () => {
  const reach = 30 / DBU;
  const [large, justTooLow, rail] = [
    boxRing(0, 0, 2 * reach + 3, 2 * reach + 1),
    boxRing(300, 0, 700, 2 * reach),
    boxRing(0, 300, 700, 304),
  ];
  const nodes = [START[A], { op: 'size', inputs: [A], by: -30 }] as PlanNode[];
  const core = (await sameWithSeams(layoutFrom({ a: [large, justTooLow, rail] }), nodes, 100)) as Region;
  expect([...core.flat]).toEqual([reach, reach, reach + 3, 1, reach + 1, reach, reach + 3, -1]);
});

describe('a hook whose box has its lower left corner in a tile that the hook stays far from', () => {
  const hook = [boxRing(4, 24, 26, 26), boxRing(24, 4, 26, 26)];
  const SEPARATE = { op: 'separate', inputs: [A], cornersJoin: true };
  const boxes = (input: number, kind: string) => ({
    op: 'boxParts',
    inputs: [input],
    from: [0, 0],
    to: [1, 1],
    grow: [0, 0],
    kind,
  });

  test('is handed in as a shape', async () => {
    const { polygons } = (await sameWithSeams(
      layoutFrom({ a: hook }),
      [START[A], SEPARATE] as PlanNode[],
      10,
    )) as ShapeList;
    expect(polygons).toHaveLength(1);
  });

  test('has its box there too', async () => {
    const nodes = [START[A], SEPARATE, boxes(1, 'shapes'), { op: 'merge', inputs: [2] }] as PlanNode[];
    expect(areaOf((await sameWithSeams(layoutFrom({ a: hook }), nodes, 10)) as Region)).toBe(22 * 22);
  });
});
