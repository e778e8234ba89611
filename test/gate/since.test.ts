import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { cell, instance, layout, project, thinWire, wire } from '../cli/run';
import * as gds from '../support/gds';

function repository() {
  const repo = project();
  repo.git('init');
  const since = (reference: string, args = 'chip.xml') => {
    const { status, stdout, stderr } = repo.check(`${args} --since ${reference} --json -`);
    return { status, text: stderr, ...(status === 2 ? {} : { counts: JSON.parse(stdout).counts }) };
  };
  return { ...repo, since };
}

test('a commit that adds a fault fails, the next one passes against it, and the fix shows as fixed', () => {
  const { commit, since } = repository();
  const chip = (inverter: string, ...top: string[]) => ({
    'chip.xml': layout(cell('INV', inverter), cell('TOP', ...top)),
  });
  commit(chip(wire(0), instance('INV', 0)));

  commit(chip(thinWire(0), instance('INV', 0)));
  expect(since('HEAD~')).toMatchObject({ status: 1, text: expect.stringMatching(/new error m1.width[^]*TOP\/INV/) });

  commit(chip(thinWire(0), wire(20), instance('INV', 7)));
  expect(since('HEAD~')).toMatchObject({ status: 0, counts: { known: 1, errors: 0, fixed: 0 } });

  commit(chip(thinWire(0), instance('INV', 3), instance('INV', 7)));
  expect(since('HEAD~')).toMatchObject({ status: 1, counts: { known: 1, errors: 1 } });

  commit(chip(wire(0), instance('INV', 3), instance('INV', 7)));
  expect(since('HEAD~')).toMatchObject({
    status: 0,
    counts: { total: 0, fixed: 2 },
    text: expect.stringContaining('2 fixed'),
  });
});

test('a file that is unchanged or renamed keeps its violations, and in a new or repaired one all are new', () => {
  const { commit, since, git } = repository();
  commit({ 'broken.xml': '<layout><rect' });
  expect(since('HEAD', 'faulty.xml')).toMatchObject({ status: 0, counts: { known: 1 } });
  git('mv', 'faulty.xml', 'chip.xml');
  commit({ 'broken.xml': layout(thinWire(1)), 'sub/new.xml': layout(thinWire(2)) });
  expect(since('HEAD~')).toMatchObject({ status: 0, counts: { known: 1 } });
  expect(since('HEAD~', 'sub/new.xml')).toMatchObject({
    status: 1,
    text: expect.stringContaining('not in the repository'),
  });
  expect(since('HEAD~', 'broken.xml')).toMatchObject({
    status: 1,
    text: expect.stringContaining('not readable. broken.xml:1'),
  });
});

test('a library is taken from the commit too', () => {
  const { commit, since, write } = repository();
  commit({ 'chip.xml': layout(cell('TOP', instance('MACRO', 0))), 'lib.xml': layout(cell('MACRO', wire(0))) });
  write({ 'lib.xml': layout(cell('MACRO', thinWire(0))) });
  expect(since('HEAD', 'chip.xml --lib lib.xml')).toMatchObject({ status: 1, counts: { errors: 1 } });
});

test('an unknown commit and a folder without a repository are refused', () => {
  const { commit, since } = repository();
  commit();
  expect(since('nowhere', 'clean.xml')).toEqual({ status: 2, text: expect.stringContaining('no commit "nowhere"') });
  expect(project().check('clean.xml --since HEAD')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('git repository'),
  });
});

(spawnSync('git', ['lfs', 'version']).status === 0 ? test : test.skip)('a layout is fetched through Git LFS', () => {
  const { commit, since, git, cwd } = repository();
  git('lfs', 'install', '--local');
  git('lfs', 'track', '*.gds');
  const chip = (...xs: number[]) => ({
    'chip.gds': gds.library([gds.cell('TOP', ...xs.map((x) => gds.box('1/0', x, 0, x + 100, 900)))]),
  });
  commit(chip(0));
  commit(chip(0, 5000));
  expect(git('show', 'HEAD~:chip.gds')).toMatch(/^version https:\/\/git-lfs/);
  expect(since('HEAD~', 'chip.gds')).toMatchObject({ status: 1, counts: { known: 1, errors: 1 } });
  rmSync(join(cwd, '.git', 'lfs'), { recursive: true });
  expect(since('HEAD~', 'chip.gds')).toEqual({ status: 2, text: expect.stringContaining('git lfs fetch') });
});
