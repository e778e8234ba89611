import fc from 'fast-check';
import { plainWinding } from '../../../src/geometry/lines/plain-winding';
import { joinCollinear } from '../../../src/geometry/lines/rings';
import { edgeBetween } from '../../../src/geometry/lines/segment';
import { sortRecords } from '../../../src/geometry/lines/sort-records';
import { Soup } from '../../../src/geometry/region/soup';

test('records are sorted field by field, and equal ones keep their order', () => {
  const key = fc.oneof(fc.nat(3), fc.double({ min: -1e12, max: 1e12, noNaN: true }));
  fc.assert(
    fc.property(fc.array(fc.tuple(key, key), { maxLength: 200, size: 'max' }), (records) => {
      const order = sortRecords(Float64Array.from(records.flat()), 2, records.length, new Int32Array(records.length));
      const compare = (a: number[], b: number[]): number => a[0] - b[0] || a[1] - b[1];
      expect([...order]).toEqual([...records.keys()].sort((a, b) => compare(records[a], records[b])));
    }),
  );
});

test('a ring that plainly winds one way has no loop that runs the other', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(9), fc.nat(9)), { minLength: 3, maxLength: 8 }), (points) => {
      const ring = Int32Array.from(points.flat());
      const soup = new Soup();
      fc.pre(plainWinding(ring) !== 0);
      soup.addRing(ring, -plainWinding(ring));
      expect(soup.merged().isEmpty).toBe(true);
    }),
    { numRuns: 300 },
  );
});

test('arcs and discs wind plainly, and a bow tie does not', () => {
  const arc = (radius: number): number[][] =>
    Array.from({ length: 60 }, (_, i) =>
      [Math.cos(i / 10), Math.sin(i / 10)].map((share) => Math.round(radius * share)),
    );
  const rings = [[...arc(5500), ...arc(5000).reverse()].flat(), arc(900).reverse().flat(), [0, 0, 9, 9, 9, 0, 0, 9]];
  expect(rings.map((ring) => plainWinding(Int32Array.from(ring)))).toEqual([1, -1, 0]);
});

test('edges that carry each other on are joined, and others are kept in their order', () => {
  const edges = [edgeBetween(2, 2, 5, 5), edgeBetween(5, 5, 5, 9), edgeBetween(0, 0, 2, 2), edgeBetween(7, 7, 5, 5)];
  const joined = joinCollinear([...edges, edgeBetween(3, 3, 3, 3)]);
  expect(joined.map(({ x1, y1, x2, y2 }) => [x1, y1, x2, y2].join())).toEqual(['5,5,5,9', '0,0,5,5', '7,7,5,5']);
});
