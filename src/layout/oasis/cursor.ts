import { CheckError } from '../../support/errors';
import { decodeName } from '../draft/names';
import { MAX_RECORD_BYTES, mebibytes } from '../limits';
import { damaged } from '../messages';

/** Thrown where a record goes on past the bytes at hand. The record is read again when there are more. */
export class OutOfBytes extends Error {}

/** East, north, west, south, then north-east, north-west, south-west, south-east. */
const DIRECTION_X = Int8Array.of(1, 0, -1, 0, 1, -1, -1, 1);
const DIRECTION_Y = Int8Array.of(0, 1, 0, -1, 1, 1, -1, -1);
const SMALL = 2 ** 30;

/** Reads the primitive values of OASIS. */
export class Cursor {
  bytes: Buffer = Buffer.alloc(0);
  at = 0;
  end = 0;
  /** The displacement that was read last. */
  dx = 0;
  dy = 0;

  moveTo(bytes: Buffer, at: number): void {
    this.bytes = bytes;
    this.at = at;
    this.end = bytes.length;
  }

  byte(): number {
    if (this.at >= this.end) throw new OutOfBytes();
    return this.bytes[this.at++];
  }

  unsigned(): number {
    const { bytes, end } = this;
    let { at } = this;
    let value = 0;
    for (let shift = 0; shift < 28 && at < end; shift += 7) {
      const byte = bytes[at++];
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) {
        this.at = at;
        return value;
      }
    }
    const large = this.anyUnsigned();
    if (large > Number.MAX_SAFE_INTEGER) throw damaged('a number is too large');
    return large;
  }

  /** Inexact past 2^53, which does no harm in reals and properties. */
  anyUnsigned(): number {
    let value = 0;
    for (let weight = 1; ; weight *= 128) {
      const byte = this.byte();
      if ((byte & 0x7f) !== 0) value += (byte & 0x7f) * weight;
      if (byte < 0x80) return value;
    }
  }

  signed(): number {
    return withSign(this.unsigned());
  }

  real(type = this.unsigned()): number {
    if (type === 6) return this.bytes.readFloatLE(this.skip(4));
    if (type === 7) return this.bytes.readDoubleLE(this.skip(8));
    if (type > 7) throw damaged(`a real number has the unknown type ${type}`);
    const first = this.anyUnsigned();
    const size = type < 2 ? first : type < 4 ? 1 / first : first / this.anyUnsigned();
    return type & 1 ? -size : size;
  }

  /** Makes sure that `count` more bytes are at hand, so that a count from the file can be trusted. */
  need(count: number): void {
    if (count <= this.end - this.at) return;
    if (count < MAX_RECORD_BYTES) throw new OutOfBytes();
    throw new CheckError(
      `a record is longer than the limit of ${mebibytes(MAX_RECORD_BYTES)}. The file may be damaged.`,
    );
  }

  /** Returns where the skipped bytes begin. */
  skip(count: number): number {
    this.need(count);
    this.at += count;
    return this.at - count;
  }

  skipString(): void {
    this.skip(this.unsigned());
  }

  string(): string {
    const length = this.unsigned();
    if (length > 2 ** 24) throw damaged(`a name or text is ${length} bytes long`);
    return decodeName(this.bytes, this.skip(length), this.at);
  }

  /** A displacement whose lowest `bits` bits give its direction: 2 for the axes, 3 with the diagonals. */
  directedDelta(bits: number): void {
    const value = this.unsigned();
    this.setDelta(value & ((1 << bits) - 1), shiftRight(value, bits));
  }

  /** A displacement in any direction. */
  generalDelta(): void {
    const value = this.unsigned();
    if ((value & 1) === 0) return this.setDelta((value >> 1) & 7, shiftRight(value, 4));
    this.dx = withSign(shiftRight(value, 1));
    this.dy = this.signed();
  }

  private setDelta(direction: number, size: number): void {
    // A product of 0 and a negative number is -0, which would make these fields doubles.
    this.dx = size === 0 ? 0 : DIRECTION_X[direction] * size;
    this.dy = size === 0 ? 0 : DIRECTION_Y[direction] * size;
  }
}

function shiftRight(value: number, bits: number): number {
  return value < SMALL ? value >> bits : Math.floor(value / 2 ** bits);
}

function withSign(value: number): number {
  const size = shiftRight(value, 1);
  return value & 1 ? 0 - size : size;
}
