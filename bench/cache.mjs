// What the cache costs when it is filled, and what it saves after one wire has moved.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BENCH_DECK, saveLayout, scratch } from './support/contestants.mjs';
import { routed } from './support/layouts.mjs';
import { readOptions } from './support/options.mjs';
import { printTable, reportDisagreement, seconds, times } from './support/table.mjs';

const REPEATS = 3;
const beside = (file) => fileURLToPath(new URL(file, import.meta.url));
const [cache, json] = ['cache', 'run.json'].map((name) => join(scratch, name));

function check(layout, deck, { isCached, isMoved }) {
  const program = ['--require', beside('support/moved-wire.cjs'), beside('../dist/cli/start.js')];
  const flags = ['--rules', deck, '--ignore-config', '--threads', '2', '--profile', '--json', json];
  const env = { ...process.env, MOVE_WIRE: isMoved ? '1' : '' };
  const args = [...program, 'check', layout, ...flags, ...(isCached ? ['--cache', cache] : [])];
  const start = performance.now();
  const { status, stderr, output } = spawnSync(process.execPath, args, {
    env,
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  });
  const wall = (performance.now() - start) / 1000;
  if (status !== 0 && status !== 1) throw new Error(`sweepdrc failed on ${layout}: ${stderr}`);
  const { violations, profile } = JSON.parse(readFileSync(json, 'utf8'));
  return { wall, processor: Number(output[3]), violations: JSON.stringify(violations), ...profile };
}

function cacheKibibytes() {
  const sizes = readdirSync(join(cache, 'results')).map((name) => statSync(join(cache, 'results', name)).size);
  return Math.ceil(sizes.reduce((sum, size) => sum + size, 0) / 1024);
}

function measure(layout, deck) {
  const rounds = Array.from({ length: REPEATS }, () => {
    rmSync(cache, { recursive: true, force: true });
    const runs = [{ isMoved: true }, { isCached: true }, { isCached: true, isMoved: true }];
    return runs.map((run) => check(layout, deck, run));
  });
  const [cold, filling, moved] = rounds[0];
  if (moved.violations !== cold.violations) reportDisagreement(`${layout} gives other violations with the cache`);
  if (moved.tilesSwept === 0) reportDisagreement(`no tile of ${layout} saw the moved wire`);
  const least = (run, key) => Math.min(...rounds.map((round) => round[run][key]));
  const figures = (run, key) => [seconds(least(run, key)), times(least(run, key) / least(0, key))];
  printTable(
    `${basename(layout)}, two threads, the best of ${REPEATS} runs; the cache holds ${cacheKibibytes()} KiB`,
    ['run', 'tiles swept', 'time', 'of cold', 'processor time', 'of cold'],
    Object.entries({ 'cold, no cache': cold, 'cold, filling the cache': filling, 'one wire moved': moved }).map(
      ([name, { tilesSwept, tiles }], run) => [
        name,
        `${tilesSwept} of ${tiles}`,
        ...figures(run, 'wall'),
        ...figures(run, 'processor'),
      ],
    ),
  );
}

const { words, rules, scale } = readOptions();
if (words.length === 0) measure(saveLayout('routed.gds', routed(25 * scale)), BENCH_DECK);
for (const layout of words) measure(layout, rules ?? BENCH_DECK);
