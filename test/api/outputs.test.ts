import { lstatSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { check, CheckError, type CheckOptions, type Outputs } from '../../src';
import { OutputFile, writeTogether } from '../../src/report/output-file';
import { project } from '../cli/run';

function workspace(files = {}) {
  const { cwd, ...rest } = project(files);
  const at = (name: string) => join(cwd, name);
  const run = (layout: string, names: Outputs, options: CheckOptions = {}) => {
    const outputs = Object.fromEntries(Object.entries(names).map(([format, name]) => [format, at(name)]));
    return check({ layout: at(layout), rules: at('deck.json'), outputs, ...options });
  };
  return { ...rest, at, run, list: () => readdirSync(cwd).sort() };
}

test('check gives the result that it writes', async () => {
  const { run, read } = workspace();
  const result = await run('faulty.xml', { json: 'r.json' });
  expect(result).toMatchObject({ status: 'failed', counts: { errors: 1 }, violations: [{ rule: 'm1.width' }] });
  expect(JSON.parse(read('r.json'))).toEqual(result.reports[0]);
  await expect(run('absent.xml', {})).rejects.toBeInstanceOf(CheckError);
});

test.each<[Outputs, RegExp]>([
  [{ json: 'no/such/r.json' }, /folder does not exist/],
  [{ json: '.' }, /names a folder/],
  [{ json: 'deck.json/r.json' }, /is a file, not a folder/],
  [{ json: 'deck.json' }, /would overwrite the input/],
  [{ junit: 'clean.xml' }, /would overwrite the input/],
  [{ html: 'other.gds' }, /is that of a layout/],
  [{ json: 'r', sarif: './r' }, /--json and --sarif both write to/],
])('the outputs %j are refused before the layout is read', async (outputs, message) => {
  const { run, list } = workspace();
  const onProgress = jest.fn();
  await expect(run('clean.xml', outputs, { onProgress })).rejects.toThrow(message);
  expect(onProgress).not.toHaveBeenCalled();
  expect(list()).toEqual(['clean.xml', 'deck.json', 'faulty.xml']);
});

test('a failure spares a file that is no report', async () => {
  const { run, list } = workspace({ 'README.md': '# Our chip, checked with sweepdrc' });
  await expect(run('absent.xml', { markdown: 'README.md', junit: 'clean.xml', json: 'deck.json' })).rejects.toThrow();
  expect(list()).toEqual(['README.md', 'clean.xml', 'deck.json', 'faulty.xml']);
});

test('an earlier report is gone before the long work starts', async () => {
  const { run, list } = workspace();
  await run('clean.xml', { junit: 'r.xml' });
  const seen = new Set<string>();
  await run('faulty.xml', { junit: 'r.xml' }, { onProgress: () => list().forEach((name) => seen.add(name)) });
  expect([...seen]).toEqual(['clean.xml', 'deck.json', 'faulty.xml']);
});

test('a baseline may be the output too, and a failure sets it aside', async () => {
  const { run, list, at } = workspace();
  const baseline = at('r.json');
  await run('faulty.xml', { json: 'r.json' });
  expect((await run('faulty.xml', { json: 'r.json' }, { baseline })).status).toBe('passed');
  await expect(run('absent.xml', { json: 'r.json' }, { baseline })).rejects.toThrow(/kept as .*r.json.kept/);
  expect(list().filter((name) => name.startsWith('r.'))).toEqual(['r.json.kept']);
});

test('a link is written through, run after run', async () => {
  const { run, read, at } = workspace();
  symlinkSync('real.json', at('link.json'));
  for (const layout of ['clean.xml', 'faulty.xml']) await run(layout, { json: 'link.json' });
  expect(lstatSync(at('link.json')).isSymbolicLink()).toBe(true);
  expect(JSON.parse(read('real.json')).status).toBe('failed');
});

test('if one file fails half way, none is written', async () => {
  const { at, list } = workspace();
  function* breaking() {
    yield 'x'.repeat(1 << 20);
    throw new Error('broken');
  }
  const files = [['whole'], breaking()].map((pieces, index) => ({ file: new OutputFile(at(`out${index}`)), pieces }));
  await expect(writeTogether(files)).rejects.toThrow('broken');
  expect(list()).toHaveLength(3);
});
