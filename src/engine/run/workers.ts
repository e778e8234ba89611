import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import Pool from 'worker-threads-pool';
import { CheckError } from '../../support/errors';
import { inDist, THREAD_LAUNCHER } from '../../support/launch/files';
import type { Setup } from '../model/program';
import type { Task, TaskResult } from '../model/task';
import type { Times } from '../tiles/task';

export type ToWorker =
  { setup: Setup; times: Times } | { tasks: readonly Task[]; claims: Int32Array; thread: number; threads: number };

export type FromWorker = { task: number; result: TaskResult; seconds: number } | { refusal: string };

/** All the code that a worker runs. */
export const WORKER_FILE = inDist('bundles/engine.js');

/** Workers to help the calling thread, which counts as one of `threads`. They serve one run at a time. */
export class Workers {
  readonly threads: number;
  /** The running workers. */
  readonly workers: Worker[] = [];
  private failure?: Error;
  private listener?: { receive(message: FromWorker): void; fail(error: Error): void };
  private isClosed = false;

  constructor(threads = availableParallelism()) {
    this.threads = threads;
    if (threads < 2) return;
    // The pool starts a thread for each `acquire` and swallows its errors, so each is acquired once and watched here.
    const pool = new Pool({ max: threads - 1 });
    for (let i = 1; i < threads; i++) {
      const options = { argv: [WORKER_FILE], resourceLimits: { maxYoungGenerationSizeMb: 32 } };
      pool.acquire(THREAD_LAUNCHER, options, (error, worker) => {
        if (error) this.fail(`could not be started: ${error.message}`);
        else this.watch(worker);
      });
    }
  }

  /** Passes on what workers send, and the first failure, even one that has happened already. */
  listen(listener: Workers['listener']): void {
    this.listener = listener;
    if (this.failure) listener?.fail(this.failure);
  }

  post(messageFor: (worker: number) => ToWorker): void {
    this.workers.forEach((worker, i) => worker.postMessage(messageFor(i)));
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  private watch(worker: Worker): void {
    this.workers.push(worker);
    if (this.isClosed) void worker.terminate();
    worker.on('message', (message: FromWorker) => this.listener?.receive(message));
    worker.on('messageerror', (error) => this.fail(`sent a result that could not be read: ${error.message}`));
    worker.on('error', (error: NodeJS.ErrnoException) => {
      const isMemory = error.code === 'ERR_WORKER_OUT_OF_MEMORY' || /allocation failed/i.test(error.message);
      this.fail(isMemory ? 'ran out of memory. Use fewer --threads or more --strips' : `failed: ${error.message}`);
    });
    worker.on('exit', () => this.fail('ended before its work was done'));
  }

  private fail(what: string): void {
    this.failure ??= new CheckError(`The layout was not checked: a worker thread ${what}.`);
    this.listener?.fail(this.failure);
  }
}
