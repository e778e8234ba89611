import fc from 'fast-check';
import { ringArea } from '../../../src/geometry/lines/rings';
import {
  AT_CORNERS,
  AT_SIDES,
  type Cover,
  coverOf,
  diagonalShapes,
  factsOf,
  inOrder,
  partsOf,
  uprightShapes,
  WEDGES,
  where,
} from '../../geometry/region/wedges';
import { check, DBU, deckOf, layoutFrom } from '../hierarchy';

const keep = (cover: Cover, test: (part: Cover) => boolean): Cover =>
  new Set(
    partsOf(cover)
      .filter(test)
      .flatMap((part) => [...part]),
  );
const touches = (part: Cover, other: Cover) =>
  [...part].some((wedge) => AT_CORNERS.get(wedge)?.some((near) => other.has(near)));
const xor = (a: Cover, b: Cover) => where((wedge) => a.has(wedge) !== b.has(wedge));
const areaOf = (part: Cover) => factsOf(part)[4];

/** Each polygon by itself: what cannot be reached from outside without crossing it. */
function holes(cover: Cover): Cover {
  const enclosed = partsOf(cover).flatMap((part) =>
    partsOf(
      where((wedge) => !part.has(wedge)),
      AT_SIDES,
    ).filter((space) => !space.has(WEDGES[0])),
  );
  return new Set(enclosed.flatMap((space) => [...space]));
}

const TANGLE = { xor: ['a', 'b'] };
const LIMIT = 45;

/** A rule, and by brute force all that it marks. */
const CASES: [string, object, (a: Cover, b: Cover, c: Cover) => Cover][] = [
  ['xor', { layer: TANGLE }, xor],
  ['overlap', { check: 'overlap', layer: 'a', other: 'b' }, (a, b) => where((w) => a.has(w) && b.has(w))],
  ['containment', { check: 'containment', layer: 'a', other: 'b' }, (a, b) => where((w) => a.has(w) && !b.has(w))],
  ['interacting', { layer: { interacting: [TANGLE, 'c'] } }, (a, b, c) => keep(xor(a, b), (part) => touches(part, c))],
  ['notInteracting', { layer: { notInteracting: ['a', 'c'] } }, (a, _, c) => keep(a, (part) => !touches(part, c))],
  ['inside', { layer: { inside: ['c', 'a'] } }, (a, _, c) => keep(c, (part) => [...part].every((w) => a.has(w)))],
  ['outside', { layer: { outside: ['a', 'c'] } }, (a, _, c) => keep(a, (part) => [...part].every((w) => !c.has(w)))],
  [
    'interacting by count',
    { layer: { interacting: ['c', { not: ['a', 'b'] }], count: { min: 2 } } },
    (a, b, c) =>
      keep(
        c,
        (part) => partsOf(where((w) => a.has(w) && !b.has(w))).filter((other) => touches(part, other)).length >= 2,
      ),
  ],
  ['holes', { layer: { holes: TANGLE } }, (a, b) => holes(xor(a, b))],
  [
    'area',
    { check: 'area', layer: TANGLE, min: LIMIT * DBU * DBU },
    (a, b) => keep(xor(a, b), (part) => areaOf(part) < LIMIT),
  ],
  [
    'holeArea',
    { check: 'holeArea', layer: TANGLE, min: LIMIT * DBU * DBU },
    (a, b) => keep(holes(xor(a, b)), (part) => areaOf(part) < LIMIT),
  ],
  [
    'cut',
    { check: 'cut', layer: { and: ['a', 'b'] }, size: 3 * DBU },
    (a, b) =>
      keep(
        where((w) => a.has(w) && b.has(w)),
        (part) => {
          const [x1, y1, x2, y2, area] = factsOf(part);
          return x2 - x1 !== 3 || y2 - y1 !== 3 || area !== 9;
        },
      ),
  ],
  [
    'select by holes',
    { layer: { select: TANGLE, where: { holes: { min: 1 } } } },
    (a, b) => keep(xor(a, b), (part) => holes(part).size > 0),
  ],
  [
    'a selection of a selection',
    { layer: { outside: [{ interacting: ['a', { holes: 'b' }] }, 'c'] } },
    (a, b, c) => keep(a, (part) => touches(part, holes(b)) && [...part].every((w) => !c.has(w))),
  ],
];

const shapes = fc.oneof(uprightShapes, diagonalShapes);
const tileSide = fc.oneof(fc.integer({ min: 7, max: 25 }), fc.constant(undefined));

test.each(CASES)('%s marks what brute force marks, wherever the seams are', async (_, rule, expected) => {
  const plan = deckOf({ check: 'forbidden', ...rule });
  await fc.assert(
    fc.asyncProperty(shapes, shapes, shapes, tileSide, async (a, b, many, tileSide) => {
      const c = many.slice(0, 2);
      const { violations } = await check(layoutFrom({ a, b, c }), plan, { tileSide });
      const found = violations.map(({ bbox, marker }) => [
        ...bbox.map((value) => value / DBU),
        marker.kind === 'polygon' ? marker.rings.reduce((sum, ring) => sum + ringArea(ring), 0) / DBU / DBU : NaN,
      ]);
      expect(inOrder(found)).toEqual(inOrder(partsOf(expected(coverOf(a), coverOf(b), coverOf(c))).map(factsOf)));
    }),
    { numRuns: Number(process.env.RUNS ?? 30) },
  );
});

test('extents cover tiles that see nothing of their polygon', async () => {
  const corner = [0, 0, 90, 0, 90, 1, 1, 1, 1, 90, 0, 90];
  const plan = deckOf({ check: 'overlap', layer: { extents: 'a' }, other: 'b' });
  const { violations } = await check(layoutFrom({ a: [corner], b: [[80, 80, 100, 80, 100, 100, 80, 100]] }), plan, {
    tileSide: 9,
  });
  expect(violations.map(({ bbox }) => bbox)).toEqual([[20, 20, 22.5, 22.5]]);
});
