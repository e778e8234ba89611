import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { check, info, init, query, report } from '../../src';
import { cell, DECK, instance, layout, MAIN, project, thinWire, wire } from '../cli/run';
import * as gds from '../support/gds';

const waiver = (x: number) => ({ version: 1, waivers: [{ rules: '*', region: [x, 0, x + 1, 5], reason: 'Agreed' }] });
const here = project({ 'w5.json': waiver(5), 'w9.json': waiver(9), 'two.xml': layout(thinWire(5), thinWire(9)) });
const at = (name: string) => join(here.cwd, name);
const given = { layout: at('clean.xml'), rules: at('deck.json') };

test.each<[() => Promise<unknown>, RegExp]>([
  [() => check({ ...given, antena: true }), /unknown option "antena" of check. Did you mean "antenna"/],
  [() => check({ ...given, chip: 'false' }), /"chip" of check must be true or false/],
  [() => check({ ...given, outputs: { xunit: 'a.xml' } }), /Did you mean "junit"/],
  [() => check({ ...given, layout: [{ file: given.layout, lib: [] }] }), /Did you mean "libs"/],
  [() => info({ ...given, topCell: 'A' }), /Did you mean "top"/],
  [() => query({ ...given, point: '0,0', layers: ['1/0'] }), /Did you mean "layer"/],
  [() => report({ report: 'a.json', output: {} }), /Did you mean "outputs"/],
  [() => init({ folder: here.cwd, forced: true }), /Did you mean "force"/],
])('an option that would be ignored is refused: %#', (call, message) => expect(call()).rejects.toThrow(message));

test.each(['--strips 8 --strips 1', '--max-listed=3 --maxListed 1', '--chip --no-chip'])('%s is refused', (flags) => {
  expect(here.check(`clean.xml ${flags}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('more than once'),
  });
});

test('--waivers adds up, and --no-baseline overrules the settings', () => {
  expect(here.check('two.xml --waivers w5.json --waivers w9.json').status).toBe(0);
  here.check('two.xml --json old.json');
  here.write({ 's.json': { version: 1, baseline: 'old.json' } });
  expect(['', '--no-baseline'].map((flag) => here.check(`two.xml --config s.json ${flag}`).status)).toEqual([0, 1]);
});

test.each([
  ['a layout', layout(wire(0))],
  ['a layout', Buffer.from(`\ufeff${layout(wire(0))}`, 'utf16le')],
  ['a layout', gds.library([gds.cell('TOP', gds.box('1/0', 0, 0, 900, 900))])],
  ['a deck', DECK],
  ['waivers', waiver(0)],
])('no report overwrites %s', async (what, content) => {
  here.write({ work: content });
  const before = here.read('work');
  await expect(check({ ...given, outputs: { html: at('work') } })).rejects.toThrow(`which holds ${what}`);
  expect(here.read('work')).toBe(before);
});

test('only the JSON report may replace the baseline', async () => {
  const baseline = at('base.json');
  await check({ ...given, outputs: { json: baseline } });
  await expect(check({ ...given, baseline, outputs: { sarif: baseline } })).rejects.toThrow(
    'would overwrite the input',
  );
  const seen: boolean[] = [];
  await check({ ...given, baseline, outputs: { json: baseline }, onProgress: () => seen.push(existsSync(baseline)) });
  expect([...new Set(seen), existsSync(baseline), existsSync(`${baseline}.kept`)]).toEqual([false, true, false]);
});

test('a layout that shares a layer with another process is refused', async () => {
  const layers = ['64/20', '65/20', '66/20', '67/20', '68/20', '8/0'];
  here.write({ 'sky.xml': layout(...layers.map((layer) => wire(0, 1, layer))) });
  await expect(check({ layout: at('sky.xml'), rules: 'ihp-sg13g2' })).rejects.toThrow(
    /another process.*--rules sky130/,
  );
});

test('a layout with many layers that a whole process lacks is refused, and one with some gets a note', async () => {
  const withStrays = (count: number) => {
    const strays = Array.from({ length: count }, (_, index) => `${900 + index}/0`);
    here.write({ 'odd.xml': layout(...['1/0', '5/0', '8/0', ...strays].map((layer) => wire(0, 1, layer))) });
    return check({ layout: at('odd.xml'), rules: 'ihp-sg13g2', only: ['M1.a'] });
  };
  await expect(withStrays(9)).rejects.toThrow('seems to be for another process');
  expect((await withStrays(3)).reports[0].notes[0]).toContain('may be for another process');
});

test('an empty stand-in is named', async () => {
  const outline = cell('PLL', wire(0, 9, '235/4'));
  here.write({
    'hollow.xml': layout(cell('RAM'), outline, cell('TOP', instance('RAM', 0), instance('PLL', 0), wire(0))),
  });
  const { reports } = await check({ ...given, layout: at('hollow.xml') });
  expect(reports[0].notes).toContainEqual(expect.stringContaining('Nothing to check in 2 placed cells: PLL, RAM.'));
});

test('query and info use the settings', () => {
  const { sweepdrc } = project({ 'sweepdrc.json': { version: 1, rules: 'deck.json' } });
  expect(sweepdrc('query clean.xml --layer met1 --point 0.5,1').stdout).toContain('1 shape');
  expect(sweepdrc('info clean.xml').stdout).toContain('1/0 met1');
  expect(sweepdrc('info clean.xml --ignore-config').stdout).not.toContain('met1');
});

test('a full heap is exit status 2 with the cause, and leaves no report', () => {
  const hog = 'if (process.channel) setImmediate(() => { for (const all = []; ; ) all.push({ all }); });';
  here.write({ 'hog.cjs': hog });
  here.check('clean.xml --json run.json');
  const args = ['--max-old-space-size=40', '-r', './hog.cjs', MAIN, 'check', 'clean.xml', '--rules', 'deck.json'];
  const { status, stderr } = here.node([...args, '--json', 'run.json']);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(/^sweepdrc: out of memory[^\n]*\n$/) });
  expect(existsSync(at('run.json'))).toBe(false);
});
