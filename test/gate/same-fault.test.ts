import fc from 'fast-check';
import { shapeIn } from '../../src/findings/places/frame';
import { fingerprintOf } from '../../src/gate/same-fault';

const nanometres = (most: number) => fc.integer({ min: -most, max: most });

/** The triangle as its cell sees it, when that is placed at x, y. */
function fingerprintAt(triangle: number[], x: number, y: number) {
  const ring = triangle.map((value, at) => (value + (at & 1 ? y : x)) / 1000);
  const placements = [
    { cell: 'top', x: 0, y: 0, rotate: 0, mirror: false },
    { cell: 'macro', parent: 0, x: x / 1000, y: y / 1000, rotate: 0, mirror: false },
  ];
  const shape = { bbox: [0, 0, 0, 0], marker: { kind: 'polygon', rings: [ring] } };
  return fingerprintOf(1, shapeIn(placements as never, 1, shape as never));
}

test('a slanted marker keeps its fingerprint wherever its cell is moved', () => {
  const triangles = fc.array(nanometres(2000), { minLength: 6, maxLength: 6 });
  fc.assert(
    fc.property(triangles, nanometres(5e6), nanometres(5e6), (triangle, x, y) => {
      expect(fingerprintAt(triangle, x, y)).toBe(fingerprintAt(triangle, 0, 0));
    }),
    { numRuns: 500 },
  );
});
