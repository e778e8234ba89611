// The one file format of setups, tasks and results, in the cache and on a cluster. docs/cache.md has its layout.
import { createHash, randomBytes } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { types } from 'node:util';
import { DefaultDeserializer, DefaultSerializer } from 'node:v8';
import { piecesOf } from '../../support/hashing/digest';

const MAGIC = 'sweepdrc';
export const RECORD_VERSION = 1;
/** The magic word, the version, and the length of the value. */
const HEADER_BYTES = 16;
const CHECKSUM_BYTES = 32;
/** A record that is being written, or whose writer was killed, ends like this. */
export const DRAFT_SUFFIX = '.part';

const ARRAYS = {
  ...{ Int8Array, Uint8Array, Int16Array, Uint16Array, Int32Array, Uint32Array },
  ...{ Float32Array, Float64Array, BigInt64Array, BigUint64Array },
};
const ARRAY_NAMES = Object.keys(ARRAYS);
const ARRAY_TYPES: (new (buffer: ArrayBufferLike) => ArrayBufferView)[] = Object.values(ARRAYS);

/** Typed arrays stay out of the serialized value and follow it, so that a scene of gigabytes is never copied. */
class Packer extends DefaultSerializer {
  readonly arrays: ArrayBufferView[] = [];

  _writeHostObject(array: NodeJS.TypedArray): void {
    const type = ARRAY_NAMES.indexOf(array[Symbol.toStringTag]);
    if (type < 0) throw new Error('A record can hold only plain data.');
    this.writeUint32(type);
    this.writeUint32(Number(types.isSharedArrayBuffer(array.buffer)));
    this.writeDouble(array.byteLength);
    this.arrays.push(array);
  }
}

/** Makes the typed arrays, for the caller to fill. */
class Unpacker extends DefaultDeserializer {
  readonly arrays: ArrayBufferView[] = [];

  _readHostObject(): ArrayBufferView {
    const [type, isShared, bytes] = [this.readUint32(), this.readUint32(), this.readDouble()];
    const array = new ARRAY_TYPES[type](isShared ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes));
    this.arrays.push(array);
    return array;
  }
}

function headerOf(valueBytes: number): Buffer {
  const header = Buffer.alloc(HEADER_BYTES, MAGIC);
  header.writeUInt32LE(RECORD_VERSION, 8);
  header.writeUInt32LE(valueBytes, 12);
  return header;
}

/** The file's name counts, so that one record cannot pass for another. */
function checksumOf(file: string, parts: readonly ArrayBufferView[]): Buffer {
  const hash = createHash('sha256').update(basename(file));
  for (const part of parts) for (const piece of piecesOf(part)) hash.update(piece);
  return hash.digest();
}

/** Others see the whole file or none, even if several write it at once. Returns its size. */
export function writeRecord(file: string, value: unknown): number {
  const packer = new Packer();
  packer.writeHeader();
  packer.writeValue(value);
  const packed = packer.releaseBuffer();
  const head = [headerOf(packed.length), packed];
  const parts = [...head, checksumOf(file, head), ...packer.arrays, checksumOf(file, packer.arrays)];
  const draft = `${file}.${randomBytes(6).toString('hex')}${DRAFT_SUFFIX}`;
  const descriptor = openSync(draft, 'wx');
  try {
    try {
      for (const part of parts) for (const piece of piecesOf(part)) writeFileSync(descriptor, piece);
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, file);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
  return parts.reduce((sum, part) => sum + part.byteLength, 0);
}

/** Undefined if the file is missing, partial, damaged or of another version. */
export function readRecord<Value>(file: string): Value | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    return unpack(file, descriptor) as Value | undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function unpack(file: string, descriptor: number): unknown {
  const read = <View extends ArrayBufferView>(view: View): View => fill(descriptor, view);
  const endsInChecksum = (parts: ArrayBufferView[]): boolean =>
    read(Buffer.alloc(CHECKSUM_BYTES)).equals(checksumOf(file, parts));
  const header = read(Buffer.alloc(HEADER_BYTES));
  const valueBytes = header.readUInt32LE(12);
  if (!header.equals(headerOf(valueBytes)) || valueBytes > fstatSync(descriptor).size) return undefined;
  const packed = read(Buffer.allocUnsafe(valueBytes));
  if (!endsInChecksum([header, packed])) return undefined;
  const unpacker = new Unpacker(packed);
  unpacker.readHeader();
  const value: unknown = unpacker.readValue();
  return endsInChecksum(unpacker.arrays.map(read)) ? value : undefined;
}

function fill<View extends ArrayBufferView>(descriptor: number, view: View): View {
  for (const piece of piecesOf(view)) {
    for (let at = 0; at < piece.length;) {
      const length = readSync(descriptor, piece, at, piece.length - at, null);
      if (length === 0) throw new Error('The record ends early.');
      at += length;
    }
  }
  return view;
}
