// --since takes nothing of today for the earlier state.
import { spawnSync } from 'node:child_process';
import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { cell, instance, layout, project, thinWire, wire } from '../cli/run';

const macro = (...shapes: string[]) => layout(cell('M', wire(0), ...shapes));
const CHIP = layout(cell('TOP', instance('M', 0), thinWire(50)));

function repository(files = {}) {
  const repo = project(files);
  repo.git('init');
  const since = (reference: string, args: string) => {
    const { status, stdout, stderr } = repo.check(`${args} --since ${reference} --json -`);
    return status === 2 ? stderr : JSON.parse(stdout).counts;
  };
  const link = (name: string, target: string) => {
    rmSync(join(repo.cwd, name), { force: true });
    symlinkSync(target, join(repo.cwd, name));
  };
  return { ...repo, since, link };
}

test('before the first commit all is new, but a shallow clone is not taken for that', () => {
  const { since, commit, git, cwd } = repository();
  expect(since('HEAD', 'faulty.xml')).toMatchObject({ errors: 1 });
  commit();
  expect(since('HEAD~1', 'faulty.xml')).toMatchObject({ errors: 1 });
  commit();
  git('clone', '--depth=1', `file://${cwd}`, 'shallow');
  expect(since('HEAD~1', 'shallow/faulty.xml')).toContain('The clone is shallow');
});

test('links are followed as they were', () => {
  const { since, commit, link } = repository({ 'chip.xml': CHIP, 'v1/m.xml': macro(), 'v2/m.xml': macro(thinWire(5)) });
  link('lib', 'v1');
  link('now.xml', 'clean.xml');
  commit();
  link('lib', 'v2');
  link('now.xml', 'faulty.xml');
  expect(since('HEAD', 'chip.xml --lib lib/m.xml')).toMatchObject({ known: 1, errors: 1 });
  expect(since('HEAD', 'now.xml')).toMatchObject({ errors: 1 });
});

test('libraries and waivers are those that the settings named then', () => {
  const waivers = { version: 1, waivers: [{ rules: '*', region: [49, 0, 51, 5], reason: 'Agreed' }] };
  const files = {
    'chip.xml': CHIP,
    'v1.xml': macro(thinWire(9)),
    'v2.xml': macro(thinWire(5), thinWire(9)),
    'w.json': waivers,
  };
  const { since, commit, write } = repository(files);
  commit({ 'sweepdrc.json': { version: 1, libs: ['v1.xml'], waivers: 'w.json' } });
  write({ 'sweepdrc.json': { version: 1, libs: ['v2.xml'] } });
  expect(since('HEAD', 'chip.xml')).toMatchObject({ known: 1, errors: 2 });
});

test('a library that the commit lacks, or that git does not keep, excuses nothing', () => {
  const { since, commit, write } = repository({ 'chip.xml': CHIP, '.gitignore': 'pdk/\n' });
  commit();
  write({ 'new.xml': macro(thinWire(5)), 'pdk/m.xml': macro(thinWire(5)) });
  expect(since('HEAD', 'chip.xml --lib new.xml')).toMatchObject({ known: 0, errors: 2 });
  for (const lib of ['pdk/m.xml', join(project({ 'm.xml': macro(thinWire(5)) }).cwd, 'm.xml')]) {
    expect(since('HEAD', `chip.xml --lib ${lib}`)).toMatchObject({ known: 1, errors: 1 });
  }
});

test('a submodule is taken at the commit that was recorded, or refused', () => {
  const [inner, outer] = [repository(), repository({ 'chip.xml': CHIP })];
  inner.commit({ 'm.xml': macro() });
  outer.git('-c', 'protocol.file.allow=always', 'submodule', 'add', inner.cwd, 'ip');
  outer.commit();
  outer.write({ 'ip/m.xml': macro(thinWire(5)) });
  outer.git('-C', 'ip', 'commit', '-am', 'Edit');
  expect(outer.since('HEAD', 'chip.xml --lib ip/m.xml')).toMatchObject({ known: 1, errors: 1 });
  expect(outer.since('HEAD', 'ip/m.xml')).toMatchObject({ errors: 1 });
  rmSync(join(outer.cwd, 'ip', '.git'));
  expect(outer.since('HEAD', 'chip.xml --lib ip/m.xml')).toContain('git submodule update');
});

(spawnSync('git', ['lfs', 'version']).status === 0 ? test : test.skip)(
  'LFS gives a file that was renamed, edited and excluded',
  () => {
    const { since, commit, git } = repository();
    git('lfs', 'install', '--local');
    git('lfs', 'track', '*.xml');
    commit();
    git('mv', 'faulty.xml', 'chip.xml');
    commit({ 'chip.xml': layout(wire(0), wire(20), thinWire(5)) });
    git('config', 'lfs.fetchexclude', '*.xml');
    expect(since('HEAD~', 'chip.xml')).toMatchObject({ known: 1, errors: 0 });
  },
);

test('a via that has lost the metal of a library without history is new', () => {
  const rules = [{ id: 'inside', check: 'containment', layer: '2/0', other: '1/0' }];
  const { since, commit, write } = repository({ 'deck.json': { rules }, '.gitignore': 'pdk/\n' });
  commit({ 'chip.xml': layout(cell('TOP', instance('M', 0), wire(50), wire(9, 1, '2/0'))) });
  write({ 'pdk/m.xml': macro(), 'new.xml': macro() });
  expect(since('HEAD', 'chip.xml --lib pdk/m.xml')).toMatchObject({ errors: 1 });
  expect(since('HEAD', 'chip.xml --lib new.xml --allow-missing-cells')).toMatchObject({ errors: 1 });
});

test('a waiver is withdrawn by deleting its file, though no setting named that', () => {
  const waivers = [{ rules: '*', region: [4, 0, 6, 5], reason: 'Agreed' }];
  const { since, commit, cwd } = repository({ 'w.json': { version: 1, waivers } });
  commit();
  rmSync(join(cwd, 'clean.xml'));
  expect(since('HEAD', 'faulty.xml')).toMatchObject({ known: 1 });
  rmSync(join(cwd, 'w.json'));
  expect(since('HEAD', 'faulty.xml')).toMatchObject({ errors: 1 });
});

test('a name that a tag and a branch give to different commits is refused', () => {
  const { since, commit, git } = repository();
  git('branch', 'release', commit({ 'chip.xml': layout(wire(0)) }));
  git('tag', 'release', commit({ 'chip.xml': layout(thinWire(0)) }));
  expect(since('release', 'chip.xml')).toContain('refs/tags/release or refs/heads/release');
  expect(since('refs/heads/release', 'chip.xml')).toMatchObject({ errors: 1 });
});

test("a layout that takes another's place in the settings brings no known violations, unlike a renamed one", () => {
  const { since, commit, write, git } = repository();
  const listing = (...layouts: string[]) => ({ 'sweepdrc.json': { version: 1, layouts } });
  commit(listing('clean.xml'));
  write(listing('faulty.xml'));
  expect(since('HEAD', '')).toMatchObject({ errors: 1 });
  commit();
  git('mv', 'faulty.xml', 'chip.xml');
  write(listing('chip.xml'));
  expect(since('HEAD', '')).toMatchObject({ known: 1, errors: 0 });
});

test('a sliver or notch that a library without history may have filled is new, and one far off is a guess', () => {
  const { check, commit, write } = repository({ '.gitignore': 'pdk/\n' });
  const own = [thinWire(4), wire(6), wire(7.1), thinWire(50)];
  commit({ 'chip.xml': layout(cell('TOP', instance('M', 0), ...own)) });
  // Its metal once reached to 8.
  write({ 'pdk/m.xml': macro() });
  const { status, stdout } = check('chip.xml --lib pdk/m.xml --since HEAD --json -');
  const { violations, notes } = JSON.parse(stdout);
  expect([status, violations.map(({ state }: { state: string }) => state)]).toEqual([1, ['new', 'known', 'new']]);
  expect(notes).toContainEqual(expect.stringContaining('known by a guess'));
});
