import fc from 'fast-check';
import { clip, complement } from '../../../src/geometry/region/clip';
import { crossingX, lineThrough } from '../../../src/geometry/lines/line';
import { combine } from '../../../src/geometry/region/merge';
import { areaOf, boxRegion } from '../../../src/geometry/region/region';
import { Soup } from '../../../src/geometry/region/soup';
import { inArena } from '../../../src/geometry/quads/workspace';
import { countsIn, edgeList, regionOf } from './support';
import { boxes, boxRing, coverOf, diagonalShapes, type Ring, uprightShapes, WEDGES, windingOf } from './wedges';

const TRUTH = {
  and: (a: boolean, b: boolean) => a && b,
  or: (a: boolean, b: boolean) => a || b,
  not: (a: boolean, b: boolean) => a && !b,
  xor: (a: boolean, b: boolean) => a !== b,
};
const operation = fc.constantFrom('and', 'or', 'not', 'xor');
const anyRing = (reach: number) =>
  fc
    .array(fc.tuple(fc.integer({ min: -reach, max: reach }), fc.integer({ min: -reach, max: reach })), {
      minLength: 3,
      maxLength: 6,
    })
    .map((points) => points.flat());
const holds = (rings: Ring[], x: number, y: number) => rings.some((ring) => windingOf(ring, x, y) !== 0);

/** Points on no line that the tests draw. */
const scattered = (reach: number) =>
  Array.from({ length: 400 }, (_, i) => ({
    x: reach * (2 * (((i + 1) * 0.7548776662) % 1) - 1),
    y: reach * (2 * (((i + 1) * 0.569840291) % 1) - 1),
  }));

test.each([
  ['upright', uprightShapes],
  ['diagonal', diagonalShapes],
])('booleans of %s shapes cover what brute force covers', (_, shapes) => {
  fc.assert(
    fc.property(shapes, shapes, operation, (a, b, name) => {
      const [inA, inB] = [coverOf(a), coverOf(b)];
      const wanted = WEDGES.map((wedge) => Number(TRUTH[name](inA.has(wedge), inB.has(wedge))));
      expect(countsIn(combine(regionOf(a), regionOf(b), name), WEDGES).join('')).toBe(wanted.join(''));
    }),
  );
});

test.each([6, 2 ** 31 - 1])('booleans are right at any angle, with coordinates up to %d', (reach) => {
  const rings = fc.array(anyRing(reach), { maxLength: 4 });
  const points = scattered(reach);
  fc.assert(
    fc.property(rings, rings, operation, (a, b, name) => {
      const wanted = points.map(({ x, y }) => Number(TRUTH[name](holds(a, x, y), holds(b, x, y))));
      expect(countsIn(combine(regionOf(a), regionOf(b), name), points).join('')).toBe(wanted.join(''));
    }),
  );
});

test('a few slanted edges among many upright ones give the same region by zones as piece by piece', () => {
  const confetti = Array.from({ length: 150 }, (_, i) =>
    boxRing((i * 7) % 41, (i * 11) % 37, ((i * 7) % 41) + 2, ((i * 11) % 37) + 1),
  );
  fc.assert(
    fc.property(anyRing(30), fc.array(boxes), (ring, more) => {
      const inTurn = [...more, ...confetti].reduce((sum, box) => combine(sum, regionOf([box]), 'or'), regionOf([ring]));
      const atOnce = regionOf([...confetti, ring, ...more]);
      expect(edgeList(atOnce)).toEqual(edgeList(inTurn));
      const points = scattered(41);
      expect(countsIn(atOnce, points)).toEqual(
        points.map(({ x, y }) => Number(holds([ring, ...more, ...confetti], x, y))),
      );
    }),
    { numRuns: 25 },
  );
});

test('equal sets have equal edges, as no crossing is rounded', () => {
  const rings = fc.array(anyRing(9), { maxLength: 3 });
  fc.assert(
    fc.property(rings, rings, (first, second) => {
      const [a, b] = [regionOf(first), regionOf(second)];
      expect(edgeList(combine(combine(a, b, 'and'), combine(a, b, 'not'), 'or'))).toEqual(edgeList(a));
    }),
  );
});

test('clipping is the same as a boolean with the window', () => {
  const corner = fc.integer({ min: -5, max: 30 });
  fc.assert(
    fc.property(
      fc.oneof(uprightShapes, diagonalShapes),
      corner,
      corner,
      fc.nat(20),
      fc.nat(20),
      (rings, x1, y1, w, h) => {
        const [region, window] = [regionOf(rings), { x1, y1, x2: x1 + w, y2: y1 + h }];
        expect(edgeList(clip(region, window))).toEqual(edgeList(combine(region, boxRegion(window), 'and')));
        expect(edgeList(complement(region, window))).toEqual(edgeList(combine(boxRegion(window), region, 'not')));
      },
    ),
  );
});

test('boxes at opposite ends of the 32-bit range merge', () => {
  const [low, high] = [-(2 ** 31), 2 ** 31 - 1];
  const region = regionOf([boxRing(low, 0, 5, 2), boxRing(0, 0, high, 2), boxRing(high - 1, 2, high, 3)]);
  expect([...region.flat]).toEqual([0, low, high, 1, 2, low, high - 1, -1, 3, high - 1, high, -1]);
});

test('bars that cross make far more edges than went in', () => {
  const bars = Array.from({ length: 100 }, (_, i) => [
    boxRing(2 * i, 0, 2 * i + 1, 199),
    boxRing(0, 2 * i, 199, 2 * i + 1),
  ]);
  const mesh = regionOf(bars.flat());
  expect([mesh.edgeCount, areaOf(mesh)]).toEqual([2 + 2 * 99 * 99, 199 * 199 - 99 * 99]);
});

test("a sweep that outgrows the kernels' memory leaves earlier regions whole", () => {
  inArena(() => {
    const earlier = regionOf(Array.from({ length: 50 }, (_, i) => boxRing(3 * i, 0, 3 * i + 2, 5)));
    const soup = new Soup();
    for (let i = 0; i < 400_000; i++)
      soup.addBox(2 * (i % 1000), 2 * Math.floor(i / 1000), 2 * (i % 1000) + 1, 2 * Math.floor(i / 1000) + 1);
    const dots = soup.merged();
    expect([areaOf(dots), areaOf(combine(earlier, dots, 'and'))]).toEqual([400_000, 150]);
  });
});

test('three lines through a point off the grid agree on it, however large their numbers', () => {
  const big = 2 ** 30 + 1;
  // All pass through (1/3, 1/3).
  const [a, b, c] = [
    lineThrough(0, 0, 1, 1),
    lineThrough(big, 0, 3 * big - 1, -1),
    lineThrough(0, big, -1, 3 * big - 1),
  ];
  expect([crossingX(a, b), crossingX(b, c), crossingX(c, a)]).toEqual([1 / 3, 1 / 3, 1 / 3]);
});
