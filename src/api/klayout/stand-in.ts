import {
  closeSync,
  existsSync,
  lstatSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { CheckError } from '../../support/errors';
import { writeError } from '../../support/files/write-error';

/** Stand-ins know each other by these lines, whichever release wrote them. */
const HEAD = '#!/bin/sh\n# sweepdrc stands in for KLayout.\n';

/** The path holds from src/ and from dist/. */
const PROGRAM = join(__dirname, '../../../dist/cli/main.js');

const forShell = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`;

export function isStandIn(path: string): boolean {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    const head = Buffer.alloc(HEAD.length);
    readSync(file, head);
    return head.toString() === HEAD;
  } catch {
    return false;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** Does what `sweepdrc stand-in` does, and returns the path of the executable. */
export function writeStandIn(folder: string): string {
  const path = resolve(folder, 'klayout');
  // A flow may be running the earlier one.
  const draft = `${path}.${process.pid}`;
  const command = [process.execPath, PROGRAM].map(forShell).join(' ');
  try {
    mkdirSync(folder, { recursive: true });
    if (lstatSync(path, { throwIfNoEntry: false }) && !isStandIn(path)) {
      throw new CheckError('this is another program, and stays as it is. Choose another folder.', { file: path });
    }
    writeFileSync(draft, `${HEAD}exec ${command} klayout --stand-in "$@"\n`, { mode: 0o755 });
    renameSync(draft, path);
    return path;
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw writeError(error, path);
  }
}
