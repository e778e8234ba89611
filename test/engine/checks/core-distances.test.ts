import fc from 'fast-check';
import { boxRing, inOrder, type Ring, UNIT, uprightShapes, windingOf } from '../../geometry/region/wedges';
import { check, DBU, deckOf, layoutFrom, transformed } from '../hierarchy';

type Holds = (x: number, y: number) => boolean;

/** A horizontal edge, in squares of the grid. */
interface Edge {
  y: number;
  from: number;
  to: number;
}

const RANGE = Array.from({ length: 36 }, (_, i) => i - 18);
const holdsOf =
  (rings: Ring[]): Holds =>
  (x, y) =>
    rings.some((ring) => windingOf(ring, x * UNIT, y * UNIT) !== 0);
const not =
  (holds: Holds): Holds =>
  (x, y) =>
    !holds(x, y);

/** The longest edges that have the medium above (1) or below (-1) them. */
function edgesOf(medium: Holds, side: number): Edge[] {
  const edges: Edge[] = [];
  for (const y of RANGE) {
    for (const x of RANGE.filter((x) => medium(x + 0.5, y + side / 2) && !medium(x + 0.5, y - side / 2))) {
      const last = edges.at(-1);
      if (last?.y === y && last.to === x) last.to++;
      else edges.push({ y, from: x, to: x + 1 });
    }
  }
  return edges;
}

/** The contract's rule, by walking along each way: it is clear if no layer changes, and it starts on the right sides. */
function isClear(low: Edge, high: Edge, lowMedium: Holds, highMedium: Holds): boolean {
  const [from, to] = [Math.max(low.from, high.from), Math.min(low.to, high.to)];
  const walk = (x1: number, x2: number) =>
    Array.from({ length: 97 }, (_, i) => (i + 0.37) / 97).every((t) => {
      const [x, y] = [x1 + t * (x2 - x1), low.y + t * (high.y - low.y)];
      return lowMedium(x, y) && highMedium(x, y);
    });
  if (from < to) return RANGE.some((x) => x >= from && x < to && walk(x + 0.5, x + 0.5));
  if (from > to) return low.to < high.from ? walk(low.to, high.from) : walk(low.from, high.to);
  // Corner over corner: the way runs along outlines, and only an edge right across it blocks.
  const isCrossed = (medium: Holds, y: number) =>
    [-0.5, 0.5].every((dx) => medium(from + dx, y - 0.5) !== medium(from + dx, y + 0.5)) &&
    medium(from - 0.5, y + 0.5) === medium(from + 0.5, y + 0.5);
  return !RANGE.some((y) => y > low.y && y < high.y && (isCrossed(lowMedium, y) || isCrossed(highMedium, y)));
}

/** The level of the lower and the upper edge, and their distance, in database units. */
function closePairs(lowMedium: Holds, highMedium: Holds, limit: number): number[][] {
  const highs = edgesOf(highMedium, -1);
  return edgesOf(lowMedium, 1).flatMap((low) =>
    highs.flatMap((high) => {
      const distance = UNIT * Math.hypot(high.y - low.y, Math.max(0, high.from - low.to, low.from - high.to));
      const counts =
        distance === 0 || (high.y > low.y && distance < limit && isClear(low, high, lowMedium, highMedium));
      return counts ? [[UNIT * low.y, UNIT * high.y, Math.floor(distance * 100 + 0.2) / 100]] : [];
    }),
  );
}

const MEDIA = {
  width: (a: Holds) => [a],
  space: (a: Holds) => [not(a)],
  separation: (a: Holds, b: Holds) => [not(a), not(b)],
  extension: (a: Holds, b: Holds) => [not(a), b],
};

// Up to 6.5 no way can pass through a grid point, where checkers may differ.
const limits = fc.constantFrom(3, 3.5, 4.25, 6, 6.5, 7);

test.each(Object.keys(MEDIA) as (keyof typeof MEDIA)[])('%s finds the pairs that brute force finds', async (name) => {
  await fc.assert(
    fc.asyncProperty(
      uprightShapes,
      uprightShapes,
      limits,
      fc.integer({ min: 7, max: 60 }),
      async (a, b, limit, tileSide) => {
        const other = name === 'width' || name === 'space' ? {} : { other: 'b' };
        const plan = deckOf({ check: name, layer: 'a', ...other, min: limit * DBU });
        const { violations } = await check(layoutFrom({ a, b }), plan, { tileSide });
        // Mirroring in the diagonal turns vertical edges into horizontal ones.
        for (const [axis, orientation] of [
          [1, 0],
          [0, 5],
        ]) {
          const [inA, inB] = [a, b].map((rings) => holdsOf(rings.map((ring) => transformed(ring, { orientation }))));
          const [first, second] = MEDIA[name](inA, inB);
          const wanted = second
            ? [...closePairs(first, second, limit), ...closePairs(second, first, limit)]
            : closePairs(first, first, limit);
          const found = violations.flatMap(({ marker, bbox, measured = NaN }) =>
            marker.kind === 'edgePair' && marker.first[axis] === marker.first[axis + 2]
              ? [[bbox[axis] / DBU, bbox[axis + 2] / DBU, measured / DBU]]
              : [],
          );
          expect(inOrder(found)).toEqual(inOrder(wanted));
        }
      },
    ),
    { numRuns: Number(process.env.RUNS ?? 40) },
  );
});

async function measured(rule: object, a: Ring[], b: Ring[] = []) {
  const { violations } = await check(layoutFrom({ a, b }), deckOf({ layer: 'a', ...rule }));
  return violations.map((violation) => (violation.measured ?? NaN) / DBU);
}

test('a slanted bar passes at its width and fails just over it', async () => {
  const bar = [0, 0, 400, 300, 370, 340, -30, 40];
  expect(await measured({ check: 'width', min: 50 * DBU }, [bar])).toEqual([]);
  expect(await measured({ check: 'width', min: 50.01 * DBU }, [bar])).toEqual([50]);
});

test('an acute tip is too narrow and a right angle is not', async () => {
  expect(await measured({ check: 'width', min: 5 * DBU }, [[0, 0, 100, 0, 0, 100]])).toEqual([0, 0]);
});

test('a way that starts in another polygon of a touch point is blocked', async () => {
  const octagon = [80, 0, 160, 80, 160, 160, 80, 240, 0, 160, 0, 80];
  // The box's corner lies on a slanted edge, along which the way to the next corner would run.
  expect(await measured({ check: 'width', min: 80 * DBU }, [octagon, boxRing(120, 200, 320, 480)])).toEqual([0, 0]);
});

// The rules, then the layers a and b. Each has a corner at 0,0 on a slanted edge; KLayout finds two pairs there.
const WEDGE = [-200, -200, 200, -200, 200, 200];
test.each([
  [{ check: 'width' }, [WEDGE, boxRing(-200, 0, 0, 200)], []],
  [{ check: 'width' }, [boxRing(-200, -100, 200, 0), [0, 0, 100, 100, -100, 100]], []],
  [{ check: 'space' }, [WEDGE, boxRing(-200, 0, 0, 200)], []],
  [{ check: 'separation', other: 'b' }, [WEDGE], [boxRing(-200, 0, 0, 200)]],
])('a corner on a slanted edge breaks %j, however it is turned and tiled', async (rule, a, b) => {
  const plan = deckOf({ layer: 'a', min: 20 * DBU, ...rule });
  for (let orientation = 0; orientation < 8; orientation++) {
    const [inA, inB] = [a, b].map((rings) => rings.map((ring) => transformed(ring, { orientation })));
    const { violations } = await check(layoutFrom({ a: inA, b: inB }), plan, { tileSide: orientation % 2 ? 100 : 205 });
    const atCorner = violations.filter(({ bbox }) => bbox.every((value) => Math.abs(value) < 30 * DBU));
    expect(atCorner.map(({ measured }) => measured)).toEqual([0, 0]);
  }
});

test('widerThan holds only beside wide material', async () => {
  const rule = { check: 'space', min: 10 * DBU, widerThan: 40 * DBU };
  expect(await measured(rule, [boxRing(0, 0, 40, 99), boxRing(49, 0, 55, 99)])).toEqual([]);
  expect(await measured(rule, [boxRing(0, 0, 41, 99), boxRing(51, 0, 55, 99)])).toEqual([]);
  expect(await measured(rule, [boxRing(0, 0, 41, 99), boxRing(50, 0, 55, 99)])).toEqual([9]);
  expect(await measured(rule, [boxRing(0, 0, 41, 99), boxRing(50, 0, 99, 99)])).toEqual([9]);
});

test('endEnclosure wants the margin on one of two adjacent sides', async () => {
  const count = async (outer: Ring) =>
    (await measured({ check: 'endEnclosure', other: 'b', min: 8 * DBU }, [boxRing(0, 0, 10, 10)], [outer])).length;
  expect(await count(boxRing(-8, 0, 18, 10))).toBe(0);
  expect(await count(boxRing(-8, -7, 17, 17))).toBe(1);
  expect(await count(boxRing(-8, -8, 17, 18))).toBe(0);
  expect(await count([-9, -9, 19, -9, 19, 7, 7, 19, -9, 19])).toBe(1);
  expect(await count([-9, -9, 19, -9, 19, 10, 10, 19, -9, 19])).toBe(0);
});
