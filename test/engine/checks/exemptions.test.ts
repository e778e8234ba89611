import { planOf, withRule } from '../../deck/support';
import { box, type Drawing, polygon } from '../../rules/drawing';
import { checkTiled } from '../tilings';

/** The boxes of the violations, which must be the same with seams everywhere. */
async function violationsOf(rule: object, ...drawing: Drawing[]) {
  const { violations } = await checkTiled(planOf(withRule(rule)), drawing, 370);
  return violations.map(({ bbox }) => bbox);
}

describe('exceptAcross', () => {
  const rule = { check: 'space', layer: 'met1', min: 1, exceptAcross: 'via' };
  const lines = [box('met1', -1, 0, 0, 2), box('met1', 0.8, 0, 2, 2)];

  test.each([
    ['is just filled', box('via', 0, 0, 0.8, 2), 0],
    ['is more than filled', box('via', -3, -3, 3, 3), 0],
    ['lacks a strip along an edge', box('via', 0.001, 0, 0.8, 2), 1],
    ['lacks a speck', [box('via', 0, 0, 0.8, 1.999), box('via', 0, 0, 0.799, 2)], 1],
    ['is far from the layer', box('via', 3, 3, 4, 4), 1],
    ['is in a layout without the layer', [], 1],
  ])('a gap that %s', async (_, cover, count) => {
    expect(await violationsOf(rule, lines, cover)).toHaveLength(count);
  });

  test('drops only the pair that is covered', async () => {
    const drawing = [lines, box('met1', 2.5, 0, 3, 2), box('via', 0, 0, 2, 2)];
    expect(await violationsOf(rule, drawing)).toEqual([[2, 0, 2.5, 2]]);
  });

  test('takes a slanted gap as it is, not by its box', async () => {
    const bar = (layer: string, x1: number, x2: number) => polygon(layer, x1, 0, x2, 0, x2 + 2, 2, x1 + 2, 2);
    const bars = [bar('met1', -1, 0), bar('met1', 0.5, 1.5)];
    expect(await violationsOf(rule, bars, bar('via', -0.01, 0.51))).toEqual([]);
    expect(await violationsOf(rule, bars, bar('via', -0.01, 0.49))).toHaveLength(1);
  });

  test('keeps edges that touch, which have no gap', async () => {
    const apart = { check: 'separation', layer: 'met1', other: 'met2', min: 1, exceptAcross: 'via' };
    const drawing = [box('met1', -1, 0, 0, 2), box('met2', 0, 0, 1, 2), box('via', -2, -2, 3, 3)];
    expect(await violationsOf(apart, drawing)).toEqual([[0, 0, 0, 2]]);
  });
});

describe.each([
  { check: 'grid', step: 0.005 },
  { check: 'angle', multipleOf: 45 },
])('$check with unless', (check) => {
  const rule = { ...check, layer: 'met1', unless: { longSide: { above: 2 } } };
  const triangle = (x: number, length: number) => polygon('met1', x, 0, x + length, 0, x, 1.001);

  test('checks the polygons up to the limit, and no others', async () => {
    const found = await violationsOf(rule, triangle(0, 2), triangle(3, 2.005));
    expect(found).toHaveLength(1);
    expect(found[0][0]).toBe(0);
  });

  test('passes a layer whose only faults are exempt', async () => {
    expect(await violationsOf(rule, box('met1', 0, 0, 1, 1), triangle(3, 3))).toEqual([]);
  });
});
