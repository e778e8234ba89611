// The promises of docs/gate.md, on the real engine and on random edits.
import { join } from 'node:path';
import fc from 'fast-check';
import { check, type CheckOptions, type CheckResult } from '../../src';
import { cell, layout, project } from '../cli/run';

const rules = [
  { id: 'width', check: 'width', layer: '1/0', min: 1 },
  { id: 'inside', check: 'containment', layer: '2/0', other: '1/0' },
];
const { cwd, write } = project({ 'deck.json': { rules } });
const at = (name: string) => join(cwd, name);
const rect = (layer: string, x1: number, y1: number, x2: number, y2: number) =>
  `<rect layer="${layer}" x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}"/>`;
const place = (name: string, x: number, y = 0) => `<instance cell="${name}" x="${x}" y="${y}"/>`;
const ANCHOR = rect('1/0', -90, -90, -80, -80);

function run(content: string[], options: CheckOptions = {}) {
  write({ 'chip.xml': layout(...content) });
  return check({ layout: at('chip.xml'), rules: at('deck.json'), threads: 1, ...options });
}

async function after(before: string[], now: string[], first: CheckOptions = {}, second: CheckOptions = {}) {
  await run(before, { ...first, outputs: { json: at('base.json') } });
  return run(now, { ...second, baseline: at('base.json') });
}

const standingAt = ({ violations }: CheckResult) =>
  violations
    .filter(({ state, waived }) => state === 'new' && !waived)
    .map(({ bbox }) => Math.floor(bbox[0] / 10))
    .sort();
const holds = <Values extends [unknown, ...unknown[]]>(property: fc.IAsyncProperty<Values>) =>
  fc.assert(property, { numRuns: 12 });
const slots = <Value>(arbitrary: fc.Arbitrary<Value>) => fc.array(arbitrary, { minLength: 6, maxLength: 6 });

/** A row of vias in a block. The block's metal covers some; the others are at fault. */
const viaRow = (vias: string[], shift = 0) => [
  cell('VIA', rect('2/0', 0, 0, 1, 1)),
  cell(
    'BLOCK',
    ANCHOR,
    ...vias.flatMap((via, slot) => [
      via === 'none' ? '' : place('VIA', 10 * slot + 2),
      via === 'covered' ? rect('1/0', 10 * slot, -2, 10 * slot + 5, 3) : '',
    ]),
  ),
  cell('TOP', place('BLOCK', 0, shift)),
];

test('a placement that stayed is excused by its own fault alone, also when its block has moved', () => {
  const [before, now] = [slots(fc.constantFrom('covered', 'bare')), slots(fc.constantFrom('covered', 'bare', 'none'))];
  return holds(
    fc.asyncProperty(before, now, fc.constantFrom(0, 30), async (old, vias, shift) => {
      const broken = [...vias.keys()].filter((slot) => vias[slot] === 'bare' && old[slot] !== 'bare');
      expect(standingAt(await after(viaRow(old), viaRow(vias, shift)))).toEqual(broken);
    }),
  );
});

test('a moved cell keeps its faults, and one old violation excuses one new one', () => {
  const places = fc.uniqueArray(fc.integer({ min: 0, max: 8 }), { minLength: 1, maxLength: 5 });
  const chip = (xs: number[]) => [
    cell('THIN', rect('1/0', 0, 0, 0.5, 4)),
    cell('TOP', ...xs.map((x) => place('THIN', 10 * x))),
  ];
  return holds(
    fc.asyncProperty(places, places, async (old, now) => {
      const known = Math.min(old.length, now.length);
      expect((await after(chip(old), chip(now))).counts).toMatchObject({
        known,
        errors: now.length - known,
        fixed: old.length - known,
      });
    }),
  );
});

const wire = fc.record({
  width: fc.constantFrom(0.4, 0.6, 2),
  low: fc.integer({ min: 0, max: 2 }),
  high: fc.integer({ min: 6, max: 8 }),
});
type Wire = { width: number; low: number; high: number };
const wires = (all: Wire[]) =>
  all.map(({ width, low, high }, slot) => rect('1/0', 10 * slot, low, 10 * slot + width, high));

test('a violation that is narrower, or that marks more, is new; one that is neither is known', () =>
  holds(
    fc.asyncProperty(slots(wire), slots(wire), async (old, now) => {
      const fresh = standingAt(await after(wires(old), wires(now)));
      now.forEach(({ width, low, high }, slot) => {
        const was = old[slot];
        const isWithin = width >= was.width && low >= was.low && high <= was.high;
        const isWorse = width < was.width || high - low > was.high - was.low || (width === was.width && !isWithin);
        if (width > 1 || isWithin) expect(fresh).not.toContain(slot);
        else if (isWorse) expect(fresh).toContain(slot);
      });
    }),
  ));

test('a failing run fails again, though its report has become the baseline', () =>
  holds(
    fc.asyncProperty(slots(wire), slots(wire), async (old, now) => {
      const outputs = { json: at('base.json') };
      const first = standingAt(await after(wires(old), wires(now), {}, { outputs }));
      expect(standingAt(await run(wires(now), { outputs, baseline: outputs.json }))).toEqual(first);
    }),
  ));

test('what was waived is not known', () =>
  holds(
    fc.asyncProperty(slots(wire), fc.nat(5), async (all, last) => {
      write({
        'w.json': { version: 1, waivers: [{ rules: '*', region: [0, 0, 10 * last + 5, 9], reason: 'Agreed' }] },
      });
      const waived = [...all.keys()].filter((slot) => slot <= last && all[slot].width < 1);
      expect(standingAt(await after(wires(all), wires(all), { waivers: at('w.json') }))).toEqual(waived);
    }),
  ));

const polygon = (layer: string, points: string) => `<polygon layer="${layer}" points="${points}"/>`;

test.each([
  ['a slanted wire', polygon('1/0', '0,0 0.5,0 100.5,100 100,100'), rect('1/0', 80, 10, 80.5, 20)],
  ['the other diagonal', polygon('1/0', '0,0 0.5,0 100.5,100 100,100'), polygon('1/0', '100,0 100.5,0 0.5,100 0,100')],
  ['an L', polygon('2/0', '0,0 9,0 9,1 1,1 1,9 0,9'), rect('2/0', 4, 4, 5, 5)],
  [
    'a ring',
    [rect('2/0', 0, 0, 9, 1), rect('2/0', 0, 8, 9, 9), rect('2/0', 0, 0, 1, 9), rect('2/0', 8, 0, 9, 9)].join(''),
    rect('2/0', 4, 4, 5, 5),
  ],
])('another fault in the box of %s is new', async (_, old, now) => {
  expect((await after([old], [now])).counts.known).toBe(0);
});

test('the baseline of one layout serves one layout', async () => {
  const thin = layout(cell('TOP', rect('1/0', 0, 0, 0.5, 4)));
  write({ 'a.xml': thin, 'b.xml': thin, 'c.xml': thin });
  await run([], { layout: at('a.xml'), outputs: { json: at('base.json') } });
  const { counts } = await run([], { layout: [at('b.xml'), at('c.xml')], baseline: at('base.json') });
  expect(counts).toMatchObject({ known: 1, errors: 1 });
});

test('a waiver by cell covers no fault of its placement, and holds beside any other rule', async () => {
  const gap = { id: 'gap', check: 'space', layer: { size: '1/0', by: 0.3 }, min: 0.5 };
  const others = [
    { id: 'far', check: 'space', layer: '2/0', min: 10 },
    { id: 'grid', check: 'grid', layer: '1/0', step: 0.005 },
  ];
  write({
    'more.json': { rules: [gap, ...others] },
    'w.json': { version: 1, waivers: [{ rules: '*', cells: 'M', reason: 'Agreed' }] },
  });
  const chip = (x: number) => [
    cell('M', rect('1/0', 0, 0, 1, 1), rect('1/0', 2, 0, 3, 1)),
    place('M', x),
    rect('1/0', 8, 0, 9, 1),
    rect('2/0', 40, 0, 60, 20),
  ];
  const options = { rules: at('more.json'), waivers: at('w.json') };
  for (const only of [['gap'], ['*']])
    expect((await run(chip(0), { ...options, only })).counts).toMatchObject({ waived: 1, errors: 0 });
  expect((await run(chip(0.002), options)).counts).toMatchObject({ waived: 1, errors: 8 });
});
