// The inputs of docs/scale.md: the times of a run's tasks on one thread, and what they come to on more cores.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BENCH_DECK, saveLayout, scratch } from './support/contestants.mjs';
import { routed } from './support/layouts.mjs';
import { readOptions } from './support/options.mjs';
import { printTable, seconds, times, whole } from './support/table.mjs';

const CORES = [1, 2, 16, 256];
const MAIN = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const sum = (values) => values.reduce((total, value) => total + value, 0);

function measure(layout, rules, variables) {
  const json = join(scratch, 'run.json');
  const flags = [
    '--rules',
    rules,
    '--ignore-config',
    '--script-defaults',
    '--threads',
    '1',
    '--profile',
    '--json',
    json,
  ];
  const args = [MAIN, 'check', layout, ...flags, ...variables.flatMap((variable) => ['--define', variable])];
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { stdio: ['ignore', 'ignore', 'pipe'] });
  if (status !== 0 && status !== 1) throw new Error(`sweepdrc failed on ${layout}: ${stderr}`);
  return { wall: (performance.now() - start) / 1000, ...JSON.parse(readFileSync(json, 'utf8')) };
}

/** A round takes its share of the work, but no less than its longest task. All else stays on one core. */
function report(name, { wall, layout, profile: { work, tiles } }) {
  const serial = wall - sum(work.map((round) => round.seconds));
  const row = (cores) => {
    const rounds = sum(work.map((round) => Math.max(round.seconds / cores, round.longest)));
    return [String(cores), seconds(serial), seconds(rounds), seconds(serial + rounds), times(wall / (serial + rounds))];
  };
  const tasks = whole(sum(work.map((round) => round.tasks)));
  printTable(
    `${name}: ${whole(layout.shapes)} shapes, ${tiles} tiles, ${tasks} tasks in ${work.length} rounds`,
    ['cores', 'outside tasks', 'rounds', 'total', 'gain'],
    CORES.map(row),
  );
}

const { words, rules = BENCH_DECK, scale, define } = readOptions();
for (const layout of words.length > 0 ? words : [saveLayout('routed.gds', routed(25 * scale))]) {
  report(basename(layout), measure(layout, rules, define));
}
