import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cell, instance, layout, project, ROOT, wire } from './run';

test('info gives the merged area and the extent of each layer', () => {
  const { sweepdrc, read } = project({
    'two.xml': layout(cell('A', wire(0)), cell('TOP', wire(0), instance('A', 0.5))),
  });
  const { status, stdout } = sweepdrc('info two.xml --rules deck.json --json info.json');
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /Top cell TOP: 1.5 × 5 µm, 2 cells, 2 shapes\n.*\n +1\/0 met1 +2 +7.5000 +\(0, 0\) to \(1.5, 5\)/,
  );
  const layers = [{ layer: '1/0', area: 7.5, bbox: [0, 0, 1.5, 5] }];
  expect(JSON.parse(read('info.json'))).toMatchObject({ dbu: 0.001, topCells: [{ name: 'TOP', layers }] });
});

test('rules lists the bundled decks, lists a deck and explains a rule', () => {
  const { sweepdrc } = project();
  expect(sweepdrc('rules').stdout).toMatch(/^ +sky130 +\d+/m);
  expect(sweepdrc('rules deck.json').stdout).toMatch(/via.inside +warning +\S.*\n\n3 rules of the deck small/);
  expect(sweepdrc('rules deck.json m1.space').stdout).toMatch(
    /^m1.space {2}error\n.*0.14 µm[^]*Wires keep apart[^]*met1 \(1\/0\)/,
  );
  expect(JSON.parse(sweepdrc('rules --rules deck.json m1.* --json -').stdout).rules).toHaveLength(2);
});

test('after init, a bare check does the job', () => {
  const { sweepdrc, read } = project();
  expect(sweepdrc('init --rules deck.json').status).toBe(0);
  expect(sweepdrc('check')).toMatchObject({ status: 1, stdout: expect.stringContaining('Failed in 1 of 2 top cells') });
  expect(read('sweepdrc-reports/drc.xml')).toContain('failures="1"');
  expect(sweepdrc('check clean.xml').status).toBe(0);
  expect(sweepdrc('check --ignore-config').status).toBe(2);
});

test.each(['', 'chekc', '--rules x', 'info', 'info a b', 'report'])('"sweepdrc %s" exits 2', (args) => {
  expect(project().sweepdrc(args)).toMatchObject({ status: 2, stderr: expect.stringContaining('--help') });
});

test('the manual names every command and flag that help lists', () => {
  const { sweepdrc } = project();
  const manual = readFileSync(join(ROOT, 'docs', 'command-line.md'), 'utf8');
  const commands = sweepdrc('--help').stdout.match(/(?<=^ {2}sweepdrc )\w+/gm) ?? [];
  expect(commands).toContain('check');
  const flags = commands.flatMap((name) => sweepdrc(`${name} --help`).stdout.match(/(?<=^ {2})--[\w-]+/gm) ?? []);
  expect(flags).toContain('--all-tops');
  expect([...commands.map((name) => `sweepdrc ${name}`), ...flags].filter((word) => !manual.includes(word))).toEqual(
    [],
  );
  expect(sweepdrc('--version').stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});
