import { boxRing } from '../geometry/region/wedges';
import { check, DBU, deckOf, layoutFrom } from '../engine/hierarchy';

const ELL = [0, 0, 20, 0, 20, 9, 10, 9, 10, 20, 0, 20];
const LAYOUT = layoutFrom({ a: [ELL], b: [boxRing(2, 2, 4, 4), boxRing(6, 2, 8, 4), boxRing(20, 0, 22, 2)] });

test.each([
  [{ size: 'a', by: -6 * DBU, along: 'x' }, [[6, 0, 14, 9]]],
  [{ size: 'a', by: 2 * DBU, along: 'y' }, [[0, -2, 20, 22]]],
  [{ not: ['a', { hulls: { not: ['a', 'b'] } }] }, []],
  [{ vertices: 'a', angle: { above: 180 } }, [[9, 8, 11, 10]]],
  [{ xor: ['a', { snap: 'a', step: 5 * DBU }] }, [[10, 9, 20, 10]]],
  [{ moved: 'a', x: -3 * DBU }, [[-3, 0, 17, 20]]],
  [{ overlapping: ['a', 'b'], count: 2 }, [[0, 0, 20, 20]]],
  [{ overlapping: ['a', 'b'], count: { min: 3 } }, []],
])('%j', async (layer, boxes) => {
  const { violations } = await check(LAYOUT, deckOf({ check: 'forbidden', layer }));
  expect(violations.map(({ bbox }) => bbox.map((value) => value / DBU))).toEqual(boxes);
});

test('an octagon cannot grow along one axis', () => {
  const layer = { size: 'a', by: 1, along: 'x', corners: 'octagon' };
  expect(() => deckOf({ check: 'forbidden', layer })).toThrow(/both axes/);
});
