// One point enclosure, in a process of its own so that the peak of memory is its own.
import { enclosePoints } from '../../dist/geometry/index.js';
import { boxes, heapedBoxes, points } from './shapes.mjs';
import { digestOfPairs, timed } from './timing.mjs';

const [input, count, algorithm] = process.argv.slice(2);
const all = points(Number(count));
// In a heap each point lies in a large share of the boxes, so a few points give as many pairs.
const [holders, held] =
  input === 'heaped' ? [heapedBoxes(Number(count)), all.slice(0, 8)] : [boxes(Number(count)), all];
const before = process.memoryUsage.rss();
const run = timed(() => digestOfPairs((report) => enclosePoints(holders, held, report, algorithm)), 1);
console.log(JSON.stringify({ ...run, bytes: 1024 * process.resourceUsage().maxRSS - before }));
