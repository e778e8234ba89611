// Whole checks of generated and given layouts, beside KLayout.
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { differences } from './support/compare.mjs';
import { BENCH_DECK, check, klayoutVersion, runKlayout, saveLayout } from './support/contestants.mjs';
import { memory, routed } from './support/layouts.mjs';
import { readOptions } from './support/options.mjs';
import { plotScaling } from './support/plot.mjs';
import { mebibytes, printTable, reportDisagreement, seconds, times, whole } from './support/table.mjs';

const options = readOptions();
const klayout = options.alone ? undefined : klayoutVersion();

/** The faster of KLayout's two modes. The markers are those of deep mode, since tiles cut polygons apart. */
function bestOfKlayout(file, deck) {
  const deep = runKlayout(file, deck, 'deep', options.patience);
  const tiled = runKlayout(file, deck, 'tiled', deep.seconds ?? options.patience);
  return { ...(tiled.seconds < (deep.seconds ?? Infinity) ? tiled : deep), violations: deep.violations };
}

function race(family, name, file, deck) {
  const ours = check(file, deck);
  const single = check(file, deck, 1);
  if (JSON.stringify(single.violations) !== JSON.stringify(ours.violations)) {
    reportDisagreement(`one thread and two on ${name}`);
  }
  const theirs = klayout && bestOfKlayout(file, deck);
  const different = theirs?.violations && differences(ours.violations, theirs.violations, ours.dbu);
  if (different?.length > 0) reportDisagreement(`on ${name}, ${different.slice(0, 5).join('; ')}`);
  return { family, name, ours, single, theirs, different };
}

const results = [
  ...Object.entries({ routed, memory }).flatMap(([family, generate]) =>
    [1, 10].map((size) =>
      race(
        family,
        `${family} × ${size * options.scale}`,
        saveLayout('layout.gds', generate(size * options.scale)),
        BENCH_DECK,
      ),
    ),
  ),
  ...options.words.map((file) => race('other', basename(file), file, options.rules)),
];

printTable(
  'Whole checks, with two threads and with one',
  ['layout', 'shapes', 'violations', 'time', 'for a million shapes', 'peak memory', 'one thread', 'gain of two'],
  results.map(({ name, ours, single }) => [
    name,
    whole(ours.shapes),
    whole(ours.violations.length),
    seconds(ours.seconds),
    seconds((1e6 * ours.seconds) / ours.shapes),
    mebibytes(ours.bytes),
    seconds(single.seconds),
    times(single.seconds / ours.seconds),
  ]),
);

if (klayout) {
  printTable(
    `Beside ${klayout}, with two threads, in the faster of deep and tiled mode`,
    ['layout', 'KLayout', 'mode', 'peak memory', 'sweepdrc is faster by', 'markers'],
    results.map(({ name, ours, theirs, different }) => [
      name,
      theirs.failure ?? seconds(theirs.seconds),
      theirs.mode ?? '',
      mebibytes(theirs.bytes),
      theirs.failure ? '' : times(theirs.seconds / ours.seconds),
      different ? (different.length === 0 ? 'the same' : `${whole(different.length)} differ`) : 'not compared',
    ]),
  );
} else if (!options.alone) {
  console.log('\nKLayout is not installed, so nothing was compared with it.');
}

if (options.plot) {
  const folder = new URL('../docs/images/', import.meta.url);
  mkdirSync(folder, { recursive: true });
  writeFileSync(new URL('scaling.svg', folder), plotScaling(results));
  console.log('\nWrote docs/images/scaling.svg.');
}
