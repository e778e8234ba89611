// Fuzzes the layout readers for a long time: node scripts/fuzz.mjs [--minutes 60] [--seed 0] [--count N]
// A mutant fails if it gives neither a layout nor a clear refusal, or takes too much time or memory.
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { buildSync } from 'esbuild';

const MOST_SECONDS = 10;
const MOST_MEBIBYTES = 1024;

const { values } = parseArgs({
  options: {
    minutes: { type: 'string', default: '60' },
    seed: { type: 'string', default: '0' },
    count: { type: 'string', default: 'Infinity' },
  },
});

// The readers run on a thread of their own, so that a hang can be seen and ended.
const [{ text: workerCode }] = buildSync({
  stdin: {
    contents: `
      import { parentPort } from 'node:worker_threads';
      import { FORMATS, tryMutant } from '../test/layout/fuzz/fuzz';
      parentPort.on('message', (seed) => tryMutant(FORMATS[seed % FORMATS.length], seed).then(
        (outcome) => parentPort.postMessage(outcome),
        (error) => parentPort.postMessage(error.message),
      ));`,
    resolveDir: fileURLToPath(new URL('.', import.meta.url)),
  },
  bundle: true,
  platform: 'node',
  write: false,
}).outputFiles;

const cpuSeconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

function outcomeOf(worker, seed) {
  const started = cpuSeconds();
  return new Promise((resolve) => {
    const finish = (outcome) => {
      clearInterval(watch);
      worker.off('message', finish).off('error', finish);
      resolve(String(outcome));
    };
    const watch = setInterval(() => {
      if (cpuSeconds() - started > MOST_SECONDS) finish(`it took over ${MOST_SECONDS} s`);
      else if (process.memoryUsage.rss() > MOST_MEBIBYTES * 2 ** 20) finish(`it took over ${MOST_MEBIBYTES} MiB`);
    }, 100);
    worker.on('message', finish).on('error', finish).postMessage(seed);
  });
}

const end = Date.now() + 60_000 * Number(values.minutes);
const first = Number(values.seed);
const totals = { read: 0, refused: 0, failed: 0 };
let worker = new Worker(workerCode, { eval: true });
for (let seed = first; seed < first + Number(values.count) && Date.now() < end; seed++) {
  const outcome = await outcomeOf(worker, seed);
  if (outcome === 'read' || outcome === 'refused') totals[outcome]++;
  else {
    totals.failed++;
    console.log(`FAIL with --seed ${seed} --count 1: ${outcome}`);
    await worker.terminate();
    worker = new Worker(workerCode, { eval: true });
  }
  if ((seed - first) % 100_000 === 99_999) console.log(JSON.stringify(totals));
}
await worker.terminate();
console.log(`fuzz: ${totals.read} read, ${totals.refused} refused, ${totals.failed} failed`);
process.exitCode = totals.failed > 0 ? 1 : 0;
