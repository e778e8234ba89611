import fc from 'fast-check';
import { clip } from '../../../src/geometry/region/clip';
import { grown } from '../../../src/geometry/bounds';
import { separatePolygons } from '../../../src/geometry/lists/shape-list';
import { combine } from '../../../src/geometry/region/merge';
import { areaOf } from '../../../src/geometry/region/region';
import { sizeByBand } from '../../../src/geometry/sizing/band';
import { sizeByOutline } from '../../../src/geometry/sizing/moved-outline';
import { size, sizeBy } from '../../../src/geometry/sizing/size';
import { CORNER_LIMITS, reachOf } from '../../../src/geometry/sizing/sizing';
import { countsIn, edgeList, regionOf } from './support';
import { boxRing, diagonalShapes } from './wedges';

const triangles = fc.array(fc.array(fc.nat(400), { minLength: 6, maxLength: 6 }), { maxLength: 3 });
const shapes = fc.oneof(
  triangles,
  diagonalShapes.map((rings) => rings.map((ring) => ring.map((value) => 11 * value))),
);
const sizings = fc
  .tuple(
    fc.nat(30),
    fc.option(fc.nat(30)),
    fc.constantFrom(-1, 1),
    fc.constantFrom(0, Math.SQRT2 - 1, 1, Math.SQRT2 + 1),
  )
  .map(([dx, dy, sign, limit]) => ({ dx: sign * dx + 0, dy: sign * (dy ?? dx) + 0, limit }));

const circle = (radius: number, count: number) =>
  Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count).flatMap((angle) =>
    [Math.cos(angle), Math.sin(angle)].map((share) => Math.round(radius * share)),
  );

test.each([
  ['diamond', [0, -100, 1000, -100, 1071, 71, 71, 1071, -100, 1000, -100, 0]],
  ['octagon', [-41, -100, 1041, -100, 1100, 42, 42, 1100, -100, 1041, -100, -41]],
  ['square', [-100, -100, 1100, -100, 1142, 0, 0, 1142, -100, 1100]],
] as const)('the corners of a triangle are cut at the limit of the %s', (name, ring) => {
  const sized = sizeBy(regionOf([[0, 0, 1000, 0, 0, 1000]]), { dx: 100, dy: 100, limit: CORNER_LIMITS[name] });
  expect(separatePolygons(sized).polygons).toEqual([[ring]]);
});

test('sizing along one axis smears along it', () => {
  const points = Array.from({ length: 400 }, (_, i) => ({
    x: -20.3 + 23.1 * (i % 20),
    y: -20.6 + 23.3 * Math.floor(i / 20),
  }));
  fc.assert(
    fc.property(shapes, fc.integer({ min: 1, max: 20 }), fc.boolean(), (rings, by, isLevel) => {
      const region = regionOf(rings);
      const [dx, dy] = isLevel ? [by, 0] : [0, by];
      const after = countsIn(sizeBy(region, { dx, dy, limit: 1 }), points);
      const covers = points.map(({ x, y }) => combine(region, regionOf([boxRing(...around(x, y, dx, dy))]), 'and'));
      const isNear = covers.map((cover) => !cover.isEmpty);
      expect(points.filter((_, i) => after[i] === 1 && !isNear[i])).toEqual([]);
      for (const share of [-1, -0.4, 0, 0.7, 1]) {
        const moved = countsIn(
          region,
          points.map(({ x, y }) => ({ x: x + share * dx, y: y + share * dy })),
        );
        expect(points.filter((_, i) => moved[i] === 1 && after[i] === 0)).toEqual([]);
      }
    }),
    { numRuns: 20 },
  );
});

const around = (x: number, y: number, dx: number, dy: number): [number, number, number, number] => [
  Math.floor(x - dx - 1),
  Math.floor(y - dy - 1),
  Math.ceil(x + dx + 1),
  Math.ceil(y + dy + 1),
];

test('the result in a window does not depend on what lies beyond the reach', () => {
  fc.assert(
    fc.property(shapes, sizings, fc.nat(300), fc.nat(300), (rings, sizing, x, y) => {
      const [region, window] = [regionOf(rings), { x1: x, y1: y, x2: x + 80, y2: y + 80 }];
      const cut = clip(region, grown(window, reachOf(sizing)));
      expect(edgeList(clip(sizeBy(cut, sizing), window))).toEqual(edgeList(clip(sizeBy(region, sizing), window)));
    }),
    { numRuns: 200 },
  );
});

test('one outline and a band of strips give the same on a curve', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 300, max: 900 }),
      fc.integer({ min: 8, max: 90 }),
      sizings,
      (radius, count, sizing) => {
        fc.pre(sizing.dx * sizing.dy !== 0);
        const ring = combine(regionOf([circle(radius, count)]), regionOf([circle(radius / 2, count)]), 'not');
        const difference = combine(sizeByOutline(ring, sizing), sizeByBand(ring, sizing), 'xor');
        // Where a corner is cut, the two can differ by a sliver.
        const cutsNone = sizing.dx === sizing.dy && sizing.limit >= CORNER_LIMITS.square;
        expect(areaOf(cutsNone ? difference : size(difference, -1))).toBeLessThan(1);
      },
    ),
    { numRuns: 20 },
  );
});

test('a fine disc shrinks to a small one, and to nothing', () => {
  const disc = regionOf([circle(20_000, 1500)]);
  expect(areaOf(size(disc, -19_700)) / (Math.PI * 300 ** 2)).toBeCloseTo(1, 1);
  expect(size(disc, -20_001).isEmpty).toBe(true);
});

test('a corner that touches a thin slanted strip does not grow through it', () => {
  const strip = [400, 0, 410, 10, 10, 410, 0, 400];
  const [alone, both] = [[strip], [strip, boxRing(150, 150, 200, 200)]].map((rings) => size(regionOf(rings), 100));
  const beyond = { x1: 250, y1: 250, x2: 600, y2: 600 };
  expect(edgeList(clip(both, beyond))).toEqual(edgeList(clip(alone, beyond)));
});

test('growing by two distances loses nothing where a cut runs nearly along an edge', () => {
  const region = regionOf([[201, 1395, 770, 648, 12, 339]]);
  expect(combine(region, sizeBy(region, { dx: 1, dy: 456, limit: CORNER_LIMITS.octagon }), 'not').isEmpty).toBe(true);
  const tip = regionOf([[835, 313, 1987, 389, 1646, 619]]);
  expect(countsIn(sizeBy(tip, { dx: 50, dy: 20, limit: 1 }), [{ x: 2050, y: 378 }])).toEqual([1]);
});
