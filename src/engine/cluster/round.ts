import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CheckError } from '../../support/errors';
import { groupBy } from '../../support/group';
import { counted } from '../../support/words';
import { digestOf } from '../../support/hashing/digest';
import { ENGINE_VERSION } from '../cache/fingerprint';
import type { Setup } from '../model/program';
import type { TaskDone } from '../model/task';
import type { ClusterSettings } from './settings';
import { cancel, type Element, hasEnded, listElements, SlurmBusy, submit } from './slurm';
import { remedyFor } from './slurm-words';
import { type KeyedTask, type Order, orderName, type WorkFolder } from './work-folder';

/** The built file, from the source too. */
const ELEMENT_FILE = join(__dirname, '..', '..', '..', 'dist', 'engine', 'cluster', 'element.js');
/** Milliseconds between looks at the folder and at the queue. They grow with the round's age, to spare the servers. */
const FOLDER_PAUSE = { least: 100, most: 5000 };
const QUEUE_PAUSE = { least: 1000, most: 30_000 };
/** How many times in a row the controller may fail to answer. */
const MAX_SILENCES = 10;
/** How many looks in a row must find a job unable to start. Slurm gives some of those reasons for a moment only. */
const HOPELESS_LOOKS = 3;

export interface Site {
  settings: ClusterSettings;
  arraySize: number;
  folder: WorkFolder;
}

export interface RoundWork {
  number: number;
  setup: { name: string; value: Setup };
  tasks: KeyedTask[];
  done: TaskDone;
}

/** The tasks of one array element. */
interface Batch {
  array: string;
  index: number;
  /** Those that have no result yet, by their number in the round. */
  missing: number[];
  tries: number;
  /** The job id of the last try. */
  job?: string;
  /** When that try was first seen to have ended. */
  endedAt?: number;
}

/**
 * One round on the cluster. Only a result that has been read counts; Slurm is asked merely whether one can still come.
 * The arrays are named after their work, so a command that was killed and started again finds its elements in the queue.
 */
export class ClusterRound {
  private open: Batch[];
  private readonly arrays: string[];
  private readonly startedAt = Date.now();
  private queueText = 'submitting';
  private loggedText = '';
  private silences = 0;
  private hopelessLooks = 0;
  private hasRetried = false;

  constructor(
    private readonly site: Site,
    private readonly work: RoundWork,
  ) {
    const { settings, arraySize, folder } = site;
    const count = Math.min(settings.maxJobs, Math.ceil(work.tasks.length / settings.tilesPerJob));
    const id = digestOf([folder.path, work.setup.name, count, arraySize, work.tasks.map(({ key }) => key)]);
    this.open = Array.from({ length: count }, (_, at) => ({
      array: `sweepdrc-${id.slice(0, 16)}-${Math.floor(at / arraySize)}`,
      index: at % arraySize,
      missing: [],
      tries: 0,
    }));
    // Neighbours cost about the same, so dealing them out evens the load.
    work.tasks.forEach((_, task) => this.open[task % count].missing.push(task));
    this.arrays = [...new Set(this.open.map(({ array }) => array))];
  }

  async run(): Promise<void> {
    this.collect(true);
    if (this.open.length === 0) return;
    process.once('exit', this.cancel);
    try {
      await this.follow();
    } finally {
      process.off('exit', this.cancel);
      // A late result may have overtaken a second try, which then still waits.
      if (this.open.length > 0 || this.hasRetried) this.cancel();
    }
  }

  private readonly cancel = (): void => {
    if (cancel(this.arrays)) return;
    this.site.settings.log?.('warn', 'scancel failed, so these jobs may go on', { names: this.arrays });
  };

  private async follow(): Promise<void> {
    const { signal } = this.site.settings;
    for (let askAt = 0; this.open.length > 0; this.collect()) {
      this.showProgress();
      if (Date.now() >= askAt) {
        await this.tendQueue();
        askAt = Date.now() + this.pause(QUEUE_PAUSE);
      }
      await sleep(this.pause(FOLDER_PAUSE), undefined, { signal }).catch(() => signal?.throwIfAborted());
    }
  }

  private pause({ least, most }: { least: number; most: number }): number {
    return Math.min(Math.max((Date.now() - this.startedAt) / 20, least), most);
  }

  /** Hands on the results that have come. A partial or damaged one is still missing. */
  private collect(isReused = false): void {
    const { results } = this.site.folder;
    const present = results.keys();
    for (const batch of this.open) {
      batch.missing = batch.missing.filter((task) => {
        const { key } = this.work.tasks[task];
        const result = present.has(key) ? results.read(key) : undefined;
        if (result) this.work.done(task, result, isReused);
        return !result;
      });
    }
    this.open = this.open.filter(({ missing }) => missing.length > 0);
  }

  private async tendQueue(): Promise<void> {
    const { signal, log } = this.site.settings;
    try {
      const elements = await listElements(this.arrays, signal);
      // After the queue, so that an element that had ended by then has written all that it will.
      this.collect();
      this.requireHope(elements);
      const known = groupBy(elements, ({ name, index }) => (index === undefined ? name : orderName(name, index)));
      const triesOf = ({ array, index }: Batch): Element[] => [
        ...(known.get(orderName(array, index)) ?? []),
        ...(known.get(array) ?? []).filter(hasEnded),
      ];
      const due = this.open.filter((batch) => this.isDue(batch, triesOf(batch)));
      for (const [array, batches] of groupBy(due, (batch) => batch.array)) await this.submit(array, batches);
      this.queueText = describeQueue(elements, due.length);
      this.silences = 0;
    } catch (error) {
      if (!(error instanceof SlurmBusy) || ++this.silences >= MAX_SILENCES) throw error;
      this.queueText = 'Slurm does not answer';
      log?.('warn', error.message);
    }
  }

  private requireHope(elements: readonly Element[]): void {
    const stuck = elements.find(({ state, reason }) => state === 'PENDING' && remedyFor(reason) !== undefined);
    this.hopelessLooks = stuck && this.open.length > 0 ? this.hopelessLooks + 1 : 0;
    if (!stuck || this.hopelessLooks < HOPELESS_LOOKS) return;
    throw new CheckError(
      `The layout was not checked: Slurm job ${stuck.job} cannot start, for the reason ${stuck.reason}. ${remedyFor(stuck.reason)}`,
    );
  }

  /** Whether the batch is to be submitted now. `elements` are its tries that Slurm knows of. */
  private isDue(batch: Batch, elements: Element[]): boolean {
    const { retries, fileWait, log } = this.site.settings;
    const live = elements.filter((element) => !hasEnded(element)).map(({ job }) => job);
    if (live.length > 0) {
      if (!live.some((job) => job === batch.job)) startTry(batch, live[0]);
      return false;
    }
    if (batch.tries === 0) return true;
    const state = elements.find(({ job }) => job === batch.job)?.state;
    batch.endedAt ??= Date.now();
    const mayHaveWritten = state === undefined || state === 'COMPLETED';
    if (mayHaveWritten && Date.now() - batch.endedAt < 1000 * fileWait) return false;
    const ending = mayHaveWritten ? `ended, but its results did not show within ${fileWait} s` : `ended as ${state}`;
    if (batch.tries > retries) throw this.failureOf(batch, ending);
    log?.('warn', `Slurm job ${batch.job}_${batch.index} ${ending}, and is tried again`);
    this.hasRetried = true;
    return true;
  }

  private async submit(array: string, batches: Batch[]): Promise<void> {
    const { settings, folder } = this.site;
    const { setup, tasks } = this.work;
    folder.provide(setup.name, setup.value);
    for (const { index, missing } of batches) {
      const order: Order = { engine: ENGINE_VERSION, setup: setup.name, tasks: missing.map((task) => tasks[task]) };
      folder.provide(orderName(array, index), order);
    }
    settings.signal?.throwIfAborted();
    const job = await submit({
      name: array,
      indices: batches.map(({ index }) => index),
      logFolder: folder.logs,
      script: folder.script,
      command: [process.execPath, ELEMENT_FILE, folder.path, array, String(settings.fileWait)],
      flags: settings.sbatchFlags,
    });
    for (const batch of batches) startTry(batch, job);
    settings.log?.('info', 'job array submitted', { round: this.work.number, job, elements: batches.length });
  }

  private failureOf({ job, index, tries, missing }: Batch, ending: string): CheckError {
    const { file, lastLine } = this.site.folder.logOf(`${job}_${index}`);
    return new CheckError(
      `The layout was not checked: Slurm job ${job}_${index} (round ${this.work.number}, ` +
        `${counted(missing.length, 'tile')} left) ${ending}, on try ${tries} of ${tries}. ` +
        `Its log ${file} ${lastLine ? `ends with "${lastLine}"` : 'is empty or missing'}. ` +
        'The same command goes on from the results that exist.',
    );
  }

  private showProgress(): void {
    const { onProgress, log } = this.site.settings;
    const total = this.work.tasks.length;
    const done = this.open.reduce((left, { missing }) => left - missing.length, total);
    const phase = `Round ${this.work.number} on Slurm: ${this.queueText}`;
    onProgress?.({ phase, done, total });
    const text = `${phase} ${Math.floor((10 * done) / total)}`;
    if (text !== this.loggedText) log?.('info', phase, { done, total });
    this.loggedText = text;
  }
}

function startTry(batch: Batch, job: string): void {
  batch.tries++;
  batch.job = job;
  batch.endedAt = undefined;
}

function describeQueue(elements: readonly Element[], justSubmitted: number): string {
  const live = elements.filter((element) => !hasEnded(element));
  if (live.length + justSubmitted === 0) return 'waiting for files';
  const pending = live.filter(({ state }) => state === 'PENDING');
  const reason = pending.find((element) => element.reason !== 'None')?.reason;
  return `${live.length - pending.length} running, ${pending.length + justSubmitted} waiting${reason ? ` (${reason})` : ''}`;
}
