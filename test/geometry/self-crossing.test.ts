import fc from 'fast-check';
import { crossesItself } from '../../src/geometry';
import { edgesAround, many, point, pointsInFaces, stretched, windingByAngles } from './arbitraries';

const windings = (ring: number[][]) => pointsInFaces(edgesAround(ring)).map(([x, y]) => windingByAngles(ring, x, y));

const vertex = point(fc.integer({ min: 0, max: 4 }));
const orthogonal = many(vertex, 6).map((ring) => ring.flatMap((p, i) => [p, [ring[(i + 1) % ring.length][0], p[1]]]));

test('holds just where the winding numbers spread by more than one', () => {
  fc.assert(
    fc.property(many(fc.oneof(many(vertex, 7), orthogonal), 10), (rings) => {
      for (const ring of rings) {
        const found = [0, ...windings(ring)];
        const expected = Math.max(...found) - Math.min(...found) > 1;
        expect([crossesItself(ring.flat()), crossesItself(ring.flat().map(stretched))]).toEqual([expected, expected]);
      }
    }),
  );
});

test.each([
  ['a bow tie', [0, 0, 2, 2, 2, 0, 0, 2], true],
  ['a bow tie with a vertex at its knot', [0, 0, 1, 1, 2, 2, 2, 0, 1, 1, 0, 2], true],
  ['a square drawn twice', [0, 0, 1, 0, 1, 1, 0, 1, 0, 0, 1, 0, 1, 1, 0, 1], true],
  ['a hole that runs as its outline does', [0, 0, 9, 0, 9, 9, 0, 9, 0, 0, 3, 3, 6, 3, 6, 6, 3, 6, 3, 3], true],
  ['a hole on a cut line', [0, 0, 9, 0, 9, 9, 0, 9, 0, 0, 3, 3, 3, 6, 6, 6, 6, 3, 3, 3], false],
  ['two squares that meet at a corner', [0, 0, 1, 0, 1, 1, 2, 1, 2, 2, 1, 2, 1, 1, 0, 1], false],
  ['repeated points and a spike', [0, 0, 0, 0, 4, 0, 7, 0, 4, 0, 4, 4, 0, 4, 0, 0], false],
])('%s', (_, points, expected) => expect(crossesItself(points)).toBe(expected));

test('finds one bent tooth in a long comb', () => {
  const teeth = Array.from({ length: 5000 }, (_, i) => [1, 4 * i, 99, 4 * i, 99, 4 * i + 2, 1, 4 * i + 2]);
  const comb = () => [...teeth.flat(), 0, 20000, 0, 0];
  expect(crossesItself(comb())).toBe(false);
  teeth[3000][5] += 3;
  expect(crossesItself(comb())).toBe(true);
});
