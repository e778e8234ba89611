// Faults that look like known ones, and are not.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { check, type CheckOptions } from '../../src';
import { cell, instance, layout, project, thinWire, wire } from '../cli/run';

const rules = [
  { id: 'width', check: 'width', layer: '1/0', min: 0.2 },
  { id: 'space', check: 'space', layer: '1/0', min: 0.2 },
  { id: 'inside', check: 'containment', layer: '2/0', other: '1/0' },
];
const { cwd, write } = project({ 'deck.json': { rules } });
const at = (name: string) => join(cwd, name);

function run(content: string[], options: CheckOptions = {}, file = 'chip.xml') {
  write({ [file]: layout(...content) });
  return check({ layout: at(file), rules: at('deck.json'), threads: 1, ...options });
}

/** Version 0.1.0 wrote no `copies`. */
async function accept(content: string[], { withCopies = true, ...options } = {}) {
  await run(content, { ...options, outputs: { json: at('base.json') } });
  const report = JSON.parse(readFileSync(at('base.json'), 'utf8'));
  write({ 'base.json': { ...report, copies: withCopies ? report.copies : undefined } });
}

const errorsIn = async (content: string[], options: CheckOptions = {}, file?: string) =>
  (await run(content, { ...options, baseline: at('base.json') }, file)).counts.errors;

const vias = (places: number[], covered: number[]) => [
  cell('VIA', wire(0, 1, '2/0')),
  cell('TOP', wire(-50), ...places.map((x) => instance('VIA', x)), ...covered.map((x) => wire(x))),
];

describe.each([true, false])('a bare via beside a covered one (baseline with copies: %s)', (withCopies) => {
  beforeAll(() => accept(vias([0, 10], [10]), { withCopies }));

  test.each([
    ['is deleted, and the other loses its metal', vias([10], [])],
    ['is deleted, and the other moves off its metal', vias([20], [10])],
    ['moves under metal, and the other loses its own', vias([10, 20], [20])],
  ])('%s', async (_, now) => expect(await errorsIn(now)).toBe(1));

  test('stays known where it is, when the other is deleted', async () => expect(await errorsIn(vias([0], []))).toBe(0));
});

test('a bare via stays known when it moves, alone or with the covered one', async () => {
  await accept(vias([0, 10], [10]));
  expect(await errorsIn(vias([5, 10], [10]))).toBe(0);
  expect(await errorsIn(vias([5, 15], [15]))).toBe(0);
  await accept(vias([0], []), { withCopies: false });
  expect(await errorsIn(vias([5], []))).toBe(0);
  const { reports } = await run(vias([5], [30]), { baseline: at('base.json') });
  expect(reports[0].notes).toEqual([expect.stringContaining('older kind')]);
  await accept(vias([0], []));
  expect(await errorsIn(vias([5], [30]))).toBe(0);
});

test('a placement with a fault of another rule may be the sound one too', async () => {
  const chip = (...places: number[]) => [
    cell('VIA', wire(0, 1, '2/0'), thinWire(3)),
    cell('TOP', wire(10), ...places.map((x) => instance('VIA', x))),
  ];
  await accept(chip(0, 10));
  expect((await run(chip(20), { baseline: at('base.json') })).counts).toMatchObject({ errors: 1, known: 1 });
});

test('a gap that is mended at one neighbour does not excuse the same at another', async () => {
  const row = (first: number, second: number) => [
    cell('A', wire(0)),
    cell('B', wire(0)),
    cell('TOP', instance('A', 0), instance('A', 10), instance('B', first), instance('B', second)),
  ];
  for (const side of [1, -1]) {
    await accept(row(1.1 * side, 10 + 3 * side));
    expect(await errorsIn(row(3 * side, 10 + 1.1 * side))).toBe(1);
  }
});

test('the baseline of another design excuses nothing, but that of a renamed top cell does', async () => {
  await accept([cell('A', thinWire(0))]);
  expect(await errorsIn([cell('B', thinWire(0))], {}, 'other.xml')).toBe(1);
  expect(await errorsIn([cell('A', wire(0)), cell('B', thinWire(0))], { top: 'B' })).toBe(1);
  expect(await errorsIn([cell('B', thinWire(0))])).toBe(0);
});

test('a rule that has kept only its id is another rule', async () => {
  const both = [wire(0, 0.1, '1/0'), wire(0, 0.1, '3/0')];
  await accept(both);
  write({ 'other.json': { rules: [{ ...rules[0], layer: '3/0' }] } });
  expect(await errorsIn(both, { rules: at('other.json') })).toBe(1);
});

const notesOn = async (content: string[]) => (await run(content, { baseline: at('base.json') })).reports[0].notes;

test('placements that all move are excused only if each keeps its state, and then a note tells of the guess', async () => {
  const states = fc.array(fc.boolean(), { minLength: 3, maxLength: 3 });
  const row = (isCovered: boolean[], shift: number) => {
    const places = isCovered.map((_, slot) => 10 * slot + shift);
    return vias(
      places,
      places.filter((_, slot) => isCovered[slot]),
    );
  };
  const property = fc.asyncProperty(states, states, async (old, now) => {
    await accept(row(old, 0));
    expect(await errorsIn(row(now, 3))).toBe(now.filter((isCovered, slot) => !isCovered && old[slot]).length);
  });
  await fc.assert(property, { numRuns: 20 });
  await accept(vias([0, 10], [10]));
  expect(await notesOn(vias([5, 15], [15]))).toEqual([expect.stringContaining('Known by a guess: 1 violation.')]);
  expect(await notesOn(vias([5, 10], [10]))).toEqual([]);
});

test('a faulty and a sound placement that go their own ways excuse nothing', async () => {
  await accept(vias([0, 10], [10]));
  for (const covered of [4, 17]) expect(await errorsIn(vias([4, 17], [covered]))).toBe(1);
  expect(await notesOn(vias([4, 17], [4]))).toEqual([expect.stringContaining('Perhaps moved, but new')]);
});

test('nor can they trade a wire that is too near', async () => {
  const chip = (places: number[], crowded: number) => [
    cell('A', wire(0)),
    cell('TOP', ...places.map((x) => instance('A', x)), wire(crowded + 1.1)),
  ];
  await accept(chip([0, 10], 0));
  expect(await errorsIn(chip([5, 15], 15))).toBe(1);
  expect(await errorsIn(chip([5, 15], 5))).toBe(0);
});

test('a cell that is faulty everywhere keeps its faults, however its placements move and wherever they are', async () => {
  const chip = (inBlock: number, ...places: number[]) => [
    cell('THIN', thinWire(0)),
    cell('BLOCK', instance('THIN', inBlock)),
    cell('TOP', instance('BLOCK', 100), ...places.map((x) => instance('THIN', x))),
  ];
  await accept(chip(0, 0, 10));
  expect([await errorsIn(chip(7, 3, 25)), await notesOn(chip(7, 3, 25))]).toEqual([0, []]);
});

test('without copies, a deleted thin wire does not excuse one that was widened, and a move is said to be a guess', async () => {
  const chip = (places: number[], ...own: string[]) => [
    cell('THIN', thinWire(0)),
    cell('TOP', ...places.map((x) => instance('THIN', x)), ...own),
  ];
  await accept(chip([0, 10], wire(10)), { withCopies: false });
  expect(await errorsIn(chip([10]))).toBe(1);
  expect(await errorsIn(chip([10], wire(30)))).toBe(1);
  await accept(chip([0]), { withCopies: false });
  expect(await notesOn(chip([0], wire(30)))).toEqual([]);
  expect(await errorsIn(chip([10], wire(30)))).toBe(0);
  expect(await notesOn(chip([10]))).toEqual([expect.stringContaining('Known by a guess: 1 violation in moved')]);
});
