import fc from 'fast-check';
import { compileProgram } from '../../src/engine/compiler/compile';
import { makeSetup } from '../../src/engine/compiler/setup';
import { isEmptyLayer } from '../../src/engine/stored/kinds';
import type { Layout } from '../../src/layout/model';
import { kindOf, type PlanNode } from '../../src/plan/plan';
import { boxRing, diagonalShapes, uprightShapes } from '../geometry/region/wedges';
import { DBU, layoutFrom } from './hierarchy';
import { sameWithSeams } from './seams';

/** Node 2 is a without its small polygons. */
const SOME: PlanNode[] = [
  { op: 'drawn', inputs: [], layer: '1/0' },
  { op: 'select', inputs: [0], where: { area: { below: 2 } }, invert: false },
  { op: 'not', inputs: [0, 1] },
];
const OFF_GRID: PlanNode[] = [...SOME, { op: 'offGrid', inputs: [2], stepX: 2 * DBU, stepY: 2 * DBU }];
const slanted = (...angles: number[]): PlanNode[] => [
  ...SOME,
  { op: 'outline', inputs: [2] },
  {
    op: 'filterEdges',
    inputs: [3],
    invert: true,
    test: { absolute: true, angles: angles.map((angle) => ({ min: angle, max: angle })) },
  },
];

function isProven(layout: Layout, nodes: PlanNode[]) {
  const setup = makeSetup(
    layout,
    layout.topCells[0],
    { name: '', nodes, layers: [], rules: [] },
    { wanted: [nodes.length - 1] },
  );
  return compileProgram(setup).wanted[0].isProvenEmpty;
}

const isEmpty = async (layout: Layout, nodes: PlanNode[]) =>
  isEmptyLayer(kindOf(nodes[nodes.length - 1]) as 'edges', await sameWithSeams(layout, nodes, 9));

test.each([
  ['on the grid', { x: 4 }, true],
  ['placed off it', { x: 3 }, false],
  ['repeated off it', { array: [2, 1, 31, 0] as [number, number, number, number] }, false],
])('a box %s', async (_, placed, isClean) => {
  const layout = layoutFrom({ a: [boxRing(0, 0, 20, 20)] }, { placed: [{ cell: 0, ...placed }] });
  expect([isProven(layout, OFF_GRID), await isEmpty(layout, OFF_GRID)]).toEqual([isClean, isClean]);
});

test('a vertex off the grid counts only in the polygons that are asked about', async () => {
  expect(await isEmpty(layoutFrom({ a: [boxRing(0, 0, 20, 20), boxRing(31, 0, 33, 2)] }), OFF_GRID)).toBe(true);
});

test('a diagonal is proven to be one, and not to be upright', async () => {
  const layout = layoutFrom({ a: [[0, 0, 20, 0, 20, 20]] });
  expect([isProven(layout, slanted(0, 45, 90)), await isEmpty(layout, slanted(0, 90))]).toEqual([true, false]);
});

test('what is proven empty is empty when it is worked out', async () => {
  await fc.assert(
    fc.asyncProperty(fc.oneof(uprightShapes, diagonalShapes), fc.constantFrom(1, 2), async (rings, scale) => {
      const layout = layoutFrom({ a: rings.map((ring) => ring.map((value) => value * scale)) });
      for (const nodes of [OFF_GRID, slanted(0, 90), slanted(0, 45, 90)]) {
        // Sizing by nothing changes no polygon, but hides the drawn layer from the proof.
        const hidden = nodes.map((node, id): PlanNode =>
          id === 1 ? { op: 'size', inputs: [0], by: 0 } : id === 2 ? { op: 'or', inputs: [1, 1] } : node,
        );
        if (isProven(layout, nodes)) expect(await isEmpty(layout, hidden)).toBe(true);
      }
    }),
    { numRuns: 12 },
  );
});
