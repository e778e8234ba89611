// All that is asked of Slurm's commands. docs/cluster.md lists what this takes from their manuals.
import { execFile, spawnSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { CheckError } from '../../support/errors';
import { mayPass } from './slurm-words';

const DEFAULT_MAX_ARRAY_SIZE = 1001;
const COMMAND_MILLISECONDS = 120_000;
const ENDED = new Set([
  ...['BOOT_FAIL', 'CANCELLED', 'COMPLETED', 'DEADLINE', 'FAILED', 'NODE_FAIL'],
  ...['OUT_OF_MEMORY', 'PREEMPTED', 'REVOKED', 'SPECIAL_EXIT', 'TIMEOUT'],
]);
/** These would filter squeue's and scancel's jobs, make sbatch block, or send jobs where squeue does not look. */
const HARMFUL_VARIABLE = /^(SQUEUE_.*|SCANCEL_.*|SBATCH_WAIT|SBATCH_CLUSTERS)$/;
/** The pauses, in milliseconds, before a question that failed in a passing way is asked again. */
const PAUSES = [250, 1000, 2000, 4000, 8000, 15_000, 30_000];
/** Fewer, because the user waits for the command to end. */
const CANCEL_PAUSES = PAUSES.slice(0, 3);

/** Paths reach it as arguments, so none is ever quoted or read by a shell. */
export const BATCH_SCRIPT = `#!/bin/sh
exec >>"$1/\${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID.log" 2>&1
shift
exec "$@"
`;

/** One element of a job array. */
export interface Element {
  name: string;
  /** The array's job id. */
  job: string;
  /** Absent where the entry stands for all that never started, as in an array that was cancelled while it waited. */
  index?: number;
  state: string;
  /** Why it waits. */
  reason: string;
}

export const hasEnded = ({ state }: Element): boolean => ENDED.has(state);

export interface Submission {
  name: string;
  /** In rising order. */
  indices: number[];
  /** Each element's log is JOB_INDEX.log in this folder. */
  logFolder: string;
  /** A file that holds `BATCH_SCRIPT`. */
  script: string;
  /** A program and its arguments. */
  command: string[];
  /** The user's flags for sbatch. */
  flags: readonly string[];
}

/** A command failed in a way that may pass, as when the controller restarts. */
export class SlurmBusy extends CheckError {}

const environment = (): NodeJS.ProcessEnv =>
  Object.fromEntries(Object.entries(process.env).filter(([name]) => !HARMFUL_VARIABLE.test(name)));

const ownJobs = (): string => `--user=${process.getuid?.()}`;

function ask(command: string, args: string[], signal?: AbortSignal): Promise<string> {
  const options = { env: environment(), maxBuffer: Infinity, timeout: COMMAND_MILLISECONDS, signal };
  return new Promise((resolve, reject) => {
    execFile(command, args, options, (error, stdout, stderr) => {
      if (!error) resolve(stdout);
      else if (signal?.aborted) reject(signal.reason);
      else if (error.code === 'ENOENT') {
        reject(new CheckError(`--cluster slurm needs ${command}, which is not on the PATH. Run it on a login node.`));
      } else {
        const lines = `${stderr}${stdout}`.trim().split('\n');
        const said = lines.map((line) => line.replace(/^\w+: (error|fatal): /, '').replace(/\.$/, '')).join('; ');
        const advice = /MaxSubmit/.test(said) ? ' Lower --max-jobs.' : '';
        const message = `${command} failed: ${said || (error.killed ? 'it gave no answer' : `status ${error.code}`)}.`;
        reject(error.killed || mayPass(said) ? new SlurmBusy(message) : new CheckError(message + advice));
      }
    });
  });
}

/** Only for a command that may safely run twice. */
async function askPatiently(command: string, args: string[], signal?: AbortSignal): Promise<string> {
  for (const pause of PAUSES) {
    try {
      return await ask(command, args, signal);
    } catch (error) {
      if (!(error instanceof SlurmBusy)) throw error;
    }
    await sleep(pause, undefined, { signal }).catch(() => signal?.throwIfAborted());
  }
  return ask(command, args, signal);
}

/** The most elements of one array. Their indices stay below it too. */
export async function maxArraySize(signal?: AbortSignal): Promise<number> {
  const config = await askPatiently('scontrol', ['show', 'config'], signal);
  const size = Math.min(
    Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1] ?? DEFAULT_MAX_ARRAY_SIZE),
    Number(/\bmax_array_tasks=(\d+)/.exec(config)?.[1] ?? Infinity),
  );
  if (size === 0)
    throw new CheckError('this cluster allows no job arrays (MaxArraySize is 0), and --cluster needs them.');
  return size;
}

/** 0, 1, 2, 5 as "0-2,5". */
export function asRanges(indices: readonly number[]): string {
  const firsts = indices.filter((index, at) => indices[at - 1] !== index - 1);
  const lasts = indices.filter((index, at) => indices[at + 1] !== index + 1);
  return firsts.map((first, at) => (first === lasts[at] ? `${first}` : `${first}-${lasts[at]}`)).join();
}

/** Gives the array's job id. It takes no signal: only a job that has arrived can be cancelled. */
export async function submit({ name, indices, logFolder, script, command, flags }: Submission): Promise<string> {
  // Slurm reads a % or a backslash in the folder as part of the pattern. The log then has only what the script writes.
  const log = /[%\\]/.test(logFolder) ? '/dev/null' : `${logFolder}/%A_%a.log`;
  const answer = await ask('sbatch', [
    ...flags,
    ...['--parsable', '--no-requeue', `--job-name=${name}`, `--array=${asRanges(indices)}`],
    ...[`--chdir=${logFolder}`, `--output=${log}`, `--error=${log}`, '--open-mode=append'],
    ...[script, logFolder, ...command],
  ]);
  const job = /^(\d+)(;.*)?$/m.exec(answer)?.[1];
  if (job === undefined) throw new CheckError(`sbatch gave no job id, but "${answer.trim()}".`);
  return job;
}

/** The user's elements of those names. Slurm forgets one some minutes after its end. */
export async function listElements(names: readonly string[], signal?: AbortSignal): Promise<Element[]> {
  const flags = ['--noheader', '--all', '--array', '--states=all', '--format=%j|%F|%K|%T|%r'];
  const answer = await ask('squeue', [...flags, ownJobs(), `--name=${names.join()}`], signal);
  return answer.split('\n').flatMap((line) => {
    const [name, job, index, state, reason] = line.trim().split('|');
    if (reason === undefined) return [];
    return [{ name, job, index: /^\d+$/.test(index) ? Number(index) : undefined, state, reason }];
  });
}

/** It blocks, so that it also works while the process exits. Returns whether all went well. */
export function cancel(names: readonly string[]): boolean {
  return names.map(cancelArray).every(Boolean);
}

function cancelArray(name: string): boolean {
  const options = { env: environment(), encoding: 'utf8', timeout: COMMAND_MILLISECONDS } as const;
  for (const pause of [0, ...CANCEL_PAUSES]) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    const { status, stderr, error } = spawnSync('scancel', ['--quiet', ownJobs(), `--name=${name}`], options);
    if (status === 0 || error || !mayPass(stderr)) return status === 0;
  }
  return false;
}
