// Checks and selections that the deck compiles to several operations.
import fc from 'fast-check';
import { planOf } from '../../deck/support';
import { box, type Drawing, repeat } from '../../rules/drawing';
import { checkTiled, covers, drawAll, extentOf, type Pixel, polygonsIn, rectangles, tileSides } from '../tilings';

const LAYERS = { A: '1/0', B: '2/0' };

async function placesOf(rule: object, drawing: Drawing) {
  const plan = planOf({ layers: LAYERS, rules: [{ id: 'r', layer: 'A', ...rule }] });
  return (await checkTiled(plan, drawing, 1700)).violations.map(({ bbox }) => bbox);
}

test.each([
  [2.999, []],
  [3, []],
  [3.001, [[0, 0, 9, 3.001]]],
])('maxWidth of 3, on a wire of %d with a narrow branch', async (width, places) => {
  expect(await placesOf({ check: 'maxWidth', max: 3 }, [box('A', 0, 0, 9, width), box('A', 0, 0, 1, 9)])).toEqual(
    places,
  );
});

describe('maxDistance', () => {
  const rule = { check: 'maxDistance', other: 'B', max: 5 };

  test.each([
    [4.999, []],
    [5, []],
    [5.001, [[5, -1, 5.001, 0]]],
  ])('of 5, for a shape that ends %d away', async (x, places) => {
    expect(await placesOf(rule, [box('B', -1, -1, 0, 0), box('A', 1, -1, x, 0)])).toEqual(places);
  });

  test.each([
    [3.535, 0],
    [3.537, 1],
  ])('holds along the diagonal too: %d in x and y', async (d, count) => {
    expect(await placesOf(rule, [box('B', -1, -1, 0, 0), box('A', 1, 1, d, d)])).toHaveLength(count);
  });

  test('fails where there is nothing to be near to', async () => {
    expect(await placesOf(rule, box('A', 0, 0, 1, 1))).toEqual([[0, 0, 1, 1]]);
  });
});

test.each([
  [4, 4, 0.999, 0.999, 1],
  [7, 4, 0.5, 0.5, 1],
  [4, 4, 1, 0.5, 0],
  [4, 4, 0.5, 1.001, 0],
  [3, 9, 0.5, 0.5, 0],
])('arraySpace of 1 from 4 cuts on: %d by %d cuts with gaps of %d and %d', async (columns, rows, gapX, gapY, count) => {
  const cut = (x: number, y: number) => box('A', x, y, x + 0.8, y + 0.8);
  const array = repeat(columns, (i) => repeat(rows, (j) => cut(i * (0.8 + gapX), j * (0.8 + gapY))));
  expect(await placesOf({ check: 'arraySpace', cuts: 4, min: 1 }, array)).toHaveLength(count);
});

test('overlapping, notInside and covering equal brute force, in any tiling', async () => {
  const ids = ['overlapping', 'notInside', 'covering'] as const;
  const plan = planOf({
    layers: LAYERS,
    rules: ids.map((id) => ({ id, check: 'forbidden', layer: { [id]: ['A', 'B'] } })),
  });
  const property = fc.asyncProperty(rectangles(9, 5, 4), rectangles(9, 3, 5), tileSides, async (a, b, tileSide) => {
    const { violations } = await checkTiled(plan, [drawAll('A', a), drawAll('B', b)], tileSide);
    const keeps = {
      overlapping: (own: Pixel[]) => own.some((pixel) => covers(b, pixel)),
      notInside: (own: Pixel[]) => own.some((pixel) => !covers(b, pixel)),
      covering: (own: Pixel[]) =>
        polygonsIn(b).some((other) => other.every((pixel) => own.map(String).includes(String(pixel)))),
    };
    for (const id of ids) {
      const found = violations.filter(({ rule }) => rule === id).map(({ bbox }) => bbox);
      expect(found.sort()).toEqual(polygonsIn(a).filter(keeps[id]).map(extentOf).sort());
    }
  });
  await fc.assert(property, { numRuns: 40 });
});
