// The program of an array element: node element.js WORK_FOLDER ARRAY SECONDS_TO_WAIT_FOR_FILES
import { readdirSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CheckError } from '../../support/errors';
import { counted } from '../../support/words';
import { ENGINE_VERSION } from '../cache/fingerprint';
import { readRecord } from '../cache/record';
import { Results } from '../cache/results';
import { compileProgram } from '../compiler/compile';
import type { Setup } from '../model/program';
import { Threads } from '../run/threads';
import { Workers } from '../run/workers';
import { inputFolderOf, type Order, orderName } from './work-folder';

const LOOK_MILLISECONDS = 500;

function isListed(folder: string, name: string): boolean {
  try {
    return readdirSync(folder).includes(name);
  } catch {
    return false;
  }
}

/** On NFS a file may show here some time after it was written. */
async function awaitInput<Value>(folder: string, name: string, seconds: number): Promise<Value> {
  for (const deadline = Date.now() + 1000 * seconds; ; await sleep(LOOK_MILLISECONDS)) {
    const value = isListed(folder, name) ? readRecord<Value>(join(folder, name)) : undefined;
    if (value !== undefined) return value;
    if (Date.now() < deadline) continue;
    throw new CheckError(
      `${join(folder, name)} cannot be read on ${hostname()}. Is --work-dir on a shared file system?`,
    );
  }
}

async function runElement([workFolder, array, seconds]: string[], { env } = process): Promise<void> {
  const input = <Value>(name: string): Promise<Value> => awaitInput(inputFolderOf(workFolder), name, Number(seconds));
  const order = await input<Order>(orderName(array, env.SLURM_ARRAY_TASK_ID ?? ''));
  if (order.engine !== ENGINE_VERSION) {
    throw new CheckError(`sweepdrc on ${hostname()} is another build than the one that submitted this job.`);
  }
  const results = new Results(workFolder);
  const open = order.tasks.filter(({ key }) => results.read(key) === undefined);
  console.log(`${open.length} of ${counted(order.tasks.length, 'task')} to run on ${hostname()}`);
  if (open.length === 0) return;
  const workers = new Workers(Math.min(Number(env.SLURM_CPUS_PER_TASK ?? 1), open.length));
  try {
    const program = compileProgram(await input<Setup>(order.setup));
    const tasks = open.map(({ task }) => task);
    await new Threads(program, workers).run(tasks, (at, result) => results.write(open[at].key, result));
  } finally {
    await workers.close();
  }
  const { user, system } = process.cpuUsage();
  const mebibytes = Math.round(process.resourceUsage().maxRSS / 1024);
  console.log(`Done in ${((user + system) / 1e6).toFixed(2)} s of processor time and ${mebibytes} MiB`);
}

runElement(process.argv.slice(2)).catch((error: unknown) => {
  // The command quotes the log's last line.
  if (!(error instanceof CheckError)) console.error(error);
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
});
