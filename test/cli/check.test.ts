import { readdirSync } from 'node:fs';
import { cell, DECK, instance, layout, project, ROOT, strayVia, thinWire, wire } from './run';

const ESCAPE = '\x1b[';

test('a clean layout exits 0, and a faulty one 1 with place and cause', () => {
  const { check } = project();
  expect(check('clean.xml')).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('✓ Passed') });
  const { status, stdout } = check('faulty.xml');
  expect(status).toBe(1);
  expect(stdout).toMatch(/m1.width +1 [^]*error m1.width\n.*0\.1 µm[^]*at {3}\(5, 0\) to \(5.1, 5\)[^]*faulty.xml:3/);
  expect(stdout).not.toContain(ESCAPE);
});

test('colour can be forced, and NO_COLOR has the last word', () => {
  const { check } = project();
  expect(check('faulty.xml', { env: { FORCE_COLOR: '1' } }).stdout).toContain(ESCAPE);
  expect(check('faulty.xml', { env: { FORCE_COLOR: '1', NO_COLOR: '1' } }).stdout).not.toContain(ESCAPE);
});

test('with --json - standard output holds only the report, and standard error only JSON logs', () => {
  const { check, read } = project();
  const { status, stdout, stderr } = check('- --json - --log-format json --profile', { input: read('faulty.xml') });
  expect(status).toBe(1);
  const report = JSON.parse(stdout);
  expect(report).toMatchObject({ version: 1, layout: { file: 'standard input' } });
  expect(report.violations).toMatchObject([{ rule: 'm1.width', severity: 'error', bbox: [5, 0, 5.1, 5] }]);
  expect(report.profile.phases[0].name).toBe('read');
  const logs = stderr
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(logs.at(-1)).toMatchObject({ msg: 'finished', status: 'failed', errors: 1 });
});

test('--profile and --log-level speak to people', () => {
  const { stdout, stderr } = project().check('faulty.xml --profile --log-level info');
  expect(stdout).toMatch(/Phase +Seconds\n +read +\d[^]*Rule +Seconds +Share +Shapes +Violations/);
  expect(stderr).toMatch(/^\[[\d.]+ s\] info: layout read file="faulty.xml"/m);
});

test('a warning fails only with --fail-on warning', () => {
  const { check } = project({ 'via.xml': layout(wire(0), strayVia(5)) });
  expect(check('via.xml')).toMatchObject({ status: 0, stdout: expect.stringContaining('Passed: 1 warning') });
  expect(check('via.xml --fail-on warning').status).toBe(1);
});

test('every format says what was left out', () => {
  const rules = [...DECK.rules, { id: 'die', check: 'forbidden', layer: 'met1', needs: 'chip' }];
  const { check, read } = project({
    'deck.json': { ...DECK, rules },
    'gaps.xml': layout(cell('TOP', thinWire(0), wire(5, 1, '77/3'), instance('sram', 9))),
  });
  const formats = ['json', 'html', 'junit', 'sarif', 'markdown', 'lyrdb'];
  const flags = formats.map((format) => `--${format} out.${format}`).join(' ');
  const { status, stdout } = check(`gaps.xml --allow-missing-cells --skip *.width ${flags}`);
  expect(status).toBe(0);
  for (const text of [stdout, ...formats.map((format) => read(`out.${format}`))]) {
    for (const note of [/missing cell.*sram/, /does not know: 77\/3/, /--skip left out 1 rule/, /Add --chip/]) {
      expect(text).toMatch(note);
    }
  }
});

test('--all-tops checks each top cell into the same reports, which `report` reads', () => {
  const cells = [cell('GOOD', wire(0)), cell('BAD', thinWire(0)), cell('LOGO', wire(0, 1, '9/9'))];
  const { check, sweepdrc, read } = project({ 'lib.xml': layout(...cells) });
  const { status, stdout } = check('lib.xml --all-tops --json run.json --html run.html --junit first.xml');
  expect(status).toBe(1);
  expect(stdout).toMatch(/LOGO: The top cell has no shape[^]*Failed in 1 of 3 top cells/);
  expect(JSON.parse(read('run.json'))).toMatchObject({ status: 'failed', violations: [{ rule: 'm1.width', run: 0 }] });
  expect(read('run.html').match(/<a data-page[^>]*>\w+/g)).toEqual([expect.stringMatching(/BAD$/)]);
  expect(sweepdrc('report run.json --junit later.xml --html later.html --layout lib.xml').status).toBe(0);
  expect(read('later.xml')).toBe(read('first.xml'));
  expect(read('later.html')).toBe(read('run.html'));
  expect(check('lib.xml --all-tops --baseline run.json').status).toBe(0);
});

test('a waived macro passes, and a fault drawn over it does not', () => {
  const chip = (...own: string[]) =>
    layout(cell('MACRO', wire(0), thinWire(3)), cell('TOP', instance('MACRO', 10), ...own));
  const { check } = project({
    'macro.xml': chip(),
    'wired.xml': chip(wire(11.1)),
    'waivers.json': { version: 1, waivers: [{ rules: ['*'], cells: ['MACRO'], reason: "The foundry's own" }] },
  });
  expect(check('macro.xml --waivers waivers.json')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("1 violation: The foundry's own"),
  });
  expect(check('wired.xml --waivers waivers.json')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('1 error, 1 waived'),
  });
});

test('--lib supplies the cells that a layout places', () => {
  const { check } = project({
    'top.xml': layout(cell('TOP', instance('MACRO', 0))),
    'lib.xml': layout(cell('MACRO', thinWire(0))),
  });
  expect(check('--lib lib.xml top.xml')).toMatchObject({ status: 1, stdout: expect.stringContaining('lib.xml:3') });
});

test('under GitHub Actions it annotates and writes the step summary, also when it cannot check', () => {
  const { check, read } = project();
  const env = { GITHUB_ACTIONS: 'true', GITHUB_STEP_SUMMARY: 'summary.md' };
  expect(check('faulty.xml', { env }).stdout).toMatch(/^::error title=m1.width,file=faulty.xml,line=3::/m);
  expect(check('absent.xml', { env }).stdout).toMatch(/^::error .*absent.xml: there is no such file/);
  expect(check('clean.xml --no-github', { env }).status).toBe(0);
  expect(read('summary.md').match(/^## .*/gm)).toEqual([
    '## ❌ Design rules. Failed: 1 error',
    '## ❌ Design rules. Not checked',
  ]);
});

test.each([
  ['clean.xml --rule x', /unknown flag --rule\. Did you mean --rules\?/],
  ['clean.xml --top a --top b', /--top is given more than once/],
  ['faulty.xml -v', /unknown flag -v/],
  ['clean.xml --json', /--json needs a value/],
  ['clean.xml --chip=yes', /--chip takes no value/],
  ['clean.xml --fail-on never', /--fail-on cannot be "never"/],
  ['clean.xml --threads many', /--threads must be a whole number/],
  ['clean.xml --only m1.width,m2', /--only "m2" matches no rule/],
  ['', /no layout to check/],
  ['foreign.xml', /another process\. Its layers are 68\/20/],
])('check %s is refused in one line', (args, message) => {
  const { check, cwd } = project({ 'foreign.xml': layout(wire(0, 1, '68/20')) });
  const { status, stdout, stderr } = check(args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/^sweepdrc: .*\n$/);
  expect(readdirSync(cwd)).toHaveLength(4);
});

test('the example of `npm start` works', () => {
  const { status, stdout } = project().node([`${ROOT}/scripts/example.mjs`]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/✗ Failed[^]*out.ring-oscillator-faulty\.html\n$/);
});
