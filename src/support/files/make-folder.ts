import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeError } from './write-error';

/** Makes a folder for the program's own files, which git is to ignore. `name` is what a message calls it. */
export function makeFolder(folder: string, name: string): void {
  try {
    if (mkdirSync(folder, { recursive: true }) !== undefined) writeFileSync(join(folder, '.gitignore'), '*\n');
  } catch (error) {
    throw writeError(error, name);
  }
}
