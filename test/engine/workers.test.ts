import { measureLayers } from '../../src/engine/measure';
import { Workers } from '../../src/engine/run/workers';
import { CheckError } from '../../src/support/errors';
import { boxRing } from '../geometry/region/wedges';
import { check, CORE_RULES, DBU, deckOf, layoutFrom } from './hierarchy';

const plan = deckOf(...CORE_RULES);
const layout = layoutFrom(
  { a: [boxRing(0, 0, 30, 4), [0, 6, 9, 6, 0, 15]], b: [boxRing(20, 1, 26, 7)] },
  { placed: [{ cell: 0, array: [12, 12, 29, 17] }] },
);
const started = (workers: Workers) =>
  new Promise((resolve) => setImmediate(() => workers.workers[0].once('online', resolve)));

test('threads give the list that one thread gives', async () => {
  const { violations } = await check(layout, plan);
  const workers = new Workers(3);
  await started(workers);
  const shared = await check(layout, plan, { workers, tileSide: 23, repeats: false }).finally(() => workers.close());
  expect(violations.length).toBeGreaterThan(500);
  expect(JSON.stringify(shared.violations)).toBe(JSON.stringify(violations));
});

test.each([
  ['is killed', (workers: Workers) => void workers.workers[0].terminate(), /worker thread ended before/],
  ['throws', (workers: Workers) => workers.post(() => ({ setup: null }) as never), /worker thread failed/],
])('a worker that %s fails the run', async (_, sabotage, message) => {
  const workers = new Workers(2);
  await started(workers);
  // The worker's end must arrive while tiles are left, however slow the machine is.
  const ended = new Promise((resolve) => workers.workers[0].once('exit', resolve));
  const running = check(layout, plan, {
    workers,
    strips: 9,
    executor: (threads) => ({
      run: async (tasks, done) => {
        sabotage(workers);
        await ended;
        return threads.run(tasks, done);
      },
    }),
  });
  await expect(running).rejects.toThrow(message);
  await expect(running).rejects.toBeInstanceOf(CheckError);
  await workers.close();
});

test('an abort ends the run', async () => {
  const controller = new AbortController();
  const running = check(layout, plan, {
    tileSide: 23,
    signal: controller.signal,
    onProgress: () => controller.abort(new Error('stop')),
  });
  await expect(running).rejects.toThrow('stop');
});

test('a flood of violations is refused before it is listed', async () => {
  const flood = layoutFrom({ a: [boxRing(0, 0, 1, 1)] }, { placed: [{ cell: 0, array: [4000, 4000, 3, 3] }] });
  await expect(check(flood, deckOf({ check: 'forbidden', layer: 'a' }))).rejects.toThrow(
    /limit of 2,000,000 violations/,
  );
});

test('layers are measured merged', async () => {
  expect(await measureLayers(layout, 1, { threads: 2, strips: 5 })).toEqual([
    { layer: '1/0', shapes: 288, area: 12 * (349 * 4 + 12 * 40.5) * DBU * DBU, bbox: [0, 0, 349 * DBU, 202 * DBU] },
    { layer: '2/0', shapes: 144, area: 144 * 36 * DBU * DBU, bbox: [20 * DBU, DBU, 345 * DBU, 194 * DBU] },
  ]);
});
