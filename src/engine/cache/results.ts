import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { TaskResult } from '../model/task';
import { readRecord, writeRecord } from './record';

const SUFFIX = '.result';

/** Results by their keys, in a cache or in a cluster's work folder. Many processes may use it at once. */
export class Results<Value = TaskResult> {
  readonly folder: string;

  constructor(parent: string) {
    this.folder = join(parent, 'results');
  }

  fileOf(key: string): string {
    return join(this.folder, key + SUFFIX);
  }

  read(key: string): Value | undefined {
    return readRecord(this.fileOf(key));
  }

  /** Returns the file's size. */
  write(key: string, result: Value): number {
    return writeRecord(this.fileOf(key), result);
  }

  /** An NFS client remembers that a file was missing, so it is better to list the folder than to try each. */
  keys(): Set<string> {
    const names = readdirSync(this.folder).filter((name) => name.endsWith(SUFFIX));
    return new Set(names.map((name) => name.slice(0, -SUFFIX.length)));
  }
}
