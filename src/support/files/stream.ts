import { writeError } from './write-error';

export const CHUNK_LENGTH = 1 << 18;

/** Text, or text in UTF-8. */
export type Piece = string | Uint8Array;

export function isStandardOutput(file: string | undefined): boolean {
  return file === '-' || file === '/dev/stdout';
}

/** Joins small pieces of text into chunks that are worth a write. */
export function* inChunks<Given extends Piece>(pieces: Iterable<Given>): Generator<Given | string> {
  let chunk = '';
  for (const piece of pieces) {
    if (typeof piece !== 'string') {
      if (chunk !== '') yield chunk;
      chunk = '';
      yield piece;
      continue;
    }
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk !== '') yield chunk;
}

/** Resolves once the system has taken the text, so that a slow reader holds the writer back. */
export function print(stream: NodeJS.WriteStream, text: Piece | Buffer): Promise<void> {
  return new Promise((resolve, reject) => {
    const fail = (error: unknown): void =>
      reject(writeError(error, stream === process.stderr ? 'to standard error' : 'to standard output'));
    // A failed write also emits an error, after its callback.
    stream.once('error', fail);
    stream.write(text, (error) => {
      if (error) return fail(error);
      stream.off('error', fail);
      resolve();
    });
  });
}
