// Whatever goes wrong, the exit status is 2 and no report is left that could be taken for a pass.
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, openSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { project, ROOT } from './run';

const INPUTS = ['clean.xml', 'deck.json', 'faulty.xml'];
const OUTPUTS = '--json r.json --html r.html --junit r.xml --sarif r.sarif --markdown r.md --lyrdb r.lyrdb';

async function endOf(child: ChildProcess) {
  const [stderr, [status]] = await Promise.all([text(child.stderr as NodeJS.ReadableStream), once(child, 'exit')]);
  return { status, stderr };
}

test.each(['absent.xml', 'clean.xml --no-such-flag'])('check %s removes the reports of an earlier pass', (args) => {
  const { check, cwd } = project();
  expect(check(`clean.xml ${OUTPUTS}`).status).toBe(0);
  expect(readdirSync(cwd)).toHaveLength(9);
  expect(check(`${args} ${OUTPUTS}`).status).toBe(2);
  expect(readdirSync(cwd).sort()).toEqual(INPUTS);
});

test.each([
  ['throws', 'throw new TypeError("broken")', /internal error.*broken/],
  ['throws later', 'setTimeout(() => { throw new Error("late"); }); return new Promise(() => {})', /late/],
  ['drops a rejection', 'Promise.reject(new Error("dropped")); return real(...args)', /dropped/],
  ['never answers', 'return new Promise(() => {})', /stopped without a result/],
  ['exits with 0', 'process.exit(0)', /stopped without a result/],
  [
    'forgets a rule',
    'return real(...args).then((found) => ({ ...found, rules: found.rules.slice(1) }))',
    /no result for the rule/,
  ],
  ['runs out of memory', 'throw new RangeError("Array buffer allocation failed")', /out of memory/],
])('an engine that %s gives exit 2', (_, body, message) => {
  const engine = JSON.stringify(join(ROOT, 'dist', 'findings', 'run-plan.js'));
  const fault = `const { runPlan: real } = require(${engine});
    require.cache[${engine}].exports = { runPlan: (...args) => { ${body}; } };`;
  const { node, cwd } = project({ 'fault.js': fault });
  const { status, stderr } = node([
    '-r',
    './fault.js',
    join(ROOT, 'dist', 'cli', 'start.js'),
    'check',
    'clean.xml',
    '--rules',
    'deck.json',
    '--json',
    'r.json',
  ]);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/^sweepdrc: .*\n$/);
  expect(existsSync(join(cwd, 'r.json'))).toBe(false);
});

test('Ctrl-C is reported and leaves no file', async () => {
  const { start, cwd } = project();
  const child = start(`check - --rules deck.json --log-level info ${OUTPUTS}`);
  await once(child.stderr, 'readable');
  child.kill('SIGINT');
  expect(await endOf(child)).toEqual({ status: 2, stderr: expect.stringContaining('interrupted by Ctrl-C') });
  expect(readdirSync(cwd).sort()).toEqual(INPUTS);
});

test.each(['--json -', ''])('a closed pipe is reported as such (%s)', async (flag) => {
  const { start, cwd } = project();
  const child = start(`check clean.xml --rules deck.json --junit r.xml ${flag}`);
  child.stdout.destroy();
  expect(await endOf(child)).toEqual({
    status: 2,
    stderr: expect.stringMatching(/^sweepdrc: .*the pipe was closed.*\n$/),
  });
  expect(readdirSync(cwd).sort()).toEqual(INPUTS);
});

(existsSync('/dev/full') ? test : test.skip)('a full disk is reported as such', () => {
  const { check, cwd } = project();
  const full = { status: 2, stderr: expect.stringContaining('the disk is full') };
  expect(check('clean.xml --json r.json --junit /dev/full')).toMatchObject(full);
  expect(check('clean.xml --json r.json', { stdio: ['ignore', openSync('/dev/full', 'w'), 'pipe'] })).toMatchObject(
    full,
  );
  expect(readdirSync(cwd).sort()).toEqual(INPUTS);
});
