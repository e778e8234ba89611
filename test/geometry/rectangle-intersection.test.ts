import fc from 'fast-check';
import {
  crossOrthogonalSegments,
  enclosePoints,
  intersectRectangles,
  joinRectangles,
  RECTANGLE_ALGORITHMS,
} from '../../src/geometry/rectangle-intersection';
import { BitTree } from '../../src/geometry/rectangles/bit-tree';
import { box, boxesMeet, flat, many, onSomeGrid, pairsWhere, point, reported, seededRandom } from './arbitraries';

// So that small inputs span many slabs.
jest.mock('../../src/geometry/rectangles/slabs', () => ({
  ...jest.requireActual('../../src/geometry/rectangles/slabs'),
  SLAB_SIZE: 4,
}));

const twoSets = onSomeGrid((c) => fc.tuple(many(box(c)), many(box(c))));

describe.each(RECTANGLE_ALGORITHMS)('%s', (algorithm) => {
  const expectAllPairs = (boxes: number[][]) =>
    expect(reported((report) => intersectRectangles(flat(boxes), report, algorithm))).toBe(
      pairsWhere(boxes, boxes, (a, b, i, j) => i < j && boxesMeet(a, b)),
    );

  test('finds each pair of boxes once', () => {
    fc.assert(
      fc.property(
        onSomeGrid((c) => many(box(c))),
        expectAllPairs,
      ),
    );
  });

  test('finds the pairs among many short and long wires', () => {
    const random = seededRandom(1);
    const length = () => (random(20) === 0 ? random(400) : random(6));
    const corners = Array.from({ length: 1500 }, () => [random(400), random(400)]);
    expectAllPairs(corners.map(([x, y]) => [x, y, x + length(), y + length()]));
  });

  test('joins two sets', () => {
    fc.assert(
      fc.property(twoSets, ([as, bs]) => {
        const found = reported((report) => joinRectangles(flat(as), flat(bs), report, algorithm));
        expect(found).toBe(pairsWhere(as, bs, boxesMeet));
      }),
    );
  });

  test('crosses horizontal with vertical segments', () => {
    fc.assert(
      fc.property(twoSets, ([as, bs]) => {
        const horizontals = as.map(([x1, y, x2]) => [x1, y, x2, y]);
        const verticals = bs.map(([x, y1, , y2]) => [x, y1, x, y2]);
        const found = reported((report) =>
          crossOrthogonalSegments(flat(horizontals), flat(verticals), report, algorithm),
        );
        expect(found).toBe(pairsWhere(horizontals, verticals, boxesMeet));
      }),
    );
  });

  test('finds the boxes around points', () => {
    const input = onSomeGrid((c) => fc.tuple(many(box(c)), many(point(c))));
    fc.assert(
      fc.property(input, ([boxes, points]) => {
        const found = reported((report) => enclosePoints(flat(boxes), flat(points), report, algorithm));
        expect(found).toBe(pairsWhere(boxes, points, (b, p) => boxesMeet(b, [...p, ...p])));
      }),
    );
  });
});

test('refuses what is no list of boxes', () => {
  const ignore = () => {};
  expect(() => intersectRectangles(Int32Array.of(0, 0, 1), ignore)).toThrow('4 numbers each');
  expect(() => intersectRectangles(Int32Array.of(2, 0, 1, 1), ignore)).toThrow('Box 0 (2, 0, 1, 1)');
  expect(() => intersectRectangles([0, 0, 0.5, 1] as never, ignore)).toThrow('Int32Array');
  expect(() => intersectRectangles(flat([]), ignore, 'quick' as never)).toThrow('sweep, divide-and-conquer');
  expect(() => crossOrthogonalSegments(Int32Array.of(0, 0, 1, 1), flat([]), ignore)).toThrow('not horizontal');
});

test.each([1, 31, 32, 33, 1023, 1024, 1025, 32768, 40000])('a bit tree of size %i finds the next member', (size) => {
  const random = seededRandom(size);
  const tree = new BitTree(size);
  const members: number[] = [];
  for (let step = 0; step < 500; step++) {
    const value = random(4) === 0 ? size - 1 : random(size);
    if (members.length > 4) tree.delete(members.splice(random(members.length), 1)[0]);
    if (!members.includes(value)) members.push(value);
    tree.add(value);
    const [from, last] = [random(8) === 0 ? size : random(size), random(2) === 0 ? size - 1 : random(size)];
    const within = members.filter((member) => member >= from && member <= last);
    expect(tree.next(from, last)).toBe(within.length > 0 ? Math.min(...within) : -1);
  }
});
