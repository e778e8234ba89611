import fc from 'fast-check';
import { Engine } from '../../src/engine/engine';
import type { Executor } from '../../src/engine/model/task';
import type { EdgeSet } from '../../src/geometry/edges/edge-set';
import { areaOf, type Region } from '../../src/geometry/region/region';
import type { Layout } from '../../src/layout/model';
import type { PlanNode } from '../../src/plan/plan';
import { boxRing, diagonalShapes, uprightShapes } from '../geometry/region/wedges';
import { DBU, layoutFrom, type Sketch } from './hierarchy';
import { sameWithSeams, valueOf } from './seams';

const runs = { numRuns: Number(process.env.RUNS ?? 30) };
const DRAWN: PlanNode[] = ['1/0', '2/0'].map((layer) => ({ op: 'drawn', inputs: [], layer }));

/** Adds nodes to a plan, of which the last holds polygons. `a` and `b` are earlier polygon layers. */
type Growth = (a: number, b: number, next: number) => PlanNode[];

const units = fc.integer({ min: 1, max: 4 }).map((count) => count * DBU);
const growth: fc.Arbitrary<Growth> = fc.oneof(
  fc.constantFrom('and', 'or', 'not', 'xor').map((op): Growth => (a, b) => [{ op, inputs: [a, b] }]),
  fc
    .constantFrom('interacting', 'notInteracting', 'inside', 'outside')
    .map((op): Growth => (a, b) => [{ op, inputs: [a, b] }]),
  fc.constantFrom('holes', 'extents').map((op): Growth => (a) => [{ op, inputs: [a] }]),
  fc
    .tuple(units, fc.constantFrom(1, -1))
    .map(([by, sign]): Growth => (a) => [{ op: 'size', inputs: [a], by: sign * by }]),
  fc.nat(2).map((min): Growth => (a, b) => [{ op: 'interactingCount', inputs: [a, b], count: { min, max: min + 1 } }]),
  fc
    .tuple(units, fc.boolean())
    .map(([side, invert]): Growth => (a) => [
      { op: 'select', inputs: [a], where: { area: { min: 30 * side } }, invert },
    ]),
  fc.constant<Growth>((a, _, next) => [
    { op: 'separate', inputs: [a], cornersJoin: true },
    { op: 'merge', inputs: [next] },
  ]),
  fc.constant<Growth>((a, b, next) => [
    { op: 'edges', inputs: [a] },
    { op: 'edgeParts', inputs: [next, b], keep: 'outside', outline: false },
    { op: 'extend', inputs: [next + 1], inward: DBU, outward: DBU, ends: 0 },
  ]),
);

const plans = fc.array(fc.tuple(growth, fc.nat()), { minLength: 1, maxLength: 5 }).map((steps) => {
  const [nodes, layers] = [[...DRAWN], [1, 0]];
  for (const [grow, other] of steps) {
    layers.push(nodes.push(...grow(layers.at(-1) as number, layers[other % (layers.length - 1)], nodes.length)) - 1);
  }
  return nodes;
});

const shapes = fc.oneof(uprightShapes, diagonalShapes);

test('a plan gives the same with no cut, with seams through every shape, and with a cut at every node', async () => {
  await fc.assert(
    fc.asyncProperty(plans, shapes, shapes, fc.integer({ min: 7, max: 25 }), async (nodes, a, b, side) => {
      await sameWithSeams(layoutFrom({ a, b }), nodes, side);
    }),
    runs,
  );
});

test('edges that run through many tiles are gathered whole', async () => {
  await fc.assert(
    fc.asyncProperty(shapes, shapes, fc.integer({ min: 4, max: 15 }), async (a, b, side) => {
      await sameWithSeams(
        layoutFrom({ a, b }),
        [...DRAWN, { op: 'xor', inputs: [0, 1] }, { op: 'edges', inputs: [2] }],
        side,
      );
    }),
    runs,
  );
});

test('an edge that lies within another keeps its ends across seams', async () => {
  const outlines = [0, 1].map((layer): PlanNode => ({ op: 'edges', inputs: [layer] }));
  const layout = layoutFrom({ a: [boxRing(0, 0, 100, 5)], b: [boxRing(25, 0, 65, 9)] });
  const edges = await sameWithSeams(layout, [...DRAWN, ...outlines, { op: 'join', inputs: [2, 3], kind: 'edges' }], 10);
  expect([...(edges as EdgeSet).horizontal.subarray(0, 8)]).toEqual([0, 0, 100, 1, 0, 25, 65, 1]);
});

test('what a script draws beyond the layout is not lost between the tiles', async () => {
  const far: PlanNode = { op: 'givenShapes', inputs: [], polygons: [[boxRing(300, 0, 310, 10)]] };
  const nodes: PlanNode[] = [...DRAWN, far, { op: 'merge', inputs: [2] }, { op: 'or', inputs: [0, 3] }];
  const value = await valueOf(layoutFrom({ a: [boxRing(0, 0, 20, 20)] }), nodes, { tileSide: 15, cuts: 'needed' });
  expect(areaOf(value as Region)).toBe(500);
});

/** The cores and keys of all units that a plan runs. */
async function keysOf(layout: Layout, nodes: PlanNode[], tileSide?: number) {
  const keys: string[] = [];
  const executor = (threads: Executor): Executor => ({
    run: (tasks, done) => {
      for (const { core, units } of tasks) keys.push(...units.map(({ key }) => JSON.stringify([core, key])));
      return threads.run(tasks, done);
    },
  });
  const engine = new Engine(layout, layout.topCells[0], { threads: 1, tileSide, executor, cuts: 'needed' });
  await engine.values({ name: '', nodes, layers: [], rules: [] }, [nodes.length - 1]);
  return keys.sort();
}

test('shuffling and renaming shapes and cells changes no key', async () => {
  const shuffled = <Item>(items: Item[]) => fc.shuffledSubarray(items, { minLength: items.length });
  const design = fc
    .tuple(shapes, shapes, shapes)
    .chain((rings) => fc.tuple(fc.constant(rings), fc.tuple(...rings.map(shuffled))));
  await fc.assert(
    fc.asyncProperty(plans, design, async (nodes, [[a, b, top], [a2, b2, top2]]) => {
      const first = layoutFrom({ a }, { b }, { a: top, placed: [{ cell: 0 }, { cell: 1, x: 9, orientation: 1 }] });
      const second = layoutFrom(
        { b: b2, name: 'B' },
        { a: a2, name: 'A' },
        { a: top2, placed: [{ cell: 0, x: 9, orientation: 1 }, { cell: 1 }] },
      );
      expect(await keysOf(second, nodes, 20)).toEqual(await keysOf(first, nodes, 20));
    }),
    { numRuns: Math.ceil(runs.numRuns / 2) },
  );
});

test('the tiles of a large layout do not depend on the order of its shapes, and an edit changes only the keys near it', async () => {
  const wires = Array.from({ length: 50_000 }, (_, i) => {
    const [x, y] = [((i % 250) * (20 + (i % 250) / 10)) | 0, Math.floor(i / 250) * 31];
    return boxRing(x, y, x + 5 + (i % 7), y + 20);
  });
  const keysWith = (sketch: Sketch) => keysOf(layoutFrom(sketch), [DRAWN[0], { op: 'size', inputs: [0], by: -5 }]);
  const keys = await keysWith({ a: wires });
  expect(keys.length).toBeGreaterThan(5);
  expect(await keysWith({ a: wires.map((_, i) => wires[(i * 7919) % wires.length]) })).toEqual(keys);
  const edited = await keysWith({ a: [boxRing(500, 500, 505, 505), ...wires.toReversed()] });
  const changedCores = edited.filter((key) => !keys.includes(key)).map((key) => JSON.stringify(JSON.parse(key)[0]));
  expect(new Set(changedCores).size).toBe(1);
});
