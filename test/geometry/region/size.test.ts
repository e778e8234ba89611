import fc from 'fast-check';
import { distanceToOutline } from '../../../src/geometry/lines/outlines';
import { edgesOf } from '../../../src/geometry/edges/edge-set';
import { growByOctagon } from '../../../src/geometry/sizing/octagon';
import { sizeByOutline } from '../../../src/geometry/sizing/moved-outline';
import { areaOf, boundsOf } from '../../../src/geometry/region/region';
import { size, sizeReach } from '../../../src/geometry/sizing/size';
import { countsIn, edgeList, regionOf } from './support';
import { boxRing, diagonalShapes, uprightShapes } from './wedges';

const distance = fc.integer({ min: -6, max: 6 }).filter((by) => by !== 0);
const grid = (from: number, count: number, step: number) =>
  Array.from({ length: count * count }, (_, i) => ({
    x: from + step * (i % count),
    y: from + step * Math.floor(i / count),
  }));

test('upright shapes are sized by a square', () => {
  const [low, count] = [-15.5, 72];
  const pixels = grid(low, count, 1);
  fc.assert(
    fc.property(uprightShapes, distance, (rings, by) => {
      const region = regionOf(rings);
      const before = countsIn(region, pixels);
      const square = grid(-Math.abs(by), 2 * Math.abs(by) + 1, 1);
      const wanted = pixels.map((_, i) => {
        const isSet = ({ x, y }: { x: number; y: number }) => before[i + x + count * y] === 1;
        return Number(by > 0 ? square.some(isSet) : square.every(isSet));
      });
      expect(countsIn(size(region, by), pixels).join('')).toBe(wanted.join(''));
      expect(edgeList(sizeByOutline(region, { dx: by, dy: by, limit: 1 }))).toEqual(edgeList(size(region, by)));
    }),
    { numRuns: 50 },
  );
});

test('with slanted edges, sizing changes all within the distance and nothing beyond its reach', () => {
  const points = grid(-103.3, 45, 12.37);
  const anyAngle = fc.array(fc.array(fc.nat(35), { minLength: 6, maxLength: 6 }), { maxLength: 3 });
  fc.assert(
    fc.property(fc.oneof(diagonalShapes, anyAngle), distance, (rings, units) => {
      const [region, by] = [regionOf(rings.map((ring) => ring.map((value) => 11 * value))), 7 * units];
      const edges = edgesOf(region).segments();
      const [before, after] = [countsIn(region, points), countsIn(size(region, by), points)];
      const wrong = points.filter(({ x, y }, i) => {
        const away = Math.min(...edges.map(({ x1, y1, x2, y2 }) => distanceToOutline([x1, y1, x2, y2], x, y)));
        // An acute tip is cut off at no less than the distance.
        if (away < Math.abs(by) - 1.5) return after[i] !== Number(by > 0);
        return away > sizeReach(by) && after[i] !== before[i];
      });
      expect(wrong).toEqual([]);
    }),
  );
});

test('a diamond keeps its sharp corners, and comes back when shrunk', () => {
  const diamond = regionOf([[0, -100, 100, 0, 0, 100, -100, 0]]);
  expect(boundsOf(size(diamond, 10))).toEqual({ x1: -114, y1: -114, x2: 114, y2: 114 });
  expect(edgeList(size(size(diamond, 10), -10))).toEqual(edgeList(diamond));
});

test('growing by an octagon chamfers the corners', () => {
  const grown = growByOctagon(regionOf([boxRing(0, 0, 50, 50)]), 100);
  expect(boundsOf(grown)).toEqual({ x1: -100, y1: -100, x2: 150, y2: 150 });
  expect(areaOf(grown)).toBe(250 * 250 - 2 * 58 * 58);
});
