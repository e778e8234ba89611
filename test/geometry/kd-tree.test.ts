import fc from 'fast-check';
import { KdTree } from '../../src/geometry/trees/kd-tree';
import { box, boxesMeet, flat, many, onSomeGrid, point, seededRandom } from './arbitraries';

function distance([x, y]: number[], b: number[]) {
  const [dx, dy] = [Math.max(b[0] - x, 0, x - b[2]), Math.max(b[1] - y, 0, y - b[3])];
  return Math.sqrt(dx * dx + dy * dy);
}

const ranked = (distances: number[]) =>
  distances.map((d, index) => ({ index, distance: d })).sort((a, b) => a.distance - b.distance);

function expectBruteForce(tree: KdTree, boxes: number[][], window: number[], count: number) {
  const [x1, y1, x2, y2] = window;
  expect(tree.search(x1, y1, x2, y2).sort((a, b) => a - b)).toEqual(
    boxes.flatMap((b, i) => (boxesMeet(b, window) ? [i] : [])),
  );
  expect(tree.nearest(x1, y2, count)).toEqual(ranked(boxes.map((b) => distance([x1, y2], b))).slice(0, count));
}

test('finds points in a window and near a point', () => {
  const input = onSomeGrid((c) => fc.tuple(many(point(c), 200), box(c), fc.nat(20)));
  fc.assert(
    fc.property(input, ([points, window, count]) => {
      const boxes = points.map((p) => [...p, ...p]);
      expectBruteForce(KdTree.ofPoints(flat(points)), boxes, window, count);
    }),
  );
});

test('finds boxes in a window and near a point', () => {
  const input = onSomeGrid((c) => fc.tuple(many(box(c), 200), box(c), fc.nat(20)));
  fc.assert(
    fc.property(input, ([boxes, window, count]) => expectBruteForce(KdTree.ofBoxes(flat(boxes)), boxes, window, count)),
  );
});

test('finds boxes in a large array of rows', () => {
  const random = seededRandom(2);
  const boxes = Array.from({ length: 5000 }, (_, i) => [i % 70, (i / 70) | 0, (i % 70) + 1, ((i / 70) | 0) + 1]);
  const tree = KdTree.ofBoxes(flat(boxes));
  for (let i = 0; i < 20; i++) {
    const [x, y] = [random(80), random(80)];
    expectBruteForce(tree, boxes, [x, y, x + random(30), y + random(30)], 12);
  }
});

test('ranks by the distance to the shapes that the boxes stand for', () => {
  const input = onSomeGrid((c) => fc.tuple(many(box(c), 100), point(c), fc.nat(50)));
  fc.assert(
    fc.property(input, ([boxes, from, maxDistance]) => {
      const toCorner = boxes.map(([x, y], i) => (i % 5 === 0 ? Infinity : distance(from, [x, y, x, y])));
      const found = KdTree.ofBoxes(flat(boxes)).byDistance(...from, { maxDistance, distanceTo: (i) => toCorner[i] });
      expect([...found]).toEqual(ranked(toCorner).filter((item) => item.distance <= maxDistance));
    }),
  );
});
