import fc from 'fast-check';
import { RangeTree } from '../../src/geometry';
import { box, boxesMeet, flat, many, onSomeGrid, point } from './arbitraries';

test('counts the points in a window', () => {
  const input = onSomeGrid((c) => fc.tuple(many(point(c), 300), many(box(c), 10)));
  fc.assert(
    fc.property(input, ([points, windows]) => {
      const tree = new RangeTree(flat(points));
      expect(windows.map(([x1, y1, x2, y2]) => tree.count(x1, y1, x2, y2))).toEqual(
        windows.map((window) => points.filter((p) => boxesMeet([...p, ...p], window)).length),
      );
    }),
  );
});

test('takes windows that are endless, inverted or off the grid', () => {
  const tree = new RangeTree(Int32Array.of(0, 0, 1, 1, 1, 1, 2, 2));
  expect(tree.count(-Infinity, -Infinity, Infinity, Infinity)).toBe(4);
  expect(tree.count(2, 2, 0, 0)).toBe(0);
  expect(tree.count(0.5, 0.5, 1.5, 1.5)).toBe(2);
});
