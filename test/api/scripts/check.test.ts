import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check, info, listRules, report, Watcher } from '../../../src';
import { cell, DECK, instance, layout, project, ROOT, thinWire, wire } from '../../cli/run';
import { writeFiles } from '../../support/folder';
import { FAULTY, HEAD, rulesBroken, scripted, SPACE, WIDTH } from './support';

const BOTH = HEAD + WIDTH + SPACE;

test('each category is a rule, with its words and its line, in every report', async () => {
  const { run, at } = scripted(BOTH);
  const formats = ['json', 'html', 'junit', 'sarif', 'markdown', 'lyrdb'];
  const result = await run({ outputs: Object.fromEntries(formats.map((format) => [format, at(format)])) });
  const source = { file: at('rules/main.drc'), line: 2 };
  expect(result.violations).toMatchObject([
    { rule: 'm1.width', bbox: [5, 0, 5.1, 5], measured: 0.1, limit: 0.14, source },
  ]);
  expect(result.reports[0].rules).toMatchObject([
    { id: 'm1.width', description: 'Least width', source },
    { id: 'm1.space' },
  ]);
  for (const format of formats) expect(readFileSync(at(format), 'utf8')).toContain('m1.width');
  expect((await report({ report: at('json') })).counts).toEqual(result.counts);
});

test('--only, a baseline, and a waiver of a cell work as with a deck', async () => {
  const chip = layout(cell('MACRO', thinWire(0)), cell('TOP', instance('MACRO', 0), thinWire(5)));
  const waivers = { version: 1, waivers: [{ rules: ['m1.*'], cells: ['MACRO'], reason: 'Agreed' }] };
  const { run, at } = scripted(BOTH, { 'chip.xml': chip, 'waivers.json': waivers });
  expect((await run({ only: ['m1.space'] })).status).toBe('passed');
  const waived = await run({ waivers: at('waivers.json'), outputs: { json: at('before.json') } });
  expect(waived.counts).toMatchObject({ errors: 1, waived: 1 });
  expect((await run({ baseline: at('before.json') })).counts).toMatchObject({ errors: 1, known: 1 });
});

test('--since runs the script on the old layout too, and --define gives its variables', () => {
  const { commit, git, write, sweepdrc } = project();
  git('init');
  commit({ 'main.drc': `${HEAD}m1.width($least.to_f).output("w")`, 'chip.xml': FAULTY });
  write({ 'chip.xml': layout(wire(0), thinWire(5), thinWire(8)) });
  const { status, stdout } = sweepdrc('check chip.xml --rules main.drc --define least=0.14 --since HEAD');
  expect([status, stdout]).toEqual([1, expect.stringContaining('1 new error, 1 known')]);
  expect(sweepdrc('check chip.xml --rules main.drc --define least').stderr).toContain('NAME=VALUE');
});

test('a second run finds its results in the cache', async () => {
  const { run, at } = scripted(BOTH);
  const first = await run({ cache: at('cache') });
  const log = jest.fn();
  expect((await run({ cache: at('cache'), log })).violations).toEqual(first.violations);
  expect(log).toHaveBeenCalledWith('info', 'cache used', { hits: expect.any(Number), misses: 0 });
});

test('scripts and decks make one run, each script with its own variables', async () => {
  const least = `${HEAD}m1.width($least.to_f).output("m1.width")`;
  const rules = [
    { file: 'rules/main.drc', define: { least: 0.14 } },
    { file: 'rules/main.drc', define: { least: 2 } },
    'deck.json',
  ];
  const { at } = scripted(least, { 'deck.json': DECK, 'sweepdrc.json': { version: 1, layouts: ['chip.xml'], rules } });
  const { violations, reports } = await check({ config: at('sweepdrc.json') });
  expect(reports[0].deck.name).toBe('main.drc + small');
  expect(new Set(violations.map(({ rule, bbox }) => `${rule} ${bbox[0]}`))).toEqual(
    new Set(['m1.width 0', 'm1.width 5', 'small:m1.width 5']),
  );
});

test('a deck in a file named .drc is still a deck', async () => {
  expect(rulesBroken(await scripted(JSON.stringify(DECK)).run())).toEqual(['m1.width']);
});

test("the example's script finds what its deck does, in a layout that names layers as its variables do", async () => {
  const run = (rules: string) => check({ layout: join(ROOT, 'layouts/ring-oscillator-faulty.xml'), rules });
  const [ofScript, ofDeck] = [await run(join(ROOT, 'rules/example.drc')), await run('example')];
  expect(rulesBroken(ofScript).sort()).toEqual(rulesBroken(ofDeck).sort());
  expect(ofScript.reports[0].rules.map(({ id }) => id).sort()).toEqual(
    ofDeck.reports[0].rules.map(({ id }) => id).sort(),
  );
});

test('its rules are listed with their switches on, and its names serve info', async () => {
  const { options } = scripted(`${HEAD}${SPACE}if $beol\n${WIDTH}end`);
  const { rules, notes } = await listRules({ rules: options.rules });
  expect([rules.map(({ id }) => id), notes]).toEqual([
    ['m1.space', 'm1.width'],
    [expect.stringContaining('beol=true')],
  ]);
  expect((await info(options)).topCells[0].layers).toMatchObject([{ layer: '1/0', name: 'm1' }]);
});

test('--watch follows included files and data, and runs Ruby again only where the script could take another course', async () => {
  const main = `${HEAD}puts Time.now.to_f\n# %include width.drc\nm1.output("crowded") if m1.count > 3\n`;
  const width = 'm1.width(File.read(File.join(__dir__, "least.txt")).to_f).output("w")';
  const { folder, options } = scripted(main, { 'rules/width.drc': width, 'rules/least.txt': '0.14' });
  const watcher = new Watcher(options);
  const printed = new Set<string>();
  const after = async (files = {}) => {
    writeFiles(folder, files);
    expect(watcher.isBehind).toBe(Object.keys(files).length > 0);
    const update = await watcher.check({
      log: (_, text, fields) => void (fields?.script && text && printed.add(text)),
    });
    if ('error' in update) throw update.error;
    return { errors: update.result.counts.errors, runsOfRuby: printed.size };
  };
  try {
    expect(await after()).toEqual({ errors: 1, runsOfRuby: 1 });
    expect(await after({ 'chip.xml': layout(thinWire(0), thinWire(5)) })).toEqual({ errors: 2, runsOfRuby: 1 });
    expect(await after({ 'rules/least.txt': '0.05' })).toEqual({ errors: 0, runsOfRuby: 2 });
    expect(await after({ 'chip.xml': layout(...[0, 2, 4, 6].map((x) => wire(x))) })).toEqual({
      errors: 4,
      runsOfRuby: 3,
    });
    expect(await after({ 'rules/width.drc': 'm1.output("all")' })).toEqual({ errors: 8, runsOfRuby: 4 });
  } finally {
    watcher.close();
  }
});

describe('an installed PDK', () => {
  const DRC = 'pdk/gf180mcuD/libs.tech/klayout/tech/drc';
  const GF180 = ['21/0', '22/0', '30/0', '33/0', '34/0'].map((layer, x) => wire(2 * x, 1, layer));
  const script = (rule: string) => `source($input); report("r", $report); m1 = input(34, 0)\n${rule}\n`;
  const FILES = {
    [`${DRC}/gf180mcu.drc`]: script('m1.width(2.0).output("M1.1") if $beol == "true"'),
    [`${DRC}/rule_decks/density.drc`]: script('m1.output("M1.4")'),
    [`${DRC}/rule_decks/antenna.drc`]: script('m1.output("ANT.2")'),
    'work/chip.xml': layout(...GF180),
  };
  function installed() {
    const { cwd, sweepdrc, read } = project(FILES);
    const run = (args: string, root = 'pdk') =>
      sweepdrc(args, { cwd: join(cwd, 'work'), env: { PDK_ROOT: join(cwd, root), HOME: cwd, PDK: '' } });
    return { cwd, run, read };
  }

  test('init finds it, and check then runs its script with the switches on', () => {
    const { run, read } = installed();
    expect(run('init').status).toBe(0);
    expect(JSON.parse(read('work/sweepdrc.json')).rules).toBe('gf180mcuD');
    expect(read('work/sweepdrc-waivers.json')).toContain('"rules": ["M1.1"]');
    const { status, stdout } = run('check --chip');
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(/M1\.1[^]*M1\.4[^]*Not checked: antenna rules \(--antenna/),
    ]);
  });

  test('--antenna adds its script to a main script that is named, and is refused for any other', () => {
    const { run } = installed();
    expect(run(`check chip.xml --rules ../${DRC}/gf180mcu.drc --define beol=true --antenna`).stdout).toContain('ANT.2');
    expect(run(`check chip.xml --rules ../${DRC}/rule_decks/density.drc --antenna`).stderr).toContain(
      '--antenna cannot be met',
    );
  });

  test('without it, the message says how to get it, and nothing is written', () => {
    const { cwd, run } = installed();
    for (const args of ['init', 'check chip.xml --rules gf180'])
      expect(run(args, 'nowhere')).toMatchObject({ status: 2, stderr: expect.stringContaining('set PDK_ROOT') });
    expect(readdirSync(join(cwd, 'work'))).toEqual(['chip.xml']);
  });
});
