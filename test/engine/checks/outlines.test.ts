import fc from 'fast-check';
import { planOf } from '../../deck/support';
import { box, type Drawing, polygon, ring } from '../../rules/drawing';
import { checkTiled, tileSides } from '../tilings';

const deckOf = (rule: object) => planOf({ layers: { A: '1/0' }, rules: [{ id: 'r', layer: 'A', ...rule }] });
const violationsOf = async (rule: object, drawing: Drawing) =>
  (await checkTiled(deckOf(rule), drawing, 1700)).violations;

describe('edgeLength', () => {
  test.each([
    [1.999, 'An edge of A is 1.999 µm long, needs at least 2 µm.'],
    [2, undefined],
    [2.001, undefined],
    [8.999, undefined],
    [9, undefined],
    [9.001, 'An edge of A is 9.001 µm long, needs at most 9 µm.'],
  ])('from 2 to 9, of a side of %d', async (side, message) => {
    const violations = await violationsOf({ check: 'edgeLength', min: 2, max: 9 }, box('A', 0, 0, side, 3));
    expect(violations.map((each) => each.message)).toEqual(message ? [message, message] : []);
  });

  test('an edge that two shapes make is one, and is reported whole', async () => {
    const violations = await violationsOf({ check: 'edgeLength', max: 3 }, [
      box('A', 0, 0, 3, 1),
      box('A', 3, 0, 20, 0.5),
      box('A', 0, 0, 20, 1),
    ]);
    expect(violations.map(({ bbox, measured }) => [bbox, measured])).toEqual([
      [[0, 0, 20, 0], 20],
      [[0, 1, 20, 1], 20],
    ]);
  });
});

describe('corner', () => {
  test.each([
    [0.999, [[0, 0, 0, 0]]],
    [1, []],
    [1.001, [[1, 1.001, 1, 1.001]]],
  ])('of at least 45°, in a right triangle of 1 by %d', async (y, places) => {
    const violations = await violationsOf({ check: 'corner', min: 45 }, polygon('A', 0, 0, 1, 0, 1, y));
    expect(violations.map(({ bbox }) => bbox)).toEqual(places);
  });

  test('above 90° finds the corners of a frame, not those of its hole', async () => {
    const violations = await violationsOf({ check: 'corner', min: 135 }, ring('A', 0, 0, 3, 3, 1));
    expect(violations.map(({ bbox, measured }) => [bbox[0], measured]).sort()).toEqual([
      [-1, 90],
      [-1, 90],
      [4, 90],
      [4, 90],
    ]);
  });

  test('a tip inside another shape is none, and neither is a sharp notch', async () => {
    const drawing = [polygon('A', 0, 0, 9, 0, 9, 9, 5, 9, 4.5, 2, 4, 9, 0, 9), polygon('A', 1, 1, 2, 1, 1, 5)];
    expect(await violationsOf({ check: 'corner', min: 90 }, drawing)).toEqual([]);
  });

  test('the angles of a triangle add up to 180°, in any tiling', async () => {
    const plan = deckOf({ check: 'corner', min: 180 });
    const corners = fc.array(fc.nat(9), { minLength: 6, maxLength: 6 });
    const property = fc.asyncProperty(corners, tileSides, async ([a, b, c, d, e, f], tileSide) => {
      fc.pre((c - a) * (f - b) !== (d - b) * (e - a));
      const { violations } = await checkTiled(plan, polygon('A', a, b, c, d, e, f), tileSide);
      expect(violations).toHaveLength(3);
      expect(violations.reduce((sum, { measured = 0 }) => sum + measured, 0)).toBeCloseTo(180, 6);
    });
    await fc.assert(property, { numRuns: 40 });
  });
});
