import { pipeline, Readable } from 'node:stream';
import { createBrotliDecompress, createGunzip } from 'node:zlib';
import { CheckError } from '../../support/errors';
import { cutShort, damaged, located } from '../messages';
import { unknownFormat } from './detect';
import { Input, refuseOverlargeUnpacking } from './input';

type Packing = 'gzip' | 'brotli';

const OPTIONS = { chunkSize: 2 ** 20 };

async function* unpackedPieces(packed: Input, packing: Packing): AsyncGenerator<Buffer> {
  const { origin } = packed;
  const unpacker = packing === 'gzip' ? createGunzip(OPTIONS) : createBrotliDecompress(OPTIONS);
  // An error on either side reaches the loop below.
  pipeline(Readable.from(packed.rest(), { highWaterMark: 1 }), unpacker, () => undefined);
  let size = 0;
  try {
    for await (const piece of unpacker as AsyncIterable<Buffer>) {
      refuseOverlargeUnpacking((size += piece.length), origin);
      yield piece;
    }
  } catch (error) {
    if (error instanceof CheckError) throw error;
    // Brotli has no signature: it is only what a file may be that is nothing else.
    if (packing === 'brotli' && size === 0 && !/\.br$/i.test(origin.file)) throw unknownFormat(origin.file);
    const { code, message } = error as NodeJS.ErrnoException;
    const refusal =
      code === 'Z_BUF_ERROR'
        ? cutShort(`inside its ${packing} data`)
        : damaged(`the ${packing} data cannot be unpacked (${message})`);
    throw located(refusal, { file: origin.file });
  }
}

export function unpack(packed: Input, packing: Packing): Input {
  return new Input(packed.origin, unpackedPieces(packed, packing));
}
