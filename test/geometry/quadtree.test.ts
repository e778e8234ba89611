import fc from 'fast-check';
import { Quadtree } from '../../src/geometry/trees/quadtree';

const MIN = -(2 ** 31);
const MAX = 2 ** 31 - 1;
const coordinates = [
  fc.integer({ min: -4, max: 4 }),
  fc.integer({ min: MIN, max: MAX }),
  fc.constantFrom(MIN, MIN + 1, -1, 0, MAX - 1, MAX),
];
const boxOf = (coordinate) =>
  fc
    .tuple(coordinate, coordinate, coordinate, coordinate)
    .map(([a, b, c, d]) => [Math.min(a, c), Math.min(b, d), Math.max(a, c), Math.max(b, d)]);
const cases = fc.oneof(
  ...coordinates.map((coordinate) =>
    fc.record({
      boxes: fc.array(boxOf(coordinate), { maxLength: 120, size: 'max' }),
      window: boxOf(coordinate),
      bucketSize: fc.integer({ min: 1, max: 6 }),
      detail: coordinate.map(Math.abs),
    }),
  ),
);

const meets = (a, b) => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
const meeting = (boxes, window) => boxes.flatMap((box, index) => (meets(box, window) ? [index] : []));
const around = (boxes) => [0, 1, 2, 3].map((i) => (i < 2 ? Math.min : Math.max)(...boxes.map((box) => box[i])));

function search(tree, window) {
  const found = [];
  tree.search(...window, (item) => found.push(item));
  return found.sort((a, b) => a - b);
}

test('a search for boxes or points equals brute force', () => {
  fc.assert(
    fc.property(cases, ({ boxes, window, bucketSize }) => {
      expect(search(new Quadtree(Int32Array.from(boxes.flat()), bucketSize), window)).toEqual(meeting(boxes, window));

      const tree = Quadtree.ofPoints(Int32Array.from(boxes.flatMap(([x, y]) => [x, y])), bucketSize);
      const points = boxes.map(([x, y]) => [x, y, x, y]);
      expect(search(tree, window)).toEqual(meeting(points, window));
    }),
  );
});

test('a summary holds each item of the window once, in groups that are small and exactly bounded', () => {
  fc.assert(
    fc.property(cases, ({ boxes, window, bucketSize, detail }) => {
      const tree = new Quadtree(Int32Array.from(boxes.flat()), bucketSize);
      const seen = [];
      const visitGroup = (start, end, ...bounds) => {
        const items = [...tree.order.subarray(start, end)];
        expect(bounds).toEqual(around(items.map((item) => boxes[item])));
        expect(Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1])).toBeLessThanOrEqual(detail);
        expect(meets(bounds, window)).toBe(true);
        seen.push(...items);
      };
      tree.summarize(...window, detail, (item) => seen.push(item), visitGroup);
      expect(new Set(seen).size).toBe(seen.length);
      expect(seen.filter((item) => meets(boxes[item], window)).sort((a, b) => a - b)).toEqual(meeting(boxes, window));
    }),
  );
});

test('a grid is summed up in as many groups as the detail asks for, and ordered like a Z', () => {
  const points = Int32Array.from({ length: 2 * 64 * 64 }, (_, i) => (i % 2 ? i >> 7 : (i >> 1) % 64));
  const tree = Quadtree.ofPoints(points, 1);
  const sizes = [];
  tree.summarize(
    0,
    0,
    63,
    63,
    15,
    () => sizes.push(1),
    (start, end) => sizes.push(end - start),
  );
  expect(sizes).toEqual(new Array(16).fill(256));
  expect([...tree.order.subarray(0, 6)]).toEqual([0, 1, 64, 65, 2, 3]);
});

test('takes no items, and very many equal ones', () => {
  expect(search(new Quadtree(new Int32Array(0)), [MIN, MIN, MAX, MAX])).toEqual([]);
  expect(search(Quadtree.ofPoints(new Int32Array(100_000).fill(7), 1), [7, 7, 7, 7])).toHaveLength(50_000);
});

test('refuses incomplete items and empty buckets', () => {
  expect(() => new Quadtree(new Int32Array(3))).toThrow('four numbers');
  expect(() => Quadtree.ofPoints(new Int32Array(3))).toThrow('two numbers');
  expect(() => new Quadtree(new Int32Array(4), 0)).toThrow('bucket size');
});
