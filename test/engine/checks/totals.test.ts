import fc from 'fast-check';
import { planOf } from '../../deck/support';
import { box, cell, repeat } from '../../rules/drawing';
import { checkTiled, drawAll, pixelsOf, polygonsIn, rectangles, tileSides } from '../tilings';

const planFor = (check: string, max: number) =>
  planOf({ layers: { mim: '1/0' }, rules: [{ id: 'r', check, layer: 'mim', max }] });
const [countPlan, areaPlan] = [planFor('count', 2), planFor('totalArea', 20)];

test.each([
  [1, []],
  [2, []],
  [3, Array(3).fill('mim has 3 polygons, may have 2.')],
])('a count of %d', async (count, messages) => {
  const { violations } = await checkTiled(
    countPlan,
    repeat(count, (i) => box('mim', 2 * i, 0, 2 * i + 1, 5)),
    700,
  );
  expect(violations.map(({ message }) => message)).toEqual(messages);
});

test.each([
  [9.999, []],
  [10, []],
  [10.001, [{ message: 'mim has a total area of 20.001 µm², may have 20 µm².', bbox: [0, 0, 10.001, 3] }]],
])('a total area of 10 and %d µm²', async (length, expected) => {
  const { violations } = await checkTiled(areaPlan, [box('mim', 0, 0, 10, 1), box('mim', 0, 2, length, 3)], 1700);
  expect(violations).toMatchObject(expected);
});

test("too many polygons are the top cell's violation, wherever they are drawn", async () => {
  const cells = repeat(3, (i) => cell(`C${i}`, box('mim', 2 * i, 0, 2 * i + 1, 5)));
  const { violations } = await checkTiled(countPlan, cells);
  expect(violations.map(({ owner }) => owner.cell)).toEqual(['TOP', 'TOP', 'TOP']);
});

test('count and area are those of the pixels', async () => {
  const property = fc.asyncProperty(rectangles(12, 4, 10), tileSides, async (shapes, side) => {
    const measure = async (plan: typeof countPlan) =>
      (await checkTiled(plan, drawAll('mim', shapes), side)).violations.map(({ measured }) => measured);
    const [count, area] = [polygonsIn(shapes).length, pixelsOf(shapes).length];
    expect(await measure(countPlan)).toEqual(count > 2 ? Array(count).fill(count) : []);
    expect(await measure(areaPlan)).toEqual(area > 20 ? [area] : []);
  });
  await fc.assert(property);
});
