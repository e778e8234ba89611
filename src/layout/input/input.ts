import { CheckError } from '../../support/errors';
import { allowance, MAX_UNPACKED, mebibytes } from '../limits';

const LEAST_GAIN = 2 ** 20;

/** The file as it is stored, before any unpacking. */
export interface Origin {
  /** What messages call it. */
  file: string;
  /** Its size or, for a pipe, the bytes read so far. */
  size: number;
}

export function refuseOverlargeUnpacking(unpackedBytes: number, { file, size }: Origin): void {
  const limit = allowance(MAX_UNPACKED, size);
  if (unpackedBytes <= limit) return;
  throw new CheckError(
    `the data unpacks to more than ${mebibytes(limit)}, the limit for a file of this size. ` +
      'If it is a real layout, give it uncompressed.',
    { file },
  );
}

/** A window that moves over a stream of bytes, so that no file has to fit in memory. */
export class Input {
  bytes: Buffer = Buffer.alloc(0);
  /** Where `bytes` begins in the stream. */
  offset = 0;

  constructor(
    readonly origin: Origin,
    private readonly pieces: AsyncGenerator<Buffer>,
  ) {}

  /**
   * Drops the first `used` bytes and reads on. What is kept at least doubles, so a long record is not copied often.
   * Returns false if the stream has no more.
   */
  async advance(used: number): Promise<boolean> {
    const kept = this.bytes.subarray(used);
    const parts = kept.length > 0 ? [kept] : [];
    let gain = 0;
    while (gain < Math.max(LEAST_GAIN, kept.length)) {
      const piece = await this.pieces.next();
      if (piece.done) break;
      parts.push(piece.value);
      gain += piece.value.length;
    }
    this.offset += used;
    this.bytes = parts.length === 1 ? parts[0] : Buffer.concat(parts);
    return gain > 0;
  }

  /** The window, then all that follows it. */
  async *rest(): AsyncGenerator<Buffer> {
    yield this.bytes;
    yield* this.pieces;
  }

  async close(): Promise<void> {
    await this.pieces.return(undefined);
  }
}
