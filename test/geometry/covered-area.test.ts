import fc from 'fast-check';
import { coveredArea } from '../../src/geometry/covered-area';
import { box, flat, many, onSomeGrid } from './arbitraries';

// So that small inputs span many slabs.
jest.mock('../../src/geometry/rectangles/slabs', () => ({
  ...jest.requireActual('../../src/geometry/rectangles/slabs'),
  SLAB_SIZE: 4,
}));

function areaByCells(boxes: number[][]) {
  const cuts = (axis: number) => [...new Set(boxes.flatMap((b) => [b[axis], b[axis + 2]]))].sort((a, b) => a - b);
  const [xs, ys] = [cuts(0), cuts(1)];
  let area = 0n;
  xs.forEach((x, i) =>
    ys.forEach((y, j) => {
      const covered = boxes.some((b) => b[0] <= x && x < b[2] && b[1] <= y && y < b[3]);
      if (covered) area += BigInt(xs[i + 1] - x) * BigInt(ys[j + 1] - y);
    }),
  );
  return Number(area);
}

test('the covered area is that of the covered grid cells', () => {
  const input = onSomeGrid((c) => many(box(c), 20));
  fc.assert(fc.property(input, (boxes) => expect(coveredArea(flat(boxes))).toBe(areaByCells(boxes))));
});
