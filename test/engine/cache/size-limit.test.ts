import { existsSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Cache } from '../../../src/engine/cache/cache';
import { Results } from '../../../src/engine/cache/results';
import type { Executor } from '../../../src/engine/model/task';
import { digestOf } from '../../../src/support/hashing/digest';
import { folderWith } from '../../support/folder';

const BLOCK = 4096;
const coreOf = (id: number) => ({ x1: id, y1: 0, x2: id + 1, y2: 1 });
const keyOf = (id: number) => digestOf(['program', coreOf(id)]);
const compute: Executor = {
  run: async (tasks, done) => tasks.forEach((_, i) => done(i, [{ outputs: [], lacks: [], empties: [], shares: [] }])),
};

/** One run, whose tasks each have a result of one block. */
async function run(folder: string, blocks: number, ids: number[]) {
  const cache = new Cache(folder, blocks * BLOCK);
  const tasks = ids.map((id) => ({ core: coreOf(id), units: [{ jobs: [0], sight: 0, key: 'same' }], stored: {} }));
  await cache.before(compute, 'program').run(tasks, () => undefined);
  cache.close();
  return cache;
}

const idsIn = (folder: string) => [1, 2, 3, 4, 5, 6].filter((id) => new Results(folder).keys().has(keyOf(id)));

test('what was used longest ago goes first', async () => {
  const folder = folderWith();
  await run(folder, 5, [1, 2, 3, 4, 5]);
  for (const id of idsIn(folder)) utimesSync(new Results(folder).fileOf(keyOf(id)), id, id);
  expect(await run(folder, 5, [1, 6])).toMatchObject({ hits: 1, misses: 1 });
  expect(idsIn(folder)).toEqual([1, 4, 5, 6]);
});

test('a run that is larger than the limit stays within it', async () => {
  const folder = folderWith();
  await run(folder, 3, [1, 2, 3, 4, 5, 6]);
  expect(idsIn(folder)).toEqual([1, 2, 3]);
});

test('a damaged tally is made again, old drafts go, and files of others stay', async () => {
  const folder = folderWith({ 'results/mine.txt': 'x'.repeat(20 * BLOCK) });
  await run(folder, 9, [1, 2, 3, 4]);
  const [old, fresh] = ['aa', 'bb'].map((name) => join(folder, 'results', `${keyOf(9)}.result.${name}.part`));
  for (const file of [old, fresh, join(folder, 'results', 'sizes.txt')]) writeFileSync(file, 'junk');
  utimesSync(old, 1, 1);
  await run(folder, 3, []);
  expect(idsIn(folder)).toHaveLength(2);
  expect([old, fresh].map(existsSync)).toEqual([false, true]);
  expect(readdirSync(join(folder, 'results'))).toContain('mine.txt');
});
