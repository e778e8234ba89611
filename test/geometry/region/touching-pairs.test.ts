import fc from 'fast-check';
import { boxesOfFlat } from '../../../src/geometry/edges/cover';
import { type Polygons, polygonsOf } from '../../../src/geometry/polygons/polygons';
import { areaOf } from '../../../src/geometry/region/region';
import { Soup } from '../../../src/geometry/region/soup';
import { forEachTouchingPair } from '../../../src/geometry/edges/touching-pairs';
import '../../support/seed';

/** Convex and counter-clockwise. */
type Shape = [number, number][];

const side = ([ax, ay]: number[], [bx, by]: number[], [x, y]: number[]) => (bx - ax) * (y - ay) - (by - ay) * (x - ax);
const hasGap = (a: Shape, b: Shape) => a.some((p, i) => b.every((point) => side(p, a[(i + 1) % a.length], point) < 0));
const touch = (a: Shape, b: Shape) => !hasGap(a, b) && !hasGap(b, a);

const [start, step] = [fc.nat(14), fc.integer({ min: 1, max: 4 })];
const boxes = fc.tuple(start, start, step, step).map(([x, y, width, height]): Shape => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
]);
const triangles = fc
  .tuple(start, start, step, step, step, step)
  .map(([x, y, a, b, c, d]): Shape => [
    [x, y],
    [x + a, y + b - 2],
    [x + c - 3, y + d],
  ])
  .filter(([a, b, c]) => side(a, b, c) > 0);
const bevelled = fc.tuple(start, start, step, step, step).map(([x, y, width, height, bevel]): Shape => [
  [x - 20, y],
  [x + width, y],
  [x + width + bevel, y + 1],
  [x + width + bevel, y + 1 + height],
  [x - 20, y + 1 + height],
]);
const layers = fc.array(fc.oneof({ arbitrary: boxes, weight: 8 }, triangles, bevelled), { maxLength: 14, size: 'max' });

function regionOf(shapes: Shape[]) {
  const soup = new Soup();
  for (const shape of shapes) soup.addRing(shape.flat());
  return soup.merged();
}

function polygonOf(polygons: Polygons, shape: Shape) {
  const [x, y] = [0, 1].map((axis) => shape.reduce((sum, point) => sum + point[axis], 0) / shape.length);
  return polygons.at(x, y);
}

test('polygons touch where two of their shapes do', () => {
  const property = fc.property(layers, layers, fc.constantFrom(1, 700), (small, otherSmall, scale) => {
    const [first, second] = [small, otherSmall].map((shapes) =>
      shapes.map((shape): Shape => shape.map(([x, y]) => [scale * x, scale * y])),
    );
    const [a, b] = [first, second].map((shapes) => polygonsOf(regionOf(shapes)));
    const expected = first.flatMap((p) =>
      second.filter((q) => touch(p, q)).map((q) => `${polygonOf(a, p)} ${polygonOf(b, q)}`),
    );
    const found = new Set<string>();
    forEachTouchingPair(a, b, (own, other) => found.add(`${own} ${other}`));
    expect(found).toEqual(new Set(expected));
  });
  fc.assert(property);
});

test('a slanted edge that crosses a vertical one does not meet a tip straight below', () => {
  const [wedge, square, below] = [
    [0, 3, 3, 2, -2, 4],
    [2, 2, 3, 2, 3, 3, 2, 3],
    [0, 0, 2, -1, -1, 1],
  ].map((ring) => Array.from({ length: ring.length / 2 }, (_, i): Shape[0] => [ring[2 * i], ring[2 * i + 1]]));
  const others = polygonsOf(regionOf([square, below]));
  const met = new Set<number>();
  forEachTouchingPair(polygonsOf(regionOf([wedge])), others, (_, other) => met.add(other));
  expect([...met]).toEqual([polygonOf(others, square)]);
});

test('the boxes of a region make it up without overlap', () => {
  const property = fc.property(fc.array(boxes, { maxLength: 30, size: 'max' }), (shapes) => {
    const region = regionOf(shapes);
    const soup = new Soup();
    let area = 0;
    for (const { x1, y1, x2, y2 } of boxesOfFlat(region.flat)) {
      soup.addBox(x1, y1, x2, y2);
      area += (x2 - x1) * (y2 - y1);
    }
    expect(soup.merged()).toEqual(region);
    expect(area).toBe(areaOf(region));
  });
  fc.assert(property);
});
