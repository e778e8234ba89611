import fc from 'fast-check';
import { joinEnds, ownedElements } from '../../../src/engine/stored/long-elements';
import { type EdgeSet, edgeSetOf } from '../../../src/geometry/edges/edge-set';
import type { EdgePairs } from '../../../src/geometry/lists/edge-pairs';

const ZONE = { x1: -100, y1: -100, x2: 100, y2: 100 };
const COLUMNS = Array.from({ length: 8 }, (_, x) => ({ x1: x, y1: -50, x2: x + 1, y2: 50 }));
const ROWS = [
  { x1: -50, y1: -50, x2: 50, y2: 1 },
  { x1: -50, y1: 1, x2: 50, y2: 50 },
];
const span = fc.tuple(fc.nat(6), fc.nat(6)).map((ends) => ends.sort());
const sorted = (rows: number[][]) => rows.map(String).sort();

/** Every pair has an edge in each row, so each is handed in by its ends. */
function rejoinedPairs(pairs: number[][]) {
  const layer = { coordinates: Int32Array.from(pairs.flat()), symmetric: new Uint8Array(pairs.length) };
  const ends = ROWS.flatMap((core) => ownedElements('edgePairs', layer, core, ZONE)?.ends ?? []);
  const joined = joinEnds('edgePairs', ends) as EdgePairs | undefined;
  return joined && sorted(pairs.map((_, i) => [...joined.coordinates.subarray(8 * i, 8 * i + 8)]));
}
const pairOver = ([a1, a2]: number[], [b1, b2]: number[]) => [a1, 0, a2, 0, b2, 5, b1, 5];

test('pairs on the same two lines get their own ends back, or are given up', () => {
  const pairs = fc.array(
    fc.tuple(span, span).map(([a, b]) => pairOver(a, b)),
    { minLength: 1, maxLength: 5 },
  );
  fc.assert(
    fc.property(pairs, (given) => void expect([undefined, sorted(given)]).toContainEqual(rejoinedPairs(given))),
    { numRuns: 2000 },
  );
});

test('the pairs of a wire with the teeth of a comb overlap on the wire, and are joined all the same', () => {
  const comb = [pairOver([0, 5], [2, 3]), pairOver([2, 7], [4, 5]), pairOver([4, 9], [6, 7])];
  const thrice = [...comb, ...comb, ...comb];
  expect(rejoinedPairs(thrice)).toEqual(sorted(thrice));
});

test('edges on one line get their own ends back, or are given up', () => {
  const spans = fc.array(
    span.filter(([from, to]) => from < to),
    { minLength: 1, maxLength: 5 },
  );
  fc.assert(
    fc.property(spans, (given) => {
      const layer = edgeSetOf(given.map(([x1, x2]) => ({ x1, y1: 0, x2, y2: 0, dx: 1, dy: 0 })));
      const ends = COLUMNS.flatMap((core) => ownedElements('edges', layer, core, ZONE)?.ends ?? []);
      const joined = joinEnds('edges', ends) as EdgeSet | undefined;
      const found = joined && sorted(given.map((_, i) => joined.segment(i)).map(({ x1, x2 }) => [x1, x2]));
      expect([undefined, sorted(given)]).toContainEqual(found);
    }),
    { numRuns: 2000 },
  );
});
