import { existsSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeFolder } from '../../support/files/make-folder';
import { writeError } from '../../support/files/write-error';
import { writeRecord } from '../cache/record';
import { Results } from '../cache/results';
import type { Task } from '../model/task';
import { BATCH_SCRIPT } from './slurm';

export interface KeyedTask {
  key: string;
  task: Task;
}

/** The work of one array element. */
export interface Order {
  engine: string;
  /** The name of the input that holds the `Setup`. */
  setup: string;
  tasks: KeyedTask[];
}

export const inputFolderOf = (workFolder: string): string => join(workFolder, 'inputs');
export const orderName = (array: string, index: number | string): string => `${array}-${index}.tasks`;

/** The files that the command and the elements share. */
export class WorkFolder {
  readonly path: string;
  readonly results: Results;
  readonly logs: string;
  readonly script: string;
  private readonly written = new Set<string>();

  constructor(private readonly given: string) {
    for (const part of [new Results(given).folder, inputFolderOf(given), join(given, 'logs')]) {
      makeFolder(part, `the work folder ${given}`);
    }
    this.path = realpathSync(given);
    this.results = new Results(this.path);
    this.logs = join(this.path, 'logs');
    this.script = join(inputFolderOf(this.path), 'element.sh');
    this.writing(() => {
      writeFileSync(`${this.script}.${process.pid}`, BATCH_SCRIPT);
      renameSync(`${this.script}.${process.pid}`, this.script);
    });
  }

  /** One that an earlier run left is written again: it may be damaged. */
  provide(name: string, value: unknown): void {
    const file = join(inputFolderOf(this.path), name);
    if (!this.written.has(file) || !existsSync(file)) this.writing(() => writeRecord(file, value));
    this.written.add(file);
  }

  /** Results and logs stay. */
  removeInputs(): void {
    for (const file of this.written) rmSync(file, { force: true });
  }

  logOf(element: string): { file: string; lastLine?: string } {
    const file = join(this.logs, `${element}.log`);
    return { file, lastLine: existsSync(file) ? readFileSync(file, 'utf8').trim().split('\n').at(-1) : undefined };
  }

  private writing(write: () => void): void {
    try {
      write();
    } catch (error) {
      throw writeError(error, `the work folder ${this.given}`);
    }
  }
}
