import fc from 'fast-check';
import { type Fault, Faults } from '../../src/engine/model/faults';
import { pointsOf } from '../../src/engine/markers/extent';
import { orderOf } from '../../src/findings/order';
import { boundsOfPoints } from '../../src/geometry/bounds';
import { compareZOrder } from '../../src/geometry/z-order';
import { check, DBU, deckOf, layoutFrom } from '../engine/hierarchy';
import { boxRing } from '../geometry/region/wedges';
import '../support/seed';

const number = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -(2 ** 30), max: 2 ** 30 }));
const edge = fc.tuple(number, number, number, number);
const ring = fc.array(edge, { minLength: 2, maxLength: 12 }).map((edges) => edges.flat());
const marker = fc.oneof(
  fc.record({ kind: fc.constant('edgePair'), first: edge, second: edge, way: edge }),
  fc.record({ kind: fc.constant('edge'), edge }),
  fc.record({ kind: fc.constant('point'), x: number, y: number }),
  fc.record({ kind: fc.constant('polygon'), rings: fc.array(ring, { minLength: 1, maxLength: 3 }) }),
);
const faults = fc.array(fc.record({ marker, message: fc.constantFrom('a', 'b'), measured: fc.nat(2) }), {
  maxLength: 60,
  size: 'max',
}) as fc.Arbitrary<Fault[]>;

test('columns give back the faults that went in, and sort them in Z order', () => {
  fc.assert(
    fc.property(faults, (given) => {
      const columns = new Faults(given);
      const boxes = given.map((fault) => boundsOfPoints(pointsOf(fault.marker)));
      expect([...columns]).toEqual(given);
      expect(given.map((_, index) => columns.boundsAt(index))).toEqual(boxes);
      const sorted = boxes.toSorted((a, b) => compareZOrder(a.x1, a.y1, b.x1, b.y1));
      expect([...orderOf(columns, false)].map((i) => [boxes[i].x1, boxes[i].y1])).toEqual(
        sorted.map(({ x1, y1 }) => [x1, y1]),
      );
    }),
    { numRuns: 40 },
  );
});

test('violations and placements are the same in whichever order they are asked for', async () => {
  const layout = layoutFrom({ name: 'A', a: [boxRing(0, 0, 1, 8)] }, { placed: [{ cell: 0, array: [20, 20, 3, 12] }] });
  const plan = deckOf(
    { id: 'width', check: 'width', layer: 'a', min: 2 * DBU },
    { id: 'none', check: 'width', layer: 'a', min: DBU },
    { id: 'area', check: 'area', layer: 'a', min: 100 },
  );
  const [whole, { list, placements }] = [await check(layout, plan), await check(layout, plan, { tileSide: 31 })];
  expect([list.length, placements.length]).toEqual([800, 401]);
  expect(placements).toEqual(whole.placements);
  for (const index of [799, 0, 400, 399]) {
    const violation = whole.violations[index];
    expect([list.at(index), list.ruleAt(index), list.bboxAt(index)]).toEqual([
      violation,
      violation.rule,
      violation.bbox,
    ]);
  }
});

test('past the limit, the error says how many violations each rule has', async () => {
  const layout = layoutFrom(
    { a: [boxRing(0, 0, 1, 2)] },
    { b: [boxRing(-9, 0, -8, 2)], placed: [{ cell: 0, array: [2100, 1000, 4, 4] }] },
  );
  const plan = deckOf(
    { id: 'few', check: 'forbidden', layer: 'b' },
    { id: 'many', check: 'width', layer: 'a', min: 2 * DBU },
  );
  await expect(check(layout, plan)).rejects.toThrow('2,000,000 violations: many has 2,100,000, few has 1.');
});
