import fc from 'fast-check';
import { allCrossings, anyCrossing, relateSegments, type SegmentRelation } from '../../src/geometry';
import { flat, many, onSomeGrid, pairsWhere, reported, segment, without } from './arbitraries';

describe.each<[boolean, SegmentRelation[]]>([
  [false, ['cross']],
  [true, ['cross', 'touch', 'overlap']],
])('with touching %s', (touching, relations) => {
  test('finds each pair once', () => {
    fc.assert(
      fc.property(
        onSomeGrid((c) => many(segment(c), 25)),
        (segments) => {
          expect(reported((report) => allCrossings(flat(segments), report, { touching }))).toBe(
            pairsWhere(segments, segments, (a, b, i, j) => i < j && relations.includes(relateSegments(...a, ...b))),
          );
        },
      ),
    );
  });

  test('finds the one segment that spoils a clean set, and nothing in a clean one', () => {
    const input = onSomeGrid((c) => fc.tuple(many(segment(c)), many(segment(c), 8)));
    fc.assert(
      fc.property(input, ([candidates, extras]) => {
        const clean = without(relations, candidates);
        expect(anyCrossing(flat(clean), { touching })).toBeUndefined();
        for (const extra of extras) {
          const spoiled = clean.flatMap((s, i) => (relations.includes(relateSegments(...s, ...extra)) ? [i] : []));
          const answers = spoiled.length === 0 ? [undefined] : spoiled.map((i) => [i, clean.length]);
          expect(answers).toContainEqual(anyCrossing(flat([...clean, extra]), { touching }));
        }
      }),
    );
  });
});

test('finds a crossing at the point where a segment between the two ends and another starts', () => {
  expect(anyCrossing(Int32Array.of(0, 0, 4, 4, 0, 4, 4, 0, -1, 2, 2, 2, 2, 2, 5, 2))).toEqual([0, 1]);
});
