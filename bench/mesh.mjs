// A power mesh: one polygon with a great many holes, which must not cost more than its size.
import { BENCH_DECK, check, saveLayout } from './support/contestants.mjs';
import { mesh } from './support/layouts.mjs';
import { readOptions } from './support/options.mjs';
import { mebibytes, printTable, reportDisagreement, seconds, times, whole } from './support/table.mjs';

const { scale } = readOptions();
const runs = [1, 10].map((size) => ({ size, ...check(saveLayout('mesh.gds', mesh(size * scale)), BENCH_DECK) }));

for (const { size, violations } of runs) {
  const rules = violations.map(({ rule }) => rule).join(', ');
  if (rules !== 'via1.metal2') reportDisagreement(`mesh × ${size} has one faulty via, but the check found [${rules}]`);
}

printTable(
  'One polygon with many holes, over as many vias',
  ['holes, about', 'shapes', 'time', 'growth', 'peak memory'],
  runs.map((run) => [
    whole(1e5 * run.size * scale),
    whole(run.shapes),
    seconds(run.seconds),
    times(run.seconds / runs[0].seconds),
    mebibytes(run.bytes),
  ]),
);
