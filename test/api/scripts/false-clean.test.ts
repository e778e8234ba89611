import { readFileSync } from 'node:fs';
import { ScriptText } from '../../../src/api/rulebook/trials';
import { cell, instance, layout, thinWire, wire } from '../../cli/run';
import { HEAD, rulesBroken, scripted, SPACE, WIDTH } from './support';

describe('switches', () => {
  const SWITCHED = `${HEAD}${SPACE}if $beol == "true"\n${WIDTH}end\nputs "Hello" if $greet\n`;

  test('one that is unset and leaves rules off is refused by its name, until it is set either way', async () => {
    const { run } = scripted(SWITCHED);
    await expect(run()).rejects.toThrow(/main.drc: the switch beol is not set.*--define beol=true.*--script-defaults/);
    expect(rulesBroken(await run({ define: { beol: true } }))).toEqual(['m1.width']);
    expect((await run({ define: { beol: false } })).status).toBe('passed');
    const { status, reports } = await run({ scriptDefaults: true });
    expect([status, reports[0].notes]).toEqual(['passed', ['Not set, so left to main.drc: beol, greet.']]);
  });

  test('a word for "on" that the script does not take is refused', async () => {
    await expect(scripted(SWITCHED).run({ define: { beol: '1' }, scriptDefaults: true })).rejects.toThrow(
      /beol=1 leaves rules off.*--define beol=true/,
    );
  });

  test.each([
    [
      'another switch would hide it',
      `if $extra && !$quick\n${WIDTH}end\n${SPACE.trim()} unless $quick`,
      /switch extra is/,
    ],
    ['it needs another', `${SPACE}if $a && $b\n${WIDTH}end`, /switches a, b are/],
    ['its rules stand behind a question', `${SPACE}if $vias && !input(2, 0).is_empty?\n${WIDTH}end`, /switch vias is/],
    ['its rules need real answers', `${SPACE}if $big && m1.data[0].area > 0\n${WIDTH}end`, /switch big is/],
    ['its rules cannot be run', `${SPACE}m1.no_such_check if $odd`, /switch odd is/],
    ['nothing is left without it', `if $all\n${WIDTH}end`, /switch all is/],
  ])('one is found though %s', async (_, body, message) => {
    await expect(scripted(HEAD + body).run()).rejects.toThrow(message);
  });

  test('a trial gets the answers that the check has got, so it is made once', async () => {
    const log = jest.fn();
    const { run } = scripted(
      `${HEAD}raise "No such layout" if (m1 & input(2, 0)).count > 0\n${WIDTH}puts "Hello" if $greet`,
    );
    expect((await run({ log })).status).toBe('failed');
    expect(log.mock.calls.filter(([, text]) => /trial|tried/.test(text))).toEqual([
      ['debug', 'switches tried', { greet: 'true' }],
    ]);
  });

  test('one that only takes rules away is no reason to refuse', async () => {
    const { run } = scripted(`${HEAD}${SPACE}unless $precheck || $no_width == "true"\n${WIDTH}end`);
    expect(rulesBroken(await run())).toEqual(['m1.width']);
  });

  test.each([
    ['if $x', ['true']],
    ['if $x != "false"', ['true']],
    ['if $x == "yes"', ['yes']],
    ['def on?(v) = v == "1"\nif on?($x)', ['true', '1']],
    ['if $x.to_i > 3', ['1', '99']],
    ['case $x when "3LM" then a when "5LM" then b end', ['3LM', '5LM']],
    ['$x ||= "true"\nunless $x == "true"', ['false']],
    ['STACK = $x || "5LM"\nif STACK == "6LM"', []],
    ['X = on?($x)\nlogger.info("X is #{X}")', []],
    ['$x = $x || File.join(__dir__, "values.json")', []],
    ['threads($x) if $x', []],
    ['layout.write($x) if $x', []],
    ['deep if $x == "deep"', []],
  ])('%j is tried with %j', (code, values) => {
    const trials = new ScriptText(code).trials(['x'], {}).flat();
    expect(trials.map(({ value }) => value)).toEqual(values);
  });
});

test('a script that outputs no rule is refused, unless it has asked the layout something', async () => {
  await expect(scripted(`${HEAD}m1.width(0.14)`).run()).rejects.toThrow('outputs no rule and asks nothing');
  const { run } = scripted(`${HEAD}m1.output("too.many") if m1.count > 2`);
  expect(await run()).toMatchObject({ status: 'passed', reports: [{ rules: [] }] });
});

test('variables that are never read, and what the script complains of, are in the notes', async () => {
  const { reports } = await scripted(`${HEAD}error("No set-up")\n${WIDTH}`).run({ define: { foel: 'true' } });
  expect(reports[0].notes).toEqual([
    'main.drc complained: ERROR: No set-up',
    'Given with --define, and never read: foel.',
  ]);
});

test('after "exit 3", a layout fails with its violations, and never passes', async () => {
  const { run } = scripted(`${HEAD}${SPACE}${WIDTH}puts "Giving up"\nexit 3`);
  expect((await run()).status).toBe('failed');
  await expect(run({ only: ['m1.space'] })).rejects.toThrow(/"exit 3".*cannot pass.*Giving up/);
  await expect(scripted('exit 3').run()).rejects.toThrow('main.drc ended with "exit 3" and reported nothing.');
});

test('a script that picks another cell than the top cell is refused', async () => {
  const chip = layout(cell('SUB', wire(0)), cell('TOP', instance('SUB', 0), thinWire(5)));
  const { run } = scripted(HEAD.replace('$top', '"SUB"') + WIDTH, { 'chip.xml': chip });
  await expect(run()).rejects.toThrow('checks the cell SUB, not TOP');
  expect((await run({ top: 'SUB' })).status).toBe('passed');
});

test('a layout of another process is refused, though it shares layers with the script', async () => {
  const gf180 = ['21/0', '22/0', '30/0', '31/0', '32/0', '33/0', '34/0'];
  const ihp = ['1/0', '5/0', '6/0', '8/0', '10/0', '14/0', '19/0', '31/0'];
  const rules = [...ihp, '30/0', '32/0'].map((layer) => `input("${layer}").width(0.1).output("w${layer}")`);
  const { run } = scripted(HEAD + rules.join('\n'), { 'chip.xml': layout(...gf180.map((layer) => wire(0, 1, layer))) });
  await expect(run()).rejects.toThrow(/is for IHP SG13G2.*another process.*--rules gf180/);
});

test('a script reads its own folder and its PDK, nothing else, and no report replaces what it has read', async () => {
  const reading = (file: string) => `${HEAD}m1.width(File.read(File.join(__dir__, "${file}")).to_f).output("w")`;
  const files = { 'limit.txt': '0.14', 'pdk/limit.txt': '0.14' };
  await expect(scripted(reading('../limit.txt'), files).run()).rejects.toThrow('may read only');
  const { run, at } = scripted('', { ...files, 'pdk/libs.tech/drc/main.drc': reading('../../limit.txt') });
  const rules = at('pdk/libs.tech/drc/main.drc');
  expect(rulesBroken(await run({ rules }))).toEqual(['w']);
  await expect(run({ rules, outputs: { markdown: at('pdk/limit.txt') } })).rejects.toThrow('limit.txt');
  expect(readFileSync(at('pdk/limit.txt'), 'utf8')).toBe('0.14');
});
