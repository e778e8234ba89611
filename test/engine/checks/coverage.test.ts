import fc from 'fast-check';
import { planOf } from '../../deck/support';
import { box } from '../../rules/drawing';
import { checkTiled, covers, drawAll, extentOf, polygonsIn, rectangles, tileSides, triangles } from '../tilings';

const plan = planOf({
  layers: { plate: '1/0', slit: '2/0' },
  rules: [{ id: 'r', check: 'coverage', layer: 'plate', other: 'slit', min: 6, max: 50 }],
});

test.each([
  [0.599, ['slit covers 5.99 % of plate, needs at least 6 %.']],
  [0.6, []],
  [0.601, []],
  [4.999, []],
  [5, []],
  [5.001, ['slit covers 50.01 % of plate, needs at most 50 %.']],
])('a slit of %d µm', async (width, messages) => {
  const { violations } = await checkTiled(plan, [box('plate', 0, 0, 10, 10), box('slit', 0, -1, width, 12)], 3000);
  expect(violations.map(({ message }) => message)).toEqual(messages);
});

test('each polygon is covered as far as counting pixels says', async () => {
  const property = fc.asyncProperty(
    rectangles(12, 5, 8),
    rectangles(12, 4, 8),
    tileSides,
    async (plates, slits, side) => {
      const expected = polygonsIn(plates).flatMap((pixels) => {
        const percent = (100 * pixels.filter((pixel) => covers(slits, pixel)).length) / pixels.length;
        return percent < 6 || percent > 50 ? [`${extentOf(pixels)} ${Number(percent.toFixed(4))}`] : [];
      });
      const { violations } = await checkTiled(plan, [drawAll('plate', plates), drawAll('slit', slits)], side);
      expect(violations.map(({ bbox, measured }) => `${bbox} ${measured}`).sort()).toEqual(expected.sort());
    },
  );
  await fc.assert(property);
});

test('the tiles leave no trace at any angle', async () => {
  const drawings = fc.tuple(triangles('plate', 12, 3), triangles('slit', 12, 3));
  await fc.assert(
    fc.asyncProperty(drawings, tileSides, async (drawing, side) => void (await checkTiled(plan, drawing, side))),
  );
});
