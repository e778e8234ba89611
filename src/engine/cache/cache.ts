import { utimesSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { makeFolder } from '../../support/make-folder';
import type { Executor, Task, TaskResult } from '../tiles/task';
import type { KeyOf } from './keys';
import { Results } from './results';
import { SizeLimit } from './size-limit';

/** After this many tasks the event loop gets a turn, for progress and signals. */
const TASKS_PER_TURN = 256;

/** Keeps the results of tasks between runs. Trouble with its files costs time, and never changes a result. */
export class Cache {
  hits = 0;
  misses = 0;
  /** The first refusal of the file system. */
  trouble?: Error;
  private readonly results: Results;
  private readonly size: SizeLimit;

  constructor(
    folder: string,
    limitBytes: number,
    private readonly signal?: AbortSignal,
  ) {
    this.results = new Results(folder);
    this.size = new SizeLimit(this.results.folder, limitBytes);
    makeFolder(this.results.folder, `the cache ${folder}`);
    this.attempt(() => this.size.begin());
  }

  /** Answers what it can, and passes the other tasks on. */
  before(next: Executor, keyOf: KeyOf): Executor {
    return {
      run: async (tasks, done) => {
        const missing: { task: Task; index: number; key: string }[] = [];
        for (const [index, task] of tasks.entries()) {
          if (index % TASKS_PER_TURN === TASKS_PER_TURN - 1) await nextTurn();
          this.signal?.throwIfAborted();
          const key = keyOf(task);
          const result = this.find(key);
          if (result) done(index, result, true);
          else missing.push({ task, index, key });
        }
        if (missing.length === 0) return;
        await next.run(
          missing.map(({ task }) => task),
          (at, result, isReused) => {
            this.keep(missing[at].key, result);
            done(missing[at].index, result, isReused);
          },
        );
      },
    };
  }

  /** Brings the folder back within its limit. */
  close(): void {
    this.attempt(() => this.size.enforce());
  }

  private find(key: string): TaskResult | undefined {
    const result = this.results.read(key);
    if (!result) {
      this.misses++;
      return undefined;
    }
    this.hits++;
    const now = new Date();
    try {
      utimesSync(this.results.fileOf(key), now, now);
    } catch {
      // It is another user's, or has just been removed.
    }
    return result;
  }

  private keep(key: string, result: TaskResult): void {
    if (!this.size.isUsedUp) this.attempt(() => this.size.add(this.results.write(key, result)));
  }

  private attempt(write: () => void): void {
    try {
      write();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).syscall === undefined) throw error;
      this.trouble ??= error as Error;
    }
  }
}
