// Writes OASIS for tests, record by record. Nested arrays of bytes are joined.
import { deflateRawSync } from 'node:zlib';

export type Bytes = number | Buffer | Bytes[];

export function join(bytes: Bytes): Buffer {
  if (typeof bytes === 'number') return Buffer.of(bytes);
  return Array.isArray(bytes) ? Buffer.concat(bytes.map(join)) : bytes;
}

export const unsigned = (value: number): number[] =>
  value < 128 ? [value] : [128 + (value % 128), ...unsigned(Math.floor(value / 128))];
export const signed = (value: number) => unsigned(2 * Math.abs(value) + (value < 0 ? 1 : 0));
export const string = (text: string | Buffer): Bytes => [unsigned(Buffer.from(text).length), Buffer.from(text)];
export const delta = (x: number, y: number): Bytes => [unsigned(4 * Math.abs(x) + (x < 0 ? 3 : 1)), signed(y)];

export function double(value: number): Bytes {
  const bytes = Buffer.alloc(8);
  bytes.writeDoubleLE(value);
  return [7, bytes];
}

/** A record with layer and datatype 1/0, its own `fields`, a position and maybe a repetition. */
export function shape(type: number, info: number, fields: Bytes, x = 0, y = 0, repetition?: Bytes): Bytes {
  return [
    type,
    info | 0x1b | (repetition === undefined ? 0 : 0x04),
    1,
    0,
    fields,
    signed(x),
    signed(y),
    repetition ?? [],
  ];
}

export const rectangle = (x: number, y: number, width: number, height: number, repetition?: Bytes) =>
  shape(20, 0x60, [unsigned(width), unsigned(height)], x, y, repetition);

export const matrix = (columns: number, rows: number, dx: number, dy: number): Bytes => [
  1,
  [columns - 2, rows - 2, dx, dy].map(unsigned),
];

export const place = (name: string, x = 0, y = 0, repetition?: Bytes): Bytes => [
  17,
  repetition === undefined ? 0xb0 : 0xb8,
  string(name),
  signed(x),
  signed(y),
  repetition ?? [],
];

export const cell = (name: string, ...records: Bytes[]): Bytes => [14, string(name), records];

export function compressed(...records: Bytes[]): Bytes {
  const plain = join(records);
  const packed = deflateRawSync(plain);
  return [34, 0, unsigned(plain.length), unsigned(packed.length), packed];
}

function crc32(bytes: Buffer) {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

export interface FileOptions {
  unitsPerMicrometre?: Bytes;
  checksum?: 'crc' | 'sum';
  /** The first byte that the checksum covers. */
  checksumFrom?: number;
}

export function file(
  records: Bytes,
  { unitsPerMicrometre = [0, unsigned(1000)], checksum, checksumFrom = 0 }: FileOptions = {},
) {
  const start = [Buffer.from('%SEMI-OASIS\r\n'), 1, string('1.0'), unitsPerMicrometre, 0, Buffer.alloc(12)];
  if (!checksum) return join([start, records, 2, string(Buffer.alloc(252)), 0]);
  const body = join([start, records, 2, string(Buffer.alloc(248)), checksum === 'crc' ? 1 : 2]);
  const covered = body.subarray(checksumFrom);
  const signature = Buffer.alloc(4);
  signature.writeInt32LE(checksum === 'crc' ? crc32(covered) : covered.reduce((sum, byte) => (sum + byte) | 0, 0));
  return join([body, signature]);
}
