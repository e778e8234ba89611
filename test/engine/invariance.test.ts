import fc from 'fast-check';
import type { Marker, Violation } from '../../src/findings/model';
import { boxes, boxRing, diagonalShapes, inOrder, uprightShapes } from '../geometry/region/wedges';
import {
  check,
  CORE_RULES,
  DBU,
  deckOf,
  flattened,
  layoutFrom,
  type Placed,
  type Sketch,
  transformed,
} from './hierarchy';

const plan = deckOf(...CORE_RULES, { check: 'overlap', layer: 'a' });
const withGrid = deckOf(...CORE_RULES, { check: 'overlap', layer: 'a' }, { check: 'grid', layer: 'a', step: 2 * DBU });
const runs = { numRuns: Number(process.env.RUNS ?? 25) };

const anyAngle = fc.array(fc.array(fc.nat(40), { minLength: 6, maxLength: 8 }), { maxLength: 3 });
const shapes = fc.oneof(uprightShapes, diagonalShapes);
const few = shapes.map((rings) => rings.slice(0, 3));
const offset = fc.integer({ min: -20, max: 20 });
const pose = fc.record({ orientation: fc.nat(7), x: offset, y: offset });

/** Within one layer, the edge of the cell to change comes first. This puts a pair in an order that knows no cells. */
function unblamed(marker: Marker): Marker {
  if (marker.kind !== 'edgePair' || String(marker.first) <= String(marker.second)) return marker;
  const [x1, y1, x2, y2] = marker.way;
  return { kind: 'edgePair', first: marker.second, second: marker.first, way: [x2, y2, x1, y1] };
}

/** Without the cells that they come from. */
const bare = (violations: Violation[]) =>
  violations.map(({ rule, bbox, measured, marker }) => JSON.stringify([rule, bbox, measured, unblamed(marker)])).sort();

function places(violations: Violation[], { orientation, x, y }: Omit<Placed, 'cell'> = {}) {
  return inOrder(
    violations.map(({ rule, bbox }) => {
      const [x1, y1, x2, y2] = transformed(
        bbox.map((value) => value / DBU),
        { orientation, x, y },
      );
      // Ends of markers that lie off the grid are rounded, up or down as they are turned.
      const box = [Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)];
      return [Number(rule.slice(1)), ...box.map((value) => Math.round(value + 0.25))];
    }),
  );
}

test('the findings are the same wherever the seams are, at any angle', async () => {
  const rings = fc.oneof(shapes, anyAngle);
  await fc.assert(
    fc.asyncProperty(
      rings,
      rings,
      fc.integer({ min: 9, max: 30 }),
      fc.integer({ min: 2, max: 30 }),
      async (a, b, tileSide, strips) => {
        const layout = layoutFrom({ a, b });
        const { violations } = await check(layout, withGrid);
        expect((await check(layout, withGrid, { tileSide })).violations).toEqual(violations);
        expect((await check(layout, withGrid, { strips })).violations).toEqual(violations);
      },
    ),
    runs,
  );
});

test('turning, mirroring and moving a layout does the same to its violations', async () => {
  const far = fc.constantFrom(0, 2 ** 31 - 200, 200 - 2 ** 31);
  await fc.assert(
    fc.asyncProperty(shapes, shapes, pose, far, async (a, b, near, shift) => {
      const placed = { ...near, x: near.x + shift };
      const { violations } = await check(layoutFrom({ a, b }), plan);
      const moved = await check(layoutFrom({ a, b }, { placed: [{ cell: 0, ...placed }] }), plan);
      expect(places(moved.violations)).toEqual(places(violations, placed));
    }),
    runs,
  );
});

test('flattening a layout changes no violation', async () => {
  const array = fc.tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 3 }), offset, offset);
  await fc.assert(
    fc.asyncProperty(few, few, few, pose, pose, array, async (a, b, top, inner, outer, steps) => {
      const sketches: Sketch[] = [
        { a, b },
        { placed: [{ cell: 0, ...inner, array: steps }] },
        { a: top, placed: [{ cell: 1, ...outer }, { cell: 0 }] },
      ];
      const [nested, flat] = await Promise.all(
        [layoutFrom(...sketches), layoutFrom(flattened(sketches))].map((layout) => check(layout, plan)),
      );
      expect(bare(nested.violations)).toEqual(bare(flat.violations));
    }),
    runs,
  );
});

test('sweeping repeated tiles once gives the flat result, at the rim and under wires too', async () => {
  const [pitch, count] = [42, 7];
  const along = fc.integer({ min: -10, max: pitch * count + 10 });
  const wire = fc.tuple(along, along, fc.integer({ min: 1, max: 9 }), fc.nat(200), fc.boolean());
  const wires = fc
    .array(wire, { maxLength: 2 })
    .map((list) =>
      list.map(([x, y, w, l, isTall]) => (isTall ? boxRing(x, y, x + w, y + l + 1) : boxRing(x, y, x + l + 1, y + w))),
    );
  let [swept, tiles] = [0, 0];
  await fc.assert(
    fc.asyncProperty(boxes, few, few, wires, wires, async (box, a, b, overA, overB) => {
      const sketches: Sketch[] = [
        { a: [box, ...a], b },
        { placed: [{ cell: 0, array: [count, 1, pitch, 0] }] },
        { a: overA, b: overB, placed: [{ cell: 1, array: [1, count, 0, pitch] }] },
      ];
      const repeated = await check(layoutFrom(...sketches), withGrid, { tileSide: pitch, repeats: true });
      const flat = await check(layoutFrom(flattened(sketches)), withGrid, { repeats: false });
      expect(bare(repeated.violations)).toEqual(bare(flat.violations));
      swept += repeated.profile.tilesSwept;
      tiles += repeated.profile.tiles;
    }),
    { numRuns: Number(process.env.RUNS ?? 12) },
  );
  expect(swept).toBeLessThan(0.8 * tiles);
});
