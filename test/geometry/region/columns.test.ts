import fc from 'fast-check';
import { toColumns } from '../../../src/geometry/quads/columns';

const edgesWithin = (reach: number, count: number) =>
  fc
    .array(fc.tuple(fc.integer({ min: -reach, max: reach - 40 }), fc.integer({ min: 1, max: 40 })), { maxLength: 30 })
    .map((spans) => [[-reach, 1], [reach - 1, 1], ...spans])
    .map((spans) => Array.from({ length: count }, (_, y) => spans[y % spans.length]))
    .map((spans) => Int32Array.from(spans.flatMap(([x, length], y) => [y, x, x + length, 1])));

test.each([
  ['many edges on a wide chip', 1_100_000, 10_000],
  ['few edges across the whole plane', 2 ** 31 - 1, 32],
])('the columns of %s are the ranks of their x', (_, reach, count) => {
  fc.assert(
    fc.property(edgesWithin(reach, count), (edges) => {
      const isX = (at: number) => at % 4 === 1 || at % 4 === 2;
      const xs = [...new Set(edges.filter((_, at) => isX(at)))].sort((a, b) => a - b);
      const columns = toColumns(edges);
      expect([...(columns.ranked ?? [])]).toEqual(xs);
      expect(columns.edges.every((value, at) => value === (isX(at) ? xs.indexOf(edges[at]) : edges[at]))).toBe(true);
    }),
    { numRuns: 20 },
  );
});
