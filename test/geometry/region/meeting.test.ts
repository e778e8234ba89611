import fc from 'fast-check';
import { flagOverlapping, flagStickingOut, flagTouching } from '../../../src/geometry/edges/contacts';
import { copyOf, inArena, intsFor } from '../../../src/geometry/quads/workspace';
import { combine } from '../../../src/geometry/region/merge';
import { polygonsOf } from '../../../src/geometry/polygons/polygons';
import { boxRegion } from '../../../src/geometry/region/region';
import { regionOf } from './support';
import { AT_CORNERS, coverOf, diagonalShapes, partsOf, uprightShapes, type Wedge } from './wedges';

const shapes = fc.oneof({ arbitrary: uprightShapes, weight: 4 }, diagonalShapes);

test.each([
  { how: 'touch', flag: flagTouching, meets: (wedge: Wedge) => AT_CORNERS.get(wedge) ?? [], isIn: true },
  { how: 'overlap', flag: flagOverlapping, meets: (wedge: Wedge) => [wedge], isIn: true },
  { how: 'stick out of', flag: flagStickingOut, meets: (wedge: Wedge) => [wedge], isIn: false },
])('the polygons that $how a region are those with such a wedge', ({ flag, meets, isIn }) => {
  const property = fc.property(shapes, shapes, (own, others) => {
    const [polygons, cover] = [polygonsOf(regionOf(own)), coverOf(others)];
    const flags = new Uint8Array(polygons.count);
    flag(polygons, regionOf(others), flags);
    for (const part of partsOf(coverOf(own))) {
      const [{ x, y }] = part;
      const expected = [...part].some((wedge) => meets(wedge).some((near) => cover.has(near) === isIn));
      expect(flags[polygons.at(x, y)]).toBe(Number(expected));
    }
  });
  fc.assert(property, { numRuns: Number(process.env.RUNS ?? 120) });
});

test.each([0, 16, 32, 48])('a boolean is right when the arena has %i bytes left', (left) => {
  const [a, b] = [0, 5].map((x) => boxRegion({ x1: x, y1: x, x2: x + 10, y2: x + 10 }));
  inArena(() => {
    const { buffer } = intsFor(32);
    const isInArena = (length: number) => intsFor(length).buffer === buffer;
    expect(isInArena(2 ** 25 - 32 - left / 4)).toBe(true);
    expect(isInArena(left / 4 + 4)).toBe(false);
    expect([...combine(a, b, 'and').flat]).toEqual([5, 5, 10, 1, 10, 5, 10, -1]);
    expect([...copyOf(Int32Array.of(1, 2, 3, 4))]).toEqual([1, 2, 3, 4]);
  });
});
