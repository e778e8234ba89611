// All pairs of rectangles that meet: the three methods beside flatbush, and the two trees beside one another.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import Flatbush from 'flatbush';
import { intersectRectangles, RECTANGLE_ALGORITHMS } from '../dist/geometry/index.js';
import { readOptions } from './support/options.mjs';
import { boxes, wires } from './support/shapes.mjs';
import { mebibytes, milliseconds, printTable, reportDisagreement, times, whole } from './support/table.mjs';
import { digestOfPairs, timed } from './support/timing.mjs';

const count = Math.ceil(1e6 * readOptions().scale);

/** At its best: integer storage, no result arrays, and searches in the index's own order, which suits the cache. */
function intersectWithFlatbush(input, report) {
  const index = new Flatbush(input.length / 4, 16, Int32Array);
  for (let at = 0; at < input.length; at += 4) index.add(input[at], input[at + 1], input[at + 2], input[at + 3]);
  index.finish();
  let a = 0;
  const visit = (b) => void (a < b && report(a, b));
  for (a of index.search(index.minX, index.minY, index.maxX, index.maxY)) {
    index.search(input[4 * a], input[4 * a + 1], input[4 * a + 2], input[4 * a + 3], visit);
  }
}

function race(name, input) {
  const theirs = timed(() => digestOfPairs((report) => intersectWithFlatbush(input, report)), 2);
  const cells = RECTANGLE_ALGORITHMS.map((algorithm) => {
    const ours = timed(
      () => digestOfPairs((report) => intersectRectangles(input, report, algorithm)),
      algorithm === 'divide-and-conquer' ? 1 : 2,
    );
    if (ours.result.count !== theirs.result.count || ours.result.sum !== theirs.result.sum) {
      reportDisagreement(`${algorithm} and flatbush on ${name}`);
    }
    return `${milliseconds(ours.seconds)} (${times(theirs.seconds / ours.seconds)})`;
  });
  return [name, whole(theirs.result.count), milliseconds(theirs.seconds), ...cells];
}

printTable(
  `All pairs among ${whole(count)} rectangles (in brackets: times as fast as flatbush)`,
  ['input', 'pairs', 'flatbush', ...RECTANGLE_ALGORITHMS],
  [race('scattered boxes', boxes(count)), race('wires on tracks', wires(count))],
);

function enclosureRow(input) {
  const script = fileURLToPath(new URL('support/enclosure-run.mjs', import.meta.url));
  const runs = ['sweep', 'segment-tree'].map((algorithm) =>
    JSON.parse(execFileSync(process.execPath, [script, input, count, algorithm])),
  );
  if (runs[0].result.sum !== runs[1].result.sum) reportDisagreement(`the two trees on ${input} boxes`);
  return [input, ...runs.flatMap((run) => [milliseconds(run.seconds), mebibytes(run.bytes)])];
}

printTable(
  `Point enclosure in ${whole(count)} boxes: time, and memory on top of the input`,
  ['boxes', 'interval tree', 'memory', 'segment tree', 'memory'],
  ['scattered', 'heaped'].map(enclosureRow),
);
