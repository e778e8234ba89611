import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  lstatSync,
  openSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { open } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { CheckError } from '../support/errors';
import { inChunks, isStandardOutput, type Piece, print } from '../support/files/stream';
import { markedEncoding } from '../support/files/text';
import { writeError } from '../support/files/write-error';

const MAX_LINKS = 40;
const SIGNATURE_BYTES = 4096;

/** The one name of a file that need not exist yet, whichever links lead to it. */
export function realTarget(file: string): string {
  let path = resolve(file);
  try {
    for (let links = 0; links < MAX_LINKS; links++) {
      path = join(realpathSync(dirname(path)), basename(path));
      if (!lstatSync(path).isSymbolicLink()) break;
      path = resolve(dirname(path), readlinkSync(path));
    }
  } catch {
    // The rest of the path does not exist.
  }
  return path;
}

/** A file that is written whole or not at all: under another name first, and then renamed. */
export class OutputFile {
  /** Absent for standard output, a pipe or a device, which are written as they are. */
  readonly target?: string;
  private readonly removeDraft = (): void => rmSync(this.draft, { force: true });

  constructor(readonly name: string) {
    const isDescriptor = isStandardOutput(name) || /^\/(dev\/(fd\/|stderr$)|proc\/self\/fd\/)/.test(name);
    const stats = !isDescriptor && existsSync(name) ? statSync(name) : undefined;
    if (!isDescriptor && (!stats || stats.isFile() || stats.isDirectory())) this.target = realTarget(name);
  }

  private get draft(): string {
    const target = this.target ?? this.name;
    return join(dirname(target), `.${basename(target).slice(0, 60)}.${process.pid}.part`);
  }

  /** Finds out now, and not after the long work, whether the file can be written. */
  probe(): void {
    if (this.target === undefined) return;
    try {
      const stats = statSync(this.target, { throwIfNoEntry: false });
      if (stats?.isDirectory() || this.name === '' || /[\\/]$/.test(this.name)) {
        throw new CheckError(`cannot write "${this.name}": it names a folder. Give the name of a file.`);
      }
      if (stats) accessSync(this.target, constants.W_OK);
      try {
        writeFileSync(this.draft, '\n');
      } finally {
        this.removeDraft();
      }
    } catch (error) {
      throw writeError(error, this.name);
    }
  }

  /** Whether the file is there and starts like that. */
  holds(signature: RegExp): boolean {
    if (this.target === undefined || !existsSync(this.target) || !statSync(this.target).isFile()) return false;
    const start = Buffer.alloc(SIGNATURE_BYTES);
    const descriptor = openSync(this.target, 'r');
    try {
      const bytes = start.subarray(0, readSync(descriptor, start));
      const encodings = new Set(['utf-8', markedEncoding(bytes) ?? 'utf-8']);
      return [...encodings].some(
        (name) => !name.startsWith('utf-32') && signature.test(new TextDecoder(name).decode(bytes)),
      );
    } finally {
      closeSync(descriptor);
    }
  }

  async write(pieces: Iterable<Piece> | Buffer, signal?: AbortSignal): Promise<void> {
    const pour = async (take: (chunk: Piece) => Promise<void>): Promise<void> => {
      for (const chunk of Buffer.isBuffer(pieces) ? [pieces] : inChunks(pieces)) {
        signal?.throwIfAborted();
        await take(chunk);
      }
    };
    if (isStandardOutput(this.name)) return pour((chunk) => print(process.stdout, chunk));
    try {
      if (this.target !== undefined) process.once('exit', this.removeDraft);
      const file = await (this.target === undefined ? open(this.name, 'a') : open(this.draft, 'w'));
      await pour((chunk) => file.writeFile(chunk)).finally(() => file.close());
    } catch (error) {
      throw writeError(error, this.name);
    }
  }

  commit(): void {
    try {
      if (this.target !== undefined) renameSync(this.draft, this.target);
    } catch (error) {
      throw writeError(error, this.name);
    }
  }

  /** Drops what was written but not committed. */
  close(): void {
    process.off('exit', this.removeDraft);
    if (this.target !== undefined && existsSync(this.draft)) this.removeDraft();
  }
}

/** Writes all of the files, or none. What cannot be taken back, such as standard output, goes last. */
export async function writeTogether(
  files: readonly { file: OutputFile; pieces: Iterable<Piece> | Buffer }[],
  signal?: AbortSignal,
): Promise<void> {
  const isStream = ({ file }: { file: OutputFile }): number => Number(file.target === undefined);
  try {
    for (const { file, pieces } of files.toSorted((a, b) => isStream(a) - isStream(b)))
      await file.write(pieces, signal);
    signal?.throwIfAborted();
    for (const { file } of files) file.commit();
  } finally {
    for (const { file } of files) file.close();
  }
}
