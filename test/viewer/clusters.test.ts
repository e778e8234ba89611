import fc from 'fast-check';
import type { Entry, Mark } from '../../src/page/data';
import { ClusterIndex } from '../../src/viewer/overlays/clusters';
import { violation } from '../report/html/sample';

function entry(mark: Mark, points: number[][]): Entry {
  const findings = points.map(([x, y], number) => ({ ...violation('r', [x, y, x, y]), number }));
  return { topic: 0, mark, count: points.length, findings };
}

test('each marker is in one cluster, at any scale', () => {
  const points = fc.array(fc.tuple(fc.integer({ min: -20, max: 20 }), fc.integer({ min: -20, max: 20 })), {
    size: 'medium',
  });
  fc.assert(
    fc.property(points, points, fc.double({ min: 1e-4, max: 100, noNaN: true }), (errors, waived, reach) => {
      const index = new ClusterIndex([entry('error', errors), entry('waived', waived)], 0.001);
      const clusters = index.clusters([-21, -21, 21, 21], reach);
      expect(clusters.reduce((sum, { count }) => sum + count, 0)).toBe(errors.length + waived.length);
      const sumOfX = [...errors, ...waived].reduce((sum, [x]) => sum + x, 0);
      expect(clusters.reduce((sum, { count, x }) => sum + count * x, 0)).toBeCloseTo(sumOfX);
    }),
  );
});

test('an error leads its cluster, and is not lost among waived markers', () => {
  const entries = [
    entry('waived', [
      [0, 0],
      [1, 1],
    ]),
    entry('warning', [
      [0, 1],
      [1, 0],
    ]),
    entry('error', [[1, 1]]),
  ];
  const clusters = new ClusterIndex(entries, 0.001).clusters([-9, -9, 9, 9], 5);
  expect(clusters.map(({ count, leader }) => [leader.entry.mark, count])).toEqual([
    ['error', 3],
    ['waived', 2],
  ]);
});
