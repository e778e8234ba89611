import fc from 'fast-check';
import { sweepNearPairs } from '../../../src/geometry/edges/near-sweep';
import { sortQuads } from '../../../src/geometry/quads/sort-quads';
import '../../support/seed';

const edge = fc
  .tuple(fc.nat(12), fc.integer({ min: -40, max: 40 }), fc.oneof(fc.nat(3), fc.nat(90)), fc.constantFrom(1, -1))
  .map(([y, x, length, sign]) => [y, x, x + length + 1, sign]);
const edges = fc.array(edge, { maxLength: 80, size: 'max' });
const byLevel = (a: number[], b: number[]) => a[0] - b[0] || a[1] - b[1];

test('the sweep visits each near pair once', () => {
  fc.assert(
    fc.property(edges, edges, fc.integer({ min: 1, max: 9 }), fc.nat(9), (lower, upper, reach, sideways) => {
      const wanted = lower.sort(byLevel).flatMap(([y, x1, x2, sign], i) =>
        upper.sort(byLevel).flatMap(([v, u1, u2, other], j) => {
          const gap = Math.max(u1 - x2, x1 - u2);
          const isNear = v >= y && Math.hypot(v - y, Math.max(gap, 0)) < reach && gap < sideways && (v > y || gap <= 0);
          return sign > 0 && other < 0 && isNear ? [`${4 * i} ${4 * j}`] : [];
        }),
      );
      const found: string[] = [];
      const [a, b] = [lower, upper.sort(byLevel)].map((list) => Int32Array.from(list.flat()));
      sweepNearPairs(a, 1, b, -1, reach, sideways, (i, j) => found.push(`${i} ${j}`));
      expect(found.sort()).toEqual(wanted.sort());
    }),
  );
});

test('the radix sort is stable over the whole 32-bit range', () => {
  const key = fc.oneof(fc.nat(3), fc.integer());
  fc.assert(
    fc.property(fc.array(fc.tuple(key, key), { maxLength: 300, size: 'max' }), (keys) => {
      const records = keys.map(([a, b], i) => [a, b, i, 0]);
      expect([...sortQuads(Int32Array.from(records.flat()), 2)]).toEqual(records.sort(byLevel).flat());
    }),
  );
});
