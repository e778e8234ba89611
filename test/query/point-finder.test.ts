import fc from 'fast-check';
import { onSegment } from '../../src/geometry';
import { figureOfRings } from '../../src/query/model/figure';
import { pointFinder } from '../../src/query/layers/point-finder';
import { edgesAround, many, point, windingByAngles } from '../geometry/arbitraries';

const GRID = Array.from({ length: 81 }, (_, i) => [i % 9, Math.floor(i / 9)]);

test('many points are found where the outline winds around them', () => {
  fc.assert(
    fc.property(many(point(fc.constantFrom(0, 4, 8)), 8, 3), (ring) => {
      const holds = pointFinder(figureOfRings([ring.flat()]), GRID.length);
      const points = GRID.filter(([x, y]) => !edgesAround(ring).some((edge) => onSegment(...edge, x, y)));
      expect(points.filter(([x, y]) => holds(x, y))).toEqual(
        points.filter(([x, y]) => windingByAngles(ring, x, y) !== 0),
      );
    }),
  );
});

test('the outline of a hole is part of the polygon', () => {
  const frame = figureOfRings([
    [0, 0, 8, 0, 8, 8, 0, 8],
    [3, 3, 3, 5, 5, 5, 5, 3],
  ]);
  const holds = pointFinder(frame, GRID.length);
  expect(GRID.filter(([x, y]) => !holds(x, y))).toEqual([[4, 4]]);
});

test('three edges may pass through one point', () => {
  const holds = pointFinder(figureOfRings([[8, 0, 0, 8, 0, 4, 8, 4, 0, 8, 4, 8, 4, 0]]), GRID.length);
  expect([holds(5, 1), holds(1, 1)]).toEqual([true, false]);
});
