import { createHash, type Hash } from 'node:crypto';
import { types } from 'node:util';

/** Node hashes, reads and writes at most 2 GiB in one call. */
const PIECE_BYTES = 2 ** 28;

export function* piecesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Generator<Uint8Array> {
  for (let at = 0; at < byteLength; at += PIECE_BYTES) {
    yield new Uint8Array(buffer, byteOffset + at, Math.min(PIECE_BYTES, byteLength - at));
  }
}

/**
 * 128 bits of the SHA-256 of plain data, in hex. Unlike JSON it tells apart Infinity from null, and one Map from another.
 * The order of an object's keys does not count.
 */
export function digestOf(value: unknown): string {
  const hash = createHash('sha256');
  return hash.update(spell(value, hash)).digest('hex').slice(0, 32);
}

/** The value as text. The bytes of typed arrays go straight to the hash, and the text has their lengths. */
function spell(value: unknown, hash: Hash): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') throw new Error('A function is no plain data.');
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map((item) => spell(item, hash)).join()}]`;
  if (types.isMap(value) || types.isSet(value)) return `${value[Symbol.toStringTag]}${spell([...value], hash)}`;
  if (types.isTypedArray(value)) {
    for (const piece of piecesOf(value)) hash.update(piece);
    return `${value[Symbol.toStringTag]}(${value.length})`;
  }
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${entries.map(([name, item]) => `${JSON.stringify(name)}:${spell(item, hash)}`).join()}}`;
}
