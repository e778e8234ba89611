import fc from 'fast-check';
import { planOf } from '../../deck/support';
import { box, polygon } from '../../rules/drawing';
import { checkTiled, covers, drawAll, extentOf, pixelsOf, rectangles, tileSides, triangles } from '../tilings';

const layers = { metal: '1/0', chip: '2/0' };
const ruleOf = (fields: object, id = 'r') => ({ id, check: 'density', layer: 'metal', other: 'chip', ...fields });
const densityPlan = (fields: object) => planOf({ layers, rules: [ruleOf(fields)] });
const chip = box('chip', 0, 0, 10, 10);

describe('density of a whole region', () => {
  const plan = densityPlan({ min: 35, max: 60 });

  test.each([
    [3.499, ['metal covers 34.99 % of chip, needs at least 35 %.']],
    [3.5, []],
    [3.501, []],
    [5.999, []],
    [6, []],
    [6.001, ['metal covers 60.01 % of chip, needs at most 60 %.']],
  ])('a stripe of %d µm', async (width, messages) => {
    const { violations } = await checkTiled(plan, [chip, box('metal', 0, -1, width, 12)], 3000);
    expect(violations.map(({ message }) => message)).toEqual(messages);
  });

  test('one square database unit decides on a large die', async () => {
    const drawing = [
      box('chip', 0, 0, 5000, 5000),
      box('metal', 0, 0, 3000, 5000),
      box('metal', 4000, 0, 4000.001, 0.001),
    ];
    const { violations } = await checkTiled(plan, drawing);
    expect(violations).toHaveLength(1);
    expect(violations[0].measured).toBeGreaterThan(60);
  });

  test('an empty layer covers nothing', async () => {
    const { violations, rules } = await checkTiled(plan, chip);
    expect(violations).toMatchObject([{ measured: 0, limit: 35, unit: '%', bbox: [0, 0, 10, 10] }]);
    expect(rules[0].windows).toEqual([{ bbox: [0, 0, 10, 10], value: 0 }]);
  });

  test('the region is by default the die', async () => {
    const onDie = planOf({ layers, rules: [{ id: 'r', check: 'density', layer: 'metal', min: 50 }] });
    const { violations } = await checkTiled(onDie, [box('chip', 9, 9, 10, 10), box('metal', 0, 0, 4, 5)], 3000);
    expect(violations).toMatchObject([{ measured: 20, bbox: [0, 0, 10, 10] }]);
  });
});

describe('density in windows', () => {
  test.each([
    [0.999, 1],
    [1, 0],
    [1.001, 0],
  ])('the window at the far edge holds a stripe of %d µm', async (width, count) => {
    const drawing = [box('chip', 0, 0, 11, 4), box('metal', 0, 0, 7, 4), box('metal', 7, 0, 7 + width, 4)];
    const { violations } = await checkTiled(densityPlan({ window: 4, min: 25 }), drawing, 1700);
    expect(violations.map(({ bbox }) => bbox)).toEqual(Array(count).fill([7, 0, 11, 4]));
  });

  test('slanted edges count exactly', async () => {
    const drawing = [chip, polygon('metal', 0, 0, 10, 0, 0, 10)];
    const { rules } = await checkTiled(densityPlan({ window: 5, step: 5, min: 1 }), drawing, 1700);
    expect(rules[0].windows?.map(({ value }) => value)).toEqual([100, 50, 50, 0]);
  });

  test('a step that makes millions of windows is refused', async () => {
    await expect(checkTiled(densityPlan({ window: 1, step: '5nm', min: 1 }), chip)).rejects.toThrow(/larger "step"/);
  });

  test.each(['shift', 'clip'])('with "%s", windows hold what counting pixels gives', async (atEdge) => {
    const plan = densityPlan({ window: 5, step: 3, atEdge, min: 30 });
    const startsOf = (low: number, high: number) => {
      const all = Array.from({ length: Math.ceil((high - low) / 3) }, (_, i) => low + 3 * i);
      return atEdge === 'clip' ? all : [...new Set(all.map((start) => Math.max(low, Math.min(start, high - 5))))];
    };
    const region = rectangles(8, 8, 3).filter((list) => list.length > 0);
    const property = fc.asyncProperty(rectangles(12, 5, 10), region, tileSides, async (metal, ground, side) => {
      const pixels = pixelsOf(ground);
      const [x1, y1, x2, y2] = extentOf(pixels);
      const expected = startsOf(y1, y2).flatMap((y) =>
        startsOf(x1, x2).flatMap((x) => {
          const own = pixels.filter((pixel) => covers([[x, y, x + 5, y + 5]], pixel));
          const value = Number(((100 * own.filter((pixel) => covers(metal, pixel)).length) / own.length).toFixed(4));
          return own.length > 0 ? [{ bbox: [x, y, Math.min(x + 5, x2), Math.min(y + 5, y2)], value }] : [];
        }),
      );
      const { rules } = await checkTiled(plan, [drawAll('metal', metal), drawAll('chip', ground)], side);
      expect(rules[0].windows).toEqual(expected);
      expect(rules[0].violations).toBe(expected.filter(({ value }) => value < 30).length);
    });
    await fc.assert(property);
  });

  test('at any angle, windows side by side add up to the whole, however it is tiled', async () => {
    const plan = planOf({ layers, rules: [ruleOf({ min: 100 }, 'whole'), ruleOf({ window: 5, step: 5, min: 100 })] });
    const property = fc.asyncProperty(triangles('metal', 12, 4), tileSides, async (metal, side) => {
      const { rules } = await checkTiled(plan, [chip, metal], side);
      const [whole, quarters] = rules.map(({ windows = [] }) => windows.reduce((sum, { value }) => sum + value, 0));
      expect(quarters / 4).toBeCloseTo(whole, 3);
    });
    await fc.assert(property);
  });
});
