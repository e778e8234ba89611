import fc from 'fast-check';
import { onSegment, TrapezoidalMap } from '../../src/geometry';
import { edgesAround, flat, many, onSomeGrid, point, type Segment, segment, without } from './arbitraries';

const SHEAR = 1n << 100n;

/** How far over the point the segment passes, as a fraction, in a plane that is sheared so that no x is shared. */
function heightOver(s: Segment, point: number[]) {
  const [[ax, ay], [bx, by]] = [s.slice(0, 2), s.slice(2)]
    .map(([x, y]) => [BigInt(x - point[0]), BigInt(y - point[1])])
    .map(([x, y]) => [x * SHEAR + y, y])
    .sort((a, b) => (a[0] < b[0] ? -1 : 1));
  return ax < 0n && bx > 0n ? { over: ay * bx - by * ax, per: bx - ax } : undefined;
}

/** The segments that a ray upwards (1) or downwards (-1) meets first, or -1. */
function firstMet(segments: Segment[], point: number[], sign: bigint) {
  const met = segments.flatMap((s, index) => {
    const height = heightOver(s, point);
    return height && height.over * sign > 0n ? [{ index, over: height.over * sign, per: height.per }] : [];
  });
  const first = met.filter((a) => met.every((b) => a.over * b.per <= b.over * a.per));
  return first.length > 0 ? first.map(({ index }) => index) : [-1];
}

test('finds the segment at, below and above a point', () => {
  const input = onSomeGrid((c) => fc.tuple(many(segment(c), 80), many(point(c), 30)));
  fc.assert(
    fc.property(input, ([candidates, points]) => {
      const segments = without(['cross'], candidates);
      const map = new TrapezoidalMap(flat(segments));
      for (const [x, y] of points) {
        const { on, below, above } = map.locate(x, y);
        const holders = segments.flatMap((s, i) =>
          (s[0] !== s[2] || s[1] !== s[3]) && onSegment(...s, x, y) ? i : [],
        );
        expect(holders.length > 0 ? holders : [-1]).toContain(on);
        if (on >= 0) continue;
        expect(firstMet(segments, [x, y], -1n)).toContain(below);
        expect(firstMet(segments, [x, y], 1n)).toContain(above);
      }
    }),
  );
});

test('finds the polygon at a point among bricks that abut', () => {
  const brick = fc.tuple(fc.nat(7), fc.nat(7), fc.nat(2), fc.nat(2));
  fc.assert(
    fc.property(many(brick, 30), (candidates) => {
      const bricks: number[][] = [];
      for (const [x, y, width, height] of candidates) {
        const b = [x, y, x + width + 1, y + height + 1].map((value) => 2 * value);
        if (!bricks.some((a) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3])) bricks.push(b);
      }
      const corners = ([x1, y1, x2, y2]: number[]) => [x1, x2, x2, x1].map((x, i) => [x, i < 2 ? y1 : y2]);
      const map = new TrapezoidalMap(flat(bricks.flatMap((b) => edgesAround(corners(b)))));
      const wrong = Array.from({ length: 21 * 21 }, (_, i) => [i % 21, Math.floor(i / 21)]).filter(([x, y]) => {
        const holders = bricks.flatMap((b, i) => (b[0] <= x && x <= b[2] && b[1] <= y && y <= b[3] ? i : []));
        return !(holders.length > 0 ? holders : [-1]).includes(map.edgeOfPolygonAt(x, y) >> 2);
      });
      expect(wrong).toEqual([]);
    }),
  );
});

test('refuses segments that cross', () => {
  expect(() => new TrapezoidalMap(Int32Array.of(0, 0, 2, 2, 0, 2, 2, 0))).toThrow('Segments 0 and 1 cross');
});
