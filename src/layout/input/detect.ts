import { CheckError } from '../../support/errors';
import type { Layout } from '../model';

export const OASIS_MAGIC = '%SEMI-OASIS\r\n';
export const GDS_MAGIC = '\x00\x06\x00\x02';
const HEAD_BYTES = 4096;

const unpackFirst = (kind: string): string => `this is ${kind}. Only gzip and brotli are read: unpack it first.`;
const exportFirst = (kind: string): string => `this is ${kind}, not a mask layout. Export GDSII or OASIS from it.`;

/** Files that are given by mistake, by how they begin. */
const MISTAKES: [string | RegExp, string][] = [
  ['version https://git-lfs', 'this is a Git LFS pointer, not the layout itself. Run "git lfs pull".'],
  ['%SEMI-OASIS', 'this OASIS file is cut short, or its line ends were converted. Copy it again as a binary file.'],
  ['PK\x03\x04', unpackFirst('a zip archive')],
  ['\x28\xb5\x2f\xfd', unpackFirst('packed with zstd')],
  ['\xfd7zXZ', unpackFirst('packed with xz')],
  ['7z\xbc\xaf', unpackFirst('a 7z archive')],
  [/^BZh\d/, unpackFirst('packed with bzip2')],
  [/^.{257}ustar/s, unpackFirst('a tar archive')],
  [/^magic\r?\n/, exportFirst('a Magic cell')],
  [/^VERSION \d[\d.]* *;/m, exportFirst('LEF or DEF')],
  [/^\s*<(!doctype )?html/i, 'this is a web page, not a layout. Download the raw file.'],
  [/^\s*\{\s*["/]/, 'this is JSON, not a layout. A deck goes after --rules.'],
];

export function unknownFormat(file: string): CheckError {
  return new CheckError('this is not a GDSII, OASIS or XML layout, neither plain nor packed with gzip or brotli.', {
    file,
  });
}

/** The format or the packing, told by the first bytes. Brotli has no signature, so it is the answer for all else. */
export function detectFormat(bytes: Buffer, file: string): Layout['format'] | 'gzip' | 'brotli' {
  const head = bytes.toString('latin1', 0, HEAD_BYTES);
  if (head.startsWith(GDS_MAGIC)) return 'gds';
  if (head.startsWith(OASIS_MAGIC)) return 'oasis';
  if (head.startsWith('\x1f\x8b')) return 'gzip';
  // Without zeros and byte-order marks, the start of a text reads the same in every encoding.
  const text = head.replaceAll('\0', '').replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)+/, '');
  if (bytes.length <= HEAD_BYTES && /^[ \t\r\n]*$/.test(text)) throw new CheckError('the file is empty.', { file });
  for (const [start, message] of MISTAKES) {
    if (typeof start === 'string' ? head.startsWith(start) || text.startsWith(start) : start.test(head)) {
      throw new CheckError(message, { file });
    }
  }
  return /^[ \t\r\n]*<|^[ \t\r\n]+$/.test(text) ? 'xml' : 'brotli';
}
