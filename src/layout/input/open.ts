import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';
import { CheckError } from '../../support/errors';
import { readError } from '../../support/files/read-error';
import { Input, type Origin } from './input';

const PIECE_BYTES = 2 ** 24;

/** What messages call a layout file. */
export function displayName(file: string): string {
  return file === '-' ? 'standard input' : file;
}

async function* piecesOfPipe(pipe: AsyncIterable<Buffer>, origin: Origin): AsyncGenerator<Buffer> {
  for await (const piece of pipe) {
    origin.size += piece.length;
    yield piece;
  }
}

async function* piecesOfFile(file: string, size: number): AsyncGenerator<Buffer> {
  const descriptor = openSync(file, 'r');
  try {
    for (let left = size; left > 0;) {
      // Lets signals and timers have their turn during a long read.
      if (size - left >= PIECE_BYTES) await new Promise(setImmediate);
      const piece = Buffer.allocUnsafe(Math.min(left, PIECE_BYTES));
      const length = readSync(descriptor, piece);
      if (length === 0) return;
      left -= length;
      yield piece.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

async function* piecesOf(file: string, bytes: Uint8Array | undefined, origin: Origin): AsyncGenerator<Buffer> {
  if (bytes) {
    origin.size = bytes.length;
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      yield Buffer.from(bytes.buffer, bytes.byteOffset + at, Math.min(PIECE_BYTES, bytes.length - at));
    }
    return;
  }
  if (file === '-' && process.stdin.isTTY) {
    throw new CheckError('"-" reads the layout from standard input, but that is a terminal. Pipe a layout into it.');
  }
  try {
    const stats = file === '-' ? undefined : statSync(file);
    if (stats?.isFile()) yield* piecesOfFile(file, (origin.size = stats.size));
    else yield* piecesOfPipe(stats ? createReadStream(file) : process.stdin, origin);
  } catch (error) {
    throw readError(error, origin.file);
  }
}

/** A file, a pipe, standard input for "-", or `bytes` if they are given. The window is still empty. */
export function openInput(file: string, bytes?: Uint8Array): Input {
  const origin = { file: displayName(file), size: 0 };
  return new Input(origin, piecesOf(file, bytes, origin));
}
