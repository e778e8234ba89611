// The inputs of docs/scale.md: the processor time of each part of a cluster run, and what they come to on a full chip.
import { basename, join } from 'node:path';
import { layerNamesOf, layersToRead } from '../dist/api/rulebook/deck-facts.js';
import { selectRules } from '../dist/api/rulebook/select-rules.js';
import { loadDeck } from '../dist/deck/load.js';
import { digestOf } from '../dist/support/digest.js';
import { keysFor } from '../dist/engine/cache/fingerprint.js';
import { readRecord, writeRecord } from '../dist/engine/cache/record.js';
import { runPlan } from '../dist/findings/run-plan.js';
import { runTask } from '../dist/engine/tiles/task.js';
import { readLayout } from '../dist/layout/read.js';
import { BENCH_DECK, saveLayout, scratch } from './support/contestants.mjs';
import { routed } from './support/layouts.mjs';
import { readOptions } from './support/options.mjs';
import { printTable, whole } from './support/table.mjs';

const [FULL_CHIP, CORES] = [1e10, 500];
const PARTS = {
  read: 'Read the layout',
  plan: 'Index it, cut tiles, write the setup',
  keys: 'Hash the tiles',
  tasks: 'Run the tasks, write results',
  join: 'Read results, join',
  locate: 'Trace violations to their cells',
};

/** Books the processor time since the last call to a part. */
function stopwatch() {
  const spent = Object.fromEntries(Object.keys(PARTS).map((part) => [part, 0]));
  let last = process.cpuUsage();
  const book = (part) => {
    const { user, system } = process.cpuUsage(last);
    spent[part] += (user + system) / 1e6;
    last = process.cpuUsage();
  };
  return { spent, book };
}

/** Does in one thread what the command and the nodes do. */
async function measure(file, deck) {
  const { plan } = loadDeck(deck);
  const { rules } = selectRules(plan, {});
  const record = join(scratch, 'record');
  const bytes = { setup: 0, results: 0 };
  const { spent, book } = stopwatch();
  const layout = await readLayout(file, { ...layersToRead(plan, rules), layerNames: layerNamesOf(plan) });
  book('read');
  let stored;
  const executor = (_, program, signatureOf) => {
    stored = program.setup.scene.storedCount;
    digestOf(program.setup);
    bytes.setup = writeRecord(record, program.setup);
    book('plan');
    const keyOf = keysFor(program, signatureOf);
    const run = async (tasks, done) => {
      book('join');
      tasks.forEach(keyOf);
      book('keys');
      tasks.forEach((task, index) => {
        bytes.results += writeRecord(record, runTask(program, task));
        book('tasks');
        done(index, readRecord(record));
        book('join');
      });
    };
    return { run };
  };
  const options = { rules, threads: 1, repeats: false, executor };
  const { shapeCount, violations, profile } = await runPlan(layout, layout.topCells[0], plan, options);
  // The last join and the tracing are shared out by the clock.
  book('locate');
  const tracing = Math.min(spent.locate, profile.phases.find(({ name }) => name === 'locate').seconds);
  [spent.join, spent.locate] = [spent.join + spent.locate - tracing, tracing];
  return { spent, bytes, shapeCount, stored, violations, profile };
}

const figure = (value) => whole(Number(value.toPrecision(2)));

function report(name, { spent, bytes, shapeCount, stored, violations, profile }) {
  const factor = FULL_CHIP / shapeCount;
  const timeRow = ([part, title]) => {
    const cores = part === 'tasks' ? CORES : 1;
    return [
      title,
      `${spent[part].toFixed(2)} s`,
      part === 'locate' ? '' : `${figure((spent[part] * factor) / cores)} s`,
    ];
  };
  const sizeRow = (title, size) => [title, `${figure(size / 1e6)} MB`, `${figure((size * factor) / 1e9)} GB`];
  const facts = `${whole(shapeCount)} shapes, ${whole(stored)} stored, ${profile.tiles} tiles, ${profile.rounds} rounds`;
  printTable(
    `${name}: ${facts}, ${whole(violations.length)} violations`,
    ['part', 'measured', `10^10 shapes, ${CORES} cores`],
    [
      ...Object.entries(PARTS).map(timeRow),
      sizeRow('Setup', bytes.setup),
      sizeRow('Results', bytes.results),
      sizeRow('Peak memory', 1024 * process.resourceUsage().maxRSS).with(2, ''),
    ],
  );
}

const { words, rules, scale } = readOptions();
if (words.length === 0) report('routed', await measure(saveLayout('routed.gds', routed(25 * scale)), BENCH_DECK));
for (const file of words) report(basename(file), await measure(file, rules ?? BENCH_DECK));
