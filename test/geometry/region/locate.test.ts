import { edgeAround } from '../../../src/geometry/polygons/locate';
import { polygonRegion } from '../../../src/geometry/region/soup';

test.each([1, -1])('a point far above a tip is outside, however near its x is to the tip: side %d', (side) => {
  const wedge = polygonRegion([0, 0, side * 6000, 0, side * 6000, 1000]);
  expect([-1e-13, 0, 1e-13].map((x) => edgeAround(wedge, x, 3000))).toEqual([-1, -1, -1]);
  expect(edgeAround(wedge, 0, 0)).not.toBe(-1);
});
