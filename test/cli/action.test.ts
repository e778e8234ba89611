import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../support/folder';
import { layout, project, ROOT, thinWire, wire } from './run';

const origin = project();
const commits: Record<string, string> = {};

beforeAll(() => {
  origin.git('init', '-b', 'main');
  commits.clean = origin.commit({ 'my chip.xml': layout(wire(0)) });
  commits.faulty = origin.commit({ 'my chip.xml': layout(wire(0), thinWire(5)) });
  origin.git('switch', '-c', 'topic');
  commits.topic = origin.commit({ 'my chip.xml': layout(wire(0), thinWire(5), wire(9)) });
  origin.git('switch', '-c', 'trial', 'main');
  origin.git('merge', '--no-ff', '-m', 'merge', 'topic');
  origin.git('switch', 'main');
  commits.mended = origin.commit({ 'my chip.xml': layout(wire(0), wire(5)) });
  origin.git('switch', '-c', 'rewritten', commits.clean);
  origin.commit({ 'my chip.xml': layout(wire(0), thinWire(5), wire(12)) });
});

/** Runs the script as a runner does: in a checkout of one commit, with the inputs in the environment. */
function runAction(event: object, inputs: object = {}, { branch = 'topic', files = {} } = {}) {
  const cwd = folderWith();
  origin.git('clone', '--depth=1', `--branch=${branch}`, `file://${origin.cwd}`, cwd);
  const { node, read } = project({ 'event.json': event, summary: '', ...files }, cwd);
  const env = {
    ...{
      GITHUB_ACTIONS: 'true',
      GITHUB_EVENT_PATH: 'event.json',
      GITHUB_OUTPUT: 'output',
      GITHUB_STEP_SUMMARY: 'summary',
    },
    ...{ INPUT_LAYOUTS: 'my chip.xml\n', INPUT_RULES: 'deck.json', INPUT_SINCE: 'auto', INPUT_WAIVERS: '', ...inputs },
  };
  const { status, stdout } = node([join(ROOT, 'scripts', 'action.mjs')], { env });
  return { status, stdout, output: read('output'), summary: read('summary'), read };
}

const push = (before: string, ref = 'refs/heads/topic') => ({ before, ref, repository: { default_branch: 'main' } });

test('a pull request fails on what it adds to its base', () => {
  const { status, stdout, output, summary } = runAction({ pull_request: { base: { sha: commits.clean } } });
  expect({ status, output }).toEqual({ status: 1, output: 'status=failed\n' });
  expect(stdout).toMatch(/^::error title=m1.width,file=my chip.xml,line=3::/m);
  expect(summary).toContain('Failed: 1 new error');
});

test('a push passes against the commit before it, and further flags reach the check unexpanded', () => {
  const { status, output, read } = runAction(push(commits.faulty), { INPUT_ARGS: '--junit "$(a) b.xml"' });
  expect({ status, output }).toEqual({ status: 0, output: 'status=passed\n' });
  expect(read('$(a) b.xml')).toContain('[known error]');
});

test('a new branch is compared with where it left the default branch, and a tag with nothing', () => {
  expect(runAction(push('0'.repeat(40))).summary).toContain('Passed: no new violations, 1 known');
  expect(runAction(push('0'.repeat(40), 'refs/tags/v1')).summary).toContain('Failed: 1 error');
});

const request = (base: string) => ({ pull_request: { base: { sha: base }, head: { sha: commits.topic } } });

test("a trial merge is compared with the commit that it was made on, and a request's own head with its fork", () => {
  expect(runAction(request(commits.clean), {}, { branch: 'trial' }).summary).toContain('no new violations, 1 known');
  expect(runAction(request(commits.mended)).summary).toContain('no new violations, 1 known');
});

test('a forced push does not make the faults of the commit that it replaces known', () => {
  const event = push(commits.topic, 'refs/heads/rewritten');
  expect(runAction(event, {}, { branch: 'rewritten' }).summary).toContain('Failed: 1 new error');
});

test('a checkout that is not the change is refused', () => {
  const events = [
    request(commits.mended),
    { workflow_run: { head_sha: commits.topic } },
    { issue: { pull_request: {} } },
    { ...push(commits.faulty), after: commits.topic },
  ];
  for (const event of events) {
    const { status, stdout } = runAction(
      event,
      { INPUT_SINCE: 'none', GITHUB_SHA: commits.mended },
      { branch: 'main' },
    );
    expect([status, stdout]).toEqual([2, expect.stringContaining('Not checked: the checkout')]);
  }
});

test('with nothing to compare with, the settings excuse no violation', () => {
  const files = { 'sweepdrc.json': { version: 1, since: 'HEAD' } };
  for (const INPUT_SINCE of ['none', 'auto']) expect(runAction({}, { INPUT_SINCE }, { files }).status).toBe(1);
});

test('a commit that cannot be had is no pass', () => {
  expect(runAction({}, { INPUT_SINCE: 'nowhere' })).toMatchObject({ status: 2, output: 'status=not-checked\n' });
});

test('a second run finds the results of the first in the folder that action.yml keeps', () => {
  const inputs = { RUNNER_TEMP: folderWith(), INPUT_SINCE: 'none', INPUT_CACHE: 'drc', INPUT_ARGS: '--profile' };
  expect(runAction({}, inputs).stdout).toContain('1 of 1 tile swept');
  expect(runAction({}, inputs)).toMatchObject({ status: 1, stdout: expect.stringContaining('0 of 1 tile swept') });
  expect(runAction({}, { ...inputs, INPUT_CACHE: 'none' }).stdout).toContain('1 of 1 tile swept');
  const kept = readFileSync(join(ROOT, 'action.yml'), 'utf8').match(/(?<=path: \$\{\{ runner.temp \}\}\/).*/g);
  expect(kept).toEqual([...readdirSync(inputs.RUNNER_TEMP), ...readdirSync(inputs.RUNNER_TEMP)]);
});

test('action.yml hands each of its inputs to the script', () => {
  const [action, script] = ['action.yml', 'scripts/action.mjs'].map((file) => readFileSync(join(ROOT, file), 'utf8'));
  const handed = [...action.matchAll(/INPUT_(\w+): \$\{\{ inputs\.(\w+) /g)].filter(
    ([, upper, name]) => upper === name.toUpperCase(),
  );
  expect(handed.map((match) => match[2]).sort()).toEqual(script.match(/(?<=input\(')\w+/g)?.sort());
});
