import { utimesSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { digestOf } from '../../support/hashing/digest';
import { makeFolder } from '../../support/files/make-folder';
import type { Program } from '../model/program';
import type { Executor, Task, TaskDone, UnitResult } from '../model/task';
import type { Memory } from '../run/session';
import { type Notes, RunMemory } from './memory';
import { Results } from './results';
import { SizeLimit } from './size-limit';

/** After this many tasks the event loop gets a turn, for progress and signals. */
const TASKS_PER_TURN = 256;
/** A file keeps this many results of earlier runs for each of the latest, so that undoing an edit finds them. */
const OLDER_KEPT = 2;

/** One tile's results by their keys, the latest last. */
type Entries = Map<string, UnitResult>;

interface Page {
  name: string;
  older: Entries;
  used: Entries;
  isChanged: boolean;
}

/** Keeps the results of units between runs, in a file for each tile. Trouble with it costs time, and changes no result. */
export class Cache {
  /** Of units. */
  hits = 0;
  misses = 0;
  /** The first refusal of the file system. */
  trouble?: Error;
  private readonly results: Results<Entries>;
  private readonly notes: Results<Notes>;
  private readonly memories = new Map<string, RunMemory>();
  private readonly size: SizeLimit;
  private readonly pages = new Map<string, Page>();

  constructor(
    folder: string,
    limitBytes: number,
    private readonly signal?: AbortSignal,
  ) {
    this.results = new Results(folder);
    this.notes = new Results(folder);
    this.size = new SizeLimit(this.results.folder, limitBytes);
    makeFolder(this.results.folder, `the cache ${folder}`);
    this.attempt(() => this.size.begin());
  }

  /** Answers what it can, and passes the other units on. */
  before(next: Executor, fingerprint: string): Executor {
    return { run: (tasks, done) => this.run(next, fingerprint, tasks, done) };
  }

  memoryFor(program: Program, fingerprint: string): Memory {
    const name = digestOf([fingerprint, 'notes', program.domain]);
    const memory = new RunMemory(program, this.notes.read(name));
    this.memories.set(name, memory);
    return memory;
  }

  /** Writes what is new, and brings the folder back within its limit. */
  close(): void {
    for (const page of this.pages.values()) this.save(page);
    for (const [name, { notes }] of this.memories) {
      if (!notes) this.markUsed(name);
      else if (!this.size.isUsedUp) this.attempt(() => this.size.add(this.notes.write(name, notes)));
    }
    this.pages.clear();
    this.memories.clear();
    this.attempt(() => this.size.enforce());
  }

  private async run(next: Executor, fingerprint: string, tasks: readonly Task[], done: TaskDone): Promise<void> {
    const open: { index: number; page: Page; rest: Task }[] = [];
    const resultOf = (page: Page, { units }: Task): UnitResult[] =>
      units.map(({ key }) => page.used.get(key as string) as UnitResult);
    for (const [index, task] of tasks.entries()) {
      if (index % TASKS_PER_TURN === TASKS_PER_TURN - 1) await nextTurn();
      this.signal?.throwIfAborted();
      const page = this.pageOf(digestOf([fingerprint, task.core]));
      const units = task.units.filter(({ key }) => !this.recall(page, key));
      if (units.length === 0) done(index, resultOf(page, task), true);
      else open.push({ index, page, rest: { ...task, units } });
    }
    if (open.length === 0) return;
    await next.run(
      open.map(({ rest }) => rest),
      (at, result, isReused) => {
        const { index, page, rest } = open[at];
        rest.units.forEach(({ key }, unit) => page.used.set(key as string, result[unit]));
        page.isChanged = true;
        done(index, resultOf(page, tasks[index]), isReused);
      },
    );
  }

  private pageOf(name: string): Page {
    const page = this.pages.get(name) ?? {
      name,
      older: this.results.read(name) ?? new Map(),
      used: new Map(),
      isChanged: false,
    };
    this.pages.set(name, page);
    return page;
  }

  private recall({ older, used }: Page, key: string | undefined): boolean {
    if (key === undefined) throw new Error('A unit has no key.');
    const result = used.get(key) ?? older.get(key);
    if (result) used.set(key, result);
    older.delete(key);
    this[result ? 'hits' : 'misses']++;
    return result !== undefined;
  }

  private save({ name, older, used, isChanged }: Page): void {
    if (!isChanged) return this.markUsed(name);
    const entries = new Map([...[...older].slice(-OLDER_KEPT * used.size), ...used]);
    if (!this.size.isUsedUp) this.attempt(() => this.size.add(this.results.write(name, entries)));
  }

  private markUsed(name: string): void {
    const now = new Date();
    try {
      utimesSync(this.results.fileOf(name), now, now);
    } catch {
      // It is another user's, or has just been removed.
    }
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
