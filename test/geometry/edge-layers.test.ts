// The fast ways for upright edges, against looking at every two.
import fc from 'fast-check';
import { checkDistances } from '../../src/geometry/distances/check';
import { closeParts } from '../../src/geometry/distances/close-parts';
import { DEFAULT_OPTIONS, type DistanceRule } from '../../src/geometry/distances/rule';
import { liesAcross } from '../../src/geometry/distances/shields';
import { edgeSetFrom } from '../../src/geometry/edge-layers/edge-list';
import { forEachMeeting } from '../../src/geometry/edge-layers/edge-search';
import { boxGap, type Edge, meets } from '../../src/geometry/edge-layers/grid-lines';
import { regionOutlines } from '../../src/geometry/edge-layers/outlines';
import { flagTouchingRegion } from '../../src/geometry/edge-layers/relations';
import { mergeShapes } from '../../src/geometry/lists/shape-list';
import { pairsFrom } from '../../src/geometry/pair-layers/pair-list';
import { newCorners, writeCorners } from '../../src/geometry/pair-layers/quadrangle';
import '../support/seed';

const place = fc.integer({ min: -12, max: 12 });
const side = fc.integer({ min: 1, max: 9 });
const boxes = fc.array(fc.tuple(place, place, side, side), { minLength: 1, maxLength: 12 });
const edges = fc.array(
  fc
    .tuple(place, place, place, fc.constantFrom([1, 0], [0, 1], [1, 1]))
    .map(([x, y, length, [dx, dy]]): Edge => ({ x1: x, y1: y, x2: x + dx * length, y2: y + dy * length })),
  { maxLength: 30 },
);

const regionOf = (list: number[][]) =>
  mergeShapes({ polygons: list.map(([x, y, w, h]) => [[x, y, x + w, y, x + w, y + h, x, y + h]]) });

test('edges that meet are each found once', () => {
  fc.assert(
    fc.property(edges, edges, (first, second) => {
      const [a, b] = [edgeSetFrom(first), edgeSetFrom(second)];
      const found: string[] = [];
      forEachMeeting(a, b, (i, j) => found.push(`${i} ${j}`));
      const all = a.segments().flatMap((p, i) => b.segments().flatMap((q, j) => (meets(p, q) ? [`${i} ${j}`] : [])));
      expect(found.sort()).toEqual(all.sort());
    }),
  );
});

test.each([1, 400_000])('upright edges touch a region where they touch one of its boxes, at a scale of %d', (scale) => {
  fc.assert(
    fc.property(edges, boxes, (some, small) => {
      const upright = some.filter(({ x1, y1, x2, y2 }) => x1 === x2 || y1 === y2);
      const set = edgeSetFrom(
        upright.map(({ x1, y1, x2, y2 }) => ({ x1: scale * x1, y1: scale * y1, x2: scale * x2, y2: scale * y2 })),
      );
      const list = small.map((box) => box.map((value) => scale * value));
      const touches = ({ x1, y1, x2, y2 }: Edge) =>
        list.some(
          ([x, y, w, h]) =>
            Math.max(x1, x2) >= x && Math.min(x1, x2) <= x + w && Math.max(y1, y2) >= y && Math.min(y1, y2) <= y + h,
        );
      expect([...flagTouchingRegion(set, regionOf(list))]).toEqual(set.segments().map((edge) => Number(touches(edge))));
    }),
  );
});

test('a space check finds the close parts that no edge lies across', () => {
  const rules = fc.record({
    limit: side,
    metric: fc.constantFrom('euclidean', 'square', 'projection'),
    zeroDistance: fc.constantFrom('touching', 'overlapping', 'never'),
    minProjection: fc.constantFrom(0, 2),
  });
  const keyOf = (numbers: number[]) => [numbers.slice(0, 4).join(), numbers.slice(4).join()].sort().join('|');
  fc.assert(
    fc.property(boxes, rules, (list, options) => {
      const rule: DistanceRule = { ...DEFAULT_OPTIONS, relation: 'space', ...options };
      const outlines = regionOutlines(regionOf(list));
      const all = outlines.edges.segments();
      const expected = all.flatMap((a, i) =>
        all.slice(i + 1).flatMap((b) => {
          const parts = closeParts(a, b, rule);
          if (!parts) return [];
          const [{ coordinates }, corners] = [pairsFrom([parts]), newCorners()];
          writeCorners(coordinates, 0, corners);
          return all.some((edge) => edge !== a && edge !== b && liesAcross(edge, corners))
            ? []
            : [keyOf([...coordinates])];
        }),
      );
      const { coordinates, symmetric } = checkDistances(outlines, undefined, rule);
      const found = [...symmetric].map((_, pair) => keyOf([...coordinates.subarray(8 * pair, 8 * pair + 8)]));
      expect(found.sort()).toEqual(expected.sort());
    }),
  );
});

test('a separation from a layer that includes the first is shielded just where an edge lies across', () => {
  const rules = fc.record({ limit: side, metric: fc.constantFrom('euclidean', 'square', 'projection') });
  fc.assert(
    fc.property(boxes, boxes, rules, (fill, wires, options) => {
      const rule: DistanceRule = { ...DEFAULT_OPTIONS, relation: 'separation', ...options };
      const [first, second] = [fill, [...fill, ...wires]].map((list) => regionOutlines(regionOf(list)));
      const [own, others] = [first.edges.segments(), second.edges.segments()];
      const { edges: numbers } = checkDistances(first, second, rule);
      const found = new Set(
        Array.from({ length: numbers.length / 2 }, (_, i) => `${numbers[2 * i]} ${numbers[2 * i + 1]}`),
      );
      const wrong = own.flatMap((a, i) =>
        others.flatMap((b, j) => {
          const parts = closeParts(a, b, rule);
          if (!parts) return [];
          const corners = newCorners();
          writeCorners(pairsFrom([parts]).coordinates, 0, corners);
          const isNear = (edge: Edge) => Math.min(boxGap(edge, a), boxGap(edge, b)) < rule.limit;
          const shields = (edge: Edge) => edge !== a && edge !== b && liesAcross(edge, corners) && isNear(edge);
          const isFound = found.has(`${i} ${j}`);
          // Whether an edge of the first layer shields depends on its polygon.
          return (others.some(shields) ? isFound : !isFound && !own.some(shields)) ? [[a, b]] : [];
        }),
      );
      expect(wrong).toEqual([]);
    }),
  );
});
