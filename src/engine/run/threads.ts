import { setImmediate as nextTurn } from 'node:timers/promises';
import { CheckError } from '../../support/errors';
import type { Program } from '../model/program';
import type { Executor, Task, TaskResult } from '../model/task';
import { runTask, type Times } from '../tiles/task';
import type { Workers } from './workers';

/** A thread's first task is mostly compiling. So few, as a small edit leaves with a cache, are done sooner by one. */
const FEW_TASKS = 2;

/** Runs tasks on the calling thread and on workers. */
export class Threads implements Executor {
  /** For each thread. */
  private readonly times: Times[];
  private isSetUp = false;

  constructor(
    private readonly program: Program,
    private readonly workers: Workers,
    private readonly signal?: AbortSignal,
  ) {
    const shared = ({ length }: unknown[]): Float64Array => new Float64Array(new SharedArrayBuffer(8 * length));
    const times = (): Times => ({ jobs: shared(program.jobs), steps: shared(program.steps) });
    this.times = Array.from({ length: Math.max(workers.threads, 1) }, times);
  }

  get count(): number {
    return this.workers.threads;
  }

  /** Summed over the threads. */
  secondsOf(what: keyof Times, id: number): number {
    return this.times.reduce((sum, times) => sum + times[what][id], 0) / 1000;
  }

  async run(tasks: readonly Task[], done: (task: number, result: TaskResult) => void): Promise<void> {
    const { workers, signal } = this;
    const next = new Int32Array(new SharedArrayBuffer(4));
    let left = tasks.length;
    let stop = (): void => undefined;
    try {
      await new Promise<void>((resolve, reject) => {
        const finish = (task: number, result: TaskResult): void => {
          done(task, result);
          if (--left === 0) resolve();
        };
        stop = () => reject(signal?.reason);
        signal?.throwIfAborted();
        signal?.addEventListener('abort', stop);
        workers.listen({
          fail: reject,
          receive: (message) => {
            try {
              if ('refusal' in message) throw new CheckError(message.refusal);
              finish(message.task, message.result);
            } catch (error) {
              reject(error);
            }
          },
        });
        if (left === 0) resolve();
        if (tasks.length > (this.isSetUp ? 1 : FEW_TASKS)) this.share(tasks, next);
        this.work(tasks, next, finish).catch(reject);
      });
    } finally {
      Atomics.store(next, 0, tasks.length);
      workers.listen(undefined);
      signal?.removeEventListener('abort', stop);
    }
  }

  private share(tasks: readonly Task[], next: Int32Array): void {
    if (!this.isSetUp) this.workers.post((i) => ({ setup: this.program.setup, times: this.times[i + 1] }));
    this.isSetUp = true;
    this.workers.post(() => ({ tasks, next }));
  }

  /** Between tasks it lets the event loop turn, for the workers' results, progress and signals. */
  private async work(
    tasks: readonly Task[],
    next: Int32Array,
    finish: (task: number, result: TaskResult) => void,
  ): Promise<void> {
    for (let task = Atomics.add(next, 0, 1); task < tasks.length; task = Atomics.add(next, 0, 1)) {
      finish(task, runTask(this.program, tasks[task], this.times[0]));
      await nextTurn();
    }
  }
}
