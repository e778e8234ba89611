import { setImmediate as nextTurn } from 'node:timers/promises';
import { CheckError } from '../../support/errors';
import type { Program } from '../model/program';
import type { Executor, Task, TaskResult } from '../model/task';
import type { Profile } from '../result';
import { timedTask, type Times } from '../tiles/task';
import { claimed, noClaims } from './claims';
import type { Workers } from './workers';

/** A thread's first task is mostly compiling. So few, as a small edit leaves with a cache, are done sooner by one. */
const FEW_TASKS = 2;

type Timed = ReturnType<typeof timedTask>;

/** Runs tasks on the calling thread and on workers. */
export class Threads implements Executor {
  /** Of each round that has had a task. */
  readonly work: NonNullable<Profile['work']> = [];
  /** For each thread. */
  private readonly times: Times[];
  private isSetUp = false;

  constructor(
    private readonly program: Program,
    private readonly workers: Workers,
    private readonly signal?: AbortSignal,
    private readonly setsUpAtOnce = false,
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
    const claims = noClaims(tasks);
    let left = tasks.length;
    const work = { tasks: left, seconds: 0, longest: 0 };
    if (left > 0) this.work.push(work);
    let stop = (): void => undefined;
    try {
      await new Promise<void>((resolve, reject) => {
        const finish = (task: number, { result, seconds }: Timed): void => {
          work.seconds += seconds;
          work.longest = Math.max(work.longest, seconds);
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
              finish(message.task, message);
            } catch (error) {
              reject(error);
            }
          },
        });
        if (left === 0) resolve();
        if (this.setsUpAtOnce) this.setUp();
        if (tasks.length > (this.isSetUp ? 1 : FEW_TASKS)) this.share(tasks, claims);
        this.takeTasks(tasks, claims, finish).catch(reject);
      });
    } finally {
      claims.fill(1);
      workers.listen(undefined);
      signal?.removeEventListener('abort', stop);
    }
  }

  /** Has the workers compile the program. */
  private setUp(): void {
    if (!this.isSetUp) this.workers.post((i) => ({ setup: this.program.setup, times: this.times[i + 1] }));
    this.isSetUp = true;
  }

  private share(tasks: readonly Task[], claims: Int32Array): void {
    this.setUp();
    this.workers.post((i) => ({ tasks, claims, thread: i + 1, threads: this.count }));
  }

  /** Between tasks it lets the event loop turn, for the workers' results, progress and signals. */
  private async takeTasks(
    tasks: readonly Task[],
    claims: Int32Array,
    finish: (task: number, timed: Timed) => void,
  ): Promise<void> {
    for (const task of claimed(tasks, claims, 0, this.count)) {
      finish(task, timedTask(this.program, tasks[task], this.times[0]));
      await nextTurn();
    }
  }
}
