import fc from 'fast-check';
import type { Region } from '../../../src/geometry/region/region';
import type { PlanNode } from '../../../src/plan/plan';
import { edgeList } from '../../geometry/region/support';
import { boxRing, diagonalShapes } from '../../geometry/region/wedges';
import { check, DBU, deckOf, flattened, layoutFrom, type Sketch } from '../hierarchy';
import { valueOf } from '../seams';

const DRAWN: PlanNode[] = [{ op: 'drawn', inputs: [], layer: '1/0' }];
const step = fc.integer({ min: -25, max: 25 });
const placed = (cell: number) =>
  fc.record({
    cell: fc.constant(cell),
    orientation: fc.nat(7),
    x: step,
    y: step,
    array: fc.tuple(fc.integer({ min: 2, max: 3 }), fc.integer({ min: 1, max: 3 }), step, step),
  });

test('cells that are merged from the bottom up give the flat layer, in any orientation and with slanted edges', async () => {
  const few = diagonalShapes.map((rings) => rings.slice(0, 2));
  const property = fc.asyncProperty(few, few, placed(0), placed(1), placed(1), async (leaf, own, inner, ...outer) => {
    const sketches: Sketch[] = [{ a: leaf }, { a: own, placed: [inner] }, { placed: outer }];
    const flat = (await valueOf(layoutFrom(flattened(sketches)), DRAWN)) as Region;
    const nested = (await valueOf(layoutFrom(...sketches), DRAWN, { tileSide: 60, cuts: 'needed' })) as Region;
    expect(edgeList(nested)).toEqual(edgeList(flat));
  });
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 40) });
});

test('a layer of many shapes that merge to a few is judged whole', async () => {
  const layout = layoutFrom(
    { a: [boxRing(0, 0, 12, 5)] },
    { placed: [{ cell: 0, array: [400, 1, 10, 0] }] },
    { a: [boxRing(0, -20, 9, -11)], placed: [{ cell: 1, array: [1, 100, 0, 10] }] },
  );
  const { violations } = await check(layout, deckOf({ check: 'area', layer: 'a', min: 20_000 * DBU * DBU }));
  expect(violations.map(({ bbox }) => bbox.map((value) => value / DBU))).toEqual([[0, -20, 9, -11]]);
});
