// Questions to a large layout, as whole processes. An empty window shows what starting and reading cost.
import { runSweepdrc, saveLayout } from './support/contestants.mjs';
import { memory, routed } from './support/layouts.mjs';
import { readOptions } from './support/options.mjs';
import { mebibytes, printTable, seconds, whole } from './support/table.mjs';

const QUESTIONS = [
  '--window -9,-9,-8,-8',
  '--window 10,10,30,30',
  '--nearest 20,10 -k 10',
  '--join 5/0 --by contains --window 0,0,100,100 --count',
];

const { scale } = readOptions();
const rows = Object.entries({ routed, memory }).flatMap(([family, generate]) => {
  const file = saveLayout('layout.gds', generate(10 * scale));
  return QUESTIONS.map((question) => {
    const run = runSweepdrc('query', file, '--layer', '6/0', ...question.split(' '));
    return [`${family} × ${10 * scale}`, question, whole(run.output.count), seconds(run.seconds), mebibytes(run.bytes)];
  });
});

printTable('Questions about metal2', ['layout', 'question', 'found', 'time', 'peak memory'], rows);
