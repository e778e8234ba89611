import { CheckError } from '../../support/errors';
import { damaged, located } from '../messages';
import { GDS_MAGIC, OASIS_MAGIC } from './detect';
import type { Input } from './input';

const GDS_CELL = '\x00\x1c\x05\x02';
const ZEROS = Buffer.alloc(4096);

function firstNonZero(bytes: Buffer): number {
  for (let at = 0; at < bytes.length; at += ZEROS.length) {
    const block = bytes.subarray(at, at + ZEROS.length);
    if (!block.equals(ZEROS.subarray(0, block.length))) return at + block.findIndex((byte) => byte !== 0);
  }
  return -1;
}

/**
 * Reads what follows a layout's last record, which ends at `end` in the window. Reading to the end also makes gzip
 * verify its checksum. Returns a warning if there is more than padding.
 */
export async function readPadding(input: Input, end: number): Promise<string | undefined> {
  let warning: string | undefined;
  await input.advance(end);
  do {
    const at = warning === undefined ? firstNonZero(input.bytes) : -1;
    if (at < 0) continue;
    const place = { file: input.origin.file, offset: input.offset + at };
    const following = input.bytes.toString('latin1', at, at + OASIS_MAGIC.length);
    if (following === OASIS_MAGIC || following.startsWith(GDS_MAGIC.slice(1))) {
      throw new CheckError(
        'a second layout follows the end of the first. Give each as a file of its own, with --lib.',
        place,
      );
    }
    if (following.startsWith(GDS_CELL.slice(1))) {
      throw located(damaged('cells follow the end of the layout'), place);
    }
    warning = 'the bytes after the end of the layout are not all zero. They were ignored.';
  } while (await input.advance(input.bytes.length));
  return warning;
}
