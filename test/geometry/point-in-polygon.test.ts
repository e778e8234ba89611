import fc from 'fast-check';
import { locateByCrossings, locateByWinding, onSegment, windingNumber } from '../../src/geometry';
import { edgesAround, many, MAX, MIN, point, stretched, windingByAngles } from './arbitraries';

test('agrees with the sum of angles at every grid point, also stretched over the 32-bit range', () => {
  const input = fc.tuple(many(point(fc.integer({ min: 0, max: 4 })), 12), fc.boolean());
  fc.assert(
    fc.property(input, ([ring, stretch]) => {
      const scale = stretch ? stretched : (value: number) => value;
      for (let i = 0; i < 25; i++) {
        const [x, y] = [i % 5, Math.floor(i / 5)];
        const winding = windingByAngles(ring, x, y);
        const expected = edgesAround(ring).some((edge) => onSegment(...edge, x, y))
          ? [undefined, 'outline', 'outline']
          : [winding, winding === 0 ? 'outside' : 'inside', winding % 2 === 0 ? 'outside' : 'inside'];
        const ways = [windingNumber, locateByWinding, locateByCrossings];
        expect(ways.map((way) => way(ring.flat().map(scale), scale(x), scale(y)))).toEqual(expected);
      }
    }),
  );
});

test('tells a point from an edge that passes it by a billionth of a unit', () => {
  const triangle = [MIN, MIN, MAX, MAX - 1, MIN, MAX];
  expect(locateByWinding(triangle, MAX - 1, MAX - 2)).toBe('outside');
  expect(locateByWinding(triangle, MIN + 1, MIN + 1)).toBe('inside');
});
