import fc from 'fast-check';
import { lineIntersection, onSegment, relateSegments, sideOf } from '../../src/geometry/predicates';
import { many, MAX, MIN, onSomeGrid, segment } from './arbitraries';

const segmentPairs = onSomeGrid((c) => many(fc.tuple(segment(c), segment(c)), 30));

/** Solves a + s (b - a) = c + t (d - c) in big integers. */
function relationByAlgebra(first: number[], second: number[]) {
  const [ax, ay, bx, by, cx, cy, dx, dy] = [...first, ...second].map(BigInt);
  const [ux, uy, vx, vy, wx, wy] = [bx - ax, by - ay, dx - cx, dy - cy, cx - ax, cy - ay];
  const sign = ux * vy < uy * vx ? -1n : 1n;
  const [whole, s, t] = [ux * vy - uy * vx, wx * vy - wy * vx, wx * uy - wy * ux].map((value) => value * sign);
  if (whole !== 0n) {
    if (s < 0n || s > whole || t < 0n || t > whole) return 'apart';
    return s % whole === 0n || t % whole === 0n ? 'touch' : 'cross';
  }
  if (s !== 0n || t !== 0n) return 'apart';
  const along = (x: bigint, y: bigint) => (x << 40n) + y;
  const sorted = (p: bigint, q: bigint) => (p < q ? [p, q] : [q, p]);
  const [[a, b], [c, d]] = [sorted(along(ax, ay), along(bx, by)), sorted(along(cx, cy), along(dx, dy))];
  const shared = sorted(b, d)[0] - sorted(a, c)[1];
  return shared < 0n ? 'apart' : shared === 0n ? 'touch' : 'overlap';
}

test('the side test is exact where floating point is not', () => {
  expect((MAX - MIN) * (MAX - 2 - MIN) - (MAX - 1 - MIN) * (MAX - 1 - MIN)).toBe(0);
  expect(sideOf(MIN, MIN, MAX, MAX - 1, MAX - 1, MAX - 2)).toBe(-1);
  expect(sideOf(MIN, MIN, MAX - 1, MAX - 2, MAX, MAX - 1)).toBe(1);
  expect(sideOf(MIN, MIN, MAX, MAX, MAX - 1, MAX - 1)).toBe(0);
});

test('segments relate as algebra says', () => {
  fc.assert(
    fc.property(segmentPairs, (pairs) => {
      for (const [first, second] of pairs) {
        const [x, y] = second;
        expect(relateSegments(...first, ...second)).toBe(relationByAlgebra(first, second));
        expect(onSegment(...first, x, y)).toBe(relationByAlgebra(first, [x, y, x, y]) === 'touch');
      }
    }),
  );
});

test('the intersection of two lines lies on both', () => {
  fc.assert(
    fc.property(segmentPairs, (pairs) => {
      for (const [first, second] of pairs) {
        const found = lineIntersection(...first, ...second);
        const [ux, uy, vx, vy] = [first, second].flatMap((s) => [BigInt(s[2] - s[0]), BigInt(s[3] - s[1])]);
        expect(found === undefined).toBe(ux * vy === uy * vx);
        if (found === undefined) continue;
        const { x, y, divisor } = found;
        expect(divisor > 0n).toBe(true);
        for (const [ax, ay, bx, by] of [first.map(BigInt), second.map(BigInt)]) {
          expect((bx - ax) * (y - ay * divisor)).toBe((by - ay) * (x - ax * divisor));
        }
      }
    }),
  );
});
