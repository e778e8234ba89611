import fc from 'fast-check';
import { openWork } from '../../../src/api/work';
import type { Plan } from '../../../src/plan/plan';
import { runPlan } from '../../../src/findings/run-plan';
import type { EngineOptions } from '../../../src/engine/engine';
import type { Layout } from '../../../src/layout/model';
import { readLayout } from '../../../src/layout/read';
import { planOf } from '../../deck/support';
import { folderWith } from '../../support/folder';
import * as gds from '../../support/gds';

const [METAL, GATE, DIODE] = ['1/0', '2/0', '3/0'];

/** Most of these rules look further than any margin. `limit` scales them. */
function deckWith(limit: number) {
  return planOf({
    name: 'far',
    layers: { metal: METAL, gate: GATE, diode: DIODE },
    nets: { all: { connect: [['gate', 'metal', 'diode']] } },
    rules: [
      { id: 'space', check: 'space', layer: 'metal', min: 0.6 * limit },
      { id: 'area', check: 'area', layer: 'metal', min: 3 * limit ** 5 },
      { id: 'hole', check: 'holeArea', layer: 'metal', min: 300 * limit },
      { id: 'grid', check: 'grid', layer: 'gate', step: 1 + limit },
      { id: 'twice', check: 'overlap', layer: 'gate' },
      { id: 'filled', check: 'overlap', layer: { holes: 'metal' }, other: 'diode' },
      { id: 'afloat', check: 'forbidden', layer: { notInteracting: ['metal', 'diode'] } },
      { id: 'boxed', check: 'overlap', layer: { extents: 'metal' }, other: 'gate' },
      { id: 'named', check: 'forbidden', layer: { inCells: 'gate', named: 'BAD*' } },
      { id: 'antenna', check: 'antenna', layer: 'gate', other: 'metal', max: 8 * limit },
      { id: 'tied', check: 'forbidden', layer: { connected: ['gate', 'diode'] } },
    ],
  });
}

/** In micrometres. `cell` 0 is the top cell. */
type Shape = { layer: string; box: number[]; cell: number };
interface Design {
  shapes: Shape[];
  name: string;
  shift: number;
  limit: number;
}

const shape = (layer: string, ...box: number[]): Shape => ({ layer, box, cell: 0 });
const drawn = ({ layer, box: [x1, y1, x2, y2] }: Shape) => gds.box(layer, 1000 * x1, 1000 * y1, 1000 * x2, 1000 * y2);

/** A ring with a gap, and a wire in pieces from a gate to a diode. Both run far beyond any margin. */
const RING = [[0, 0, 60, 1], [0, 0, 1, 4], [0, 3, 60, 4]].map((box) => shape(METAL, ...box)); // prettier-ignore
const GAP = shape(METAL, 59, 0, 60, 4);
const WIRE = [[0, 30], [30, 45], [45, 50], [50, 60]].map(([x1, x2]) => shape(METAL, x1, 7, x2, 8)); // prettier-ignore
const IN_RING = shape(DIODE, 2, 1.5, 3, 2.5);
const ENDS = [shape(GATE, 0, 7, 1, 8), shape(DIODE, 59, 7, 60, 8)];
const START: Design = { shapes: [...WIRE, ...RING, ...ENDS, IN_RING], name: 'PART', shift: 0, limit: 1 };

function layoutOf({ shapes, name, shift }: Design, isReversed = false) {
  const inOrder = <Item>(items: Item[]) => (isReversed ? items.toReversed() : items);
  const [top, first, second] = [0, 1, 2].map((cell) => inOrder(shapes.filter((each) => each.cell === cell)).map(drawn));
  const placements = [gds.place(name, 1000 * shift, 0), gds.place('OTHER', 0, 8000, { mirror: true })];
  const cells = [gds.cell(name, first), gds.cell('OTHER', second), gds.cell('TOP', top, inOrder(placements))];
  return readLayout('chip.gds', { bytes: gds.library(inOrder(cells)) });
}

async function check(
  layout: Layout,
  plan: Plan,
  cache?: string,
  split: EngineOptions = { tileSide: 12_000, cuts: 'needed' },
) {
  const work = await openWork({ cache });
  const options = { ...split, rules: plan.rules, threads: 1, executor: work?.executor, memory: work?.memory };
  const { profile, ...findings } = await runPlan(layout, layout.topCells[0], plan, options);
  work?.close();
  return { findings, ...profile };
}

/** The cached run, which must equal a cold one. */
async function recheck(design: Design, cache: string) {
  const [layout, plan] = [await layoutOf(design), deckWith(design.limit)];
  const cached = await check(layout, plan, cache);
  expect(cached.findings).toEqual((await check(layout, plan)).findings);
  const count = (rule: string) => cached.findings.violations.filter((violation) => violation.rule === rule).length;
  return { ...cached, count };
}

const anyShape = fc
  .record({
    layer: fc.constantFrom(METAL, METAL, GATE, DIODE),
    at: fc.tuple(fc.nat(59), fc.nat(7)),
    size: fc.tuple(fc.constantFrom(1, 1, 2, 20), fc.constantFrom(1, 1, 2, 5)),
    cell: fc.nat(2),
  })
  .map(({ layer, at: [x, y], size: [width, height], cell }) => ({ layer, box: [x, y, x + width, y + height], cell }));

type Edit = (design: Design) => Partial<Design>;
const without = (gone: Shape): Edit => ({ shapes }) => ({ shapes: shapes.filter((each) => each !== gone) }); // prettier-ignore
const adding = (more: Shape): Edit => ({ shapes }) => ({ shapes: [...shapes, more] }); // prettier-ignore
const edited = (design: Design, edit: Edit) => ({ ...design, ...edit(design) });

const anyEdit: fc.Arbitrary<Edit> = fc.oneof(
  anyShape.map(adding),
  fc.nat().map((at) => (design: Design) => without(design.shapes[at % design.shapes.length])(design)),
  fc.constantFrom(without(WIRE[1]), without(WIRE[2]), without(ENDS[1]), adding(GAP)),
  fc.constantFrom<Edit>(
    ({ limit }) => ({ limit: 3 - limit }),
    ({ name }) => ({ name: name === 'PART' ? 'BAD' : 'PART' }),
    ({ shift }) => ({ shift: shift + 1 }),
  ),
);

test('after random edits, cached and cold runs find the same', async () => {
  // One cache for all, so that results of other layouts are there to be mistaken.
  const cache = folderWith();
  let reused = 0;
  const history = [fc.array(anyShape, { maxLength: 8 }), fc.array(anyEdit, { minLength: 3, maxLength: 5 })] as const;
  const property = fc.asyncProperty(...history, async (more, edits) => {
    let design = { ...START, shapes: [...START.shapes, ...more] };
    await check(await layoutOf(design), deckWith(design.limit), cache);
    for (const edit of edits) {
      const { tiles, tilesSwept } = await recheck((design = edited(design, edit)), cache);
      reused += tiles - tilesSwept;
    }
  });
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 15) });
  expect(reused).toBeGreaterThan(0);
});

test.each([
  { change: 'closing a ring', edit: adding(GAP), rule: 'hole', counts: [0, 1] },
  { change: 'closing a ring around a shape', edit: adding(GAP), rule: 'filled', counts: [0, 1] },
  { change: 'cutting a wire', edit: without(WIRE[2]), rule: 'afloat', counts: [1, 2] },
  { change: 'cutting a net', edit: without(WIRE[2]), rule: 'tied', counts: [1, 0] },
])('$change reaches tiles that come from the cache', async ({ edit, rule, counts }) => {
  const cache = folderWith();
  const [before, after] = [await recheck(START, cache), await recheck(edited(START, edit), cache)];
  expect([before.count(rule), after.count(rule)]).toEqual(counts);
  expect(after.tilesSwept).toBeLessThan(before.tilesSwept);
});

test('a changed rule, and a renamed cell that a rule names, are not answered from the cache', async () => {
  const cache = folderWith();
  const design = edited(START, adding({ ...shape(GATE, 4, 10, 6, 12), cell: 1 }));
  const runs = [];
  for (const change of [{}, { limit: 2 }, { name: 'BAD' }]) runs.push(await recheck({ ...design, ...change }, cache));
  expect(runs.map(({ count }) => [count('area'), count('named')])).toEqual([[0, 0], [1, 0], [0, 1]]); // prettier-ignore
});

test('the same coordinates in another unit, or on other layers, are another layout', async () => {
  const [cache, plan] = [folderWith(), deckWith(1)];
  const found = [];
  for (const [layer, dbu] of [
    [METAL, 0.001],
    [METAL, 0.002],
    [DIODE, 0.001],
  ] as const) {
    const bytes = gds.library([gds.cell('TOP', gds.box(layer, 0, 0, 1000, 1000))], dbu);
    const { findings } = await check(await readLayout('chip.gds', { bytes }), plan, cache);
    found.push(findings.violations.map(({ rule }) => rule));
  }
  expect(found).toEqual([['area', 'afloat'], ['afloat'], []]);
});

test('the order of cells and shapes does not count', async () => {
  const cache = folderWith();
  const design = { ...START, shapes: START.shapes.map((each, at) => ({ ...each, cell: at % 3 })) };
  await recheck(design, cache);
  expect((await check(await layoutOf(design, true), deckWith(1), cache)).tilesSwept).toBe(0);
});

test('shapes that are regrouped or drawn twice do not count, unless a rule looks at each', async () => {
  const cache = folderWith();
  await recheck(START, cache);
  const regrouped = [shape(METAL, 0, 7, 12, 8), shape(METAL, 10, 7, 30, 8), WIRE[1], ...START.shapes.slice(1)];
  expect((await recheck({ ...START, shapes: regrouped }, cache)).tilesSwept).toBe(0);
  expect((await recheck(edited(START, adding(ENDS[0])), cache)).count('twice')).toBe(1);
});

test('where a polygon starts and which way it runs do not count, but each of its vertices does', async () => {
  const [cache, plan] = [folderWith(), deckWith(1)];
  const swept = async (...points: gds.Point[]) => {
    const polygon = gds.polygon(METAL, points);
    const layout = await readLayout('chip.gds', {
      bytes: gds.library([gds.cell('A', polygon), gds.cell('TOP', polygon, gds.place('A', 5000, 0))]),
    });
    const cached = await check(layout, plan, cache, {});
    expect(cached.findings).toEqual((await check(layout, plan, undefined, {})).findings);
    return cached.tilesSwept;
  };
  const ell: gds.Point[] = [[0, 0], [900, 0], [900, 300], [300, 300], [300, 900], [0, 900]]; // prettier-ignore
  for (const ring of [ell, ell.with(3, [401, 333])]) {
    const turned = [...ring.slice(2), ...ring.slice(0, 2)];
    expect([await swept(...ring), await swept(...turned), await swept(...turned.toReversed())]).toEqual([1, 0, 0]);
  }
});

describe.each([{}, { strips: 7 }])('in a layout of many shapes, cut with %j', (split) => {
  const plan = planOf({ name: 'one', layers: {}, rules: [{ id: 'space', check: 'space', layer: METAL, min: 0.1 }] });
  // Crowded towards one side, and no two tiles alike.
  const wires = Array.from({ length: 60_000 }, (_, i) => {
    const [x, y] = [(i % 300) * (900 + (i % 300)), Math.floor(i / 300) * 1500];
    return gds.box(METAL, x, y, x + 300 + (i % 97), y + 1000);
  });
  const read = (shapes: Buffer[]) => readLayout('chip.gds', { bytes: gds.library([gds.cell('TOP', shapes)]) });

  test('borders stay put when wires are removed, or one is moved far', async () => {
    const cache = folderWith();
    expect((await check(await read(wires), plan, cache, split)).tiles).toBeGreaterThan(6);
    const moved = wires.with(4000, gds.box(METAL, 200_010, 251_100, 200_300, 251_300));
    for (const edit of [wires.toSpliced(12_345, 9), moved]) {
      expect([1, 2, 3]).toContain((await check(await read(edit), plan, cache, split)).tilesSwept);
    }
  });
});
