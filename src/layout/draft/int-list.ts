import { CheckError } from '../../support/errors';
import { MAX_LIST_BYTES, mebibytes } from '../limits';

export const NO_INTS = new Int32Array(0);

/** A list this long is handed out without a copy. Its spare room is never touched, so it takes no real memory. */
const LONG = 2 ** 16;

export function outOfRange(): CheckError {
  return new CheckError('a coordinate is past the limit of 32 bits (±2,147,483,647 database units).');
}

/** A growing list of 32-bit integers that refuses what does not fit, where a typed array would wrap it round. */
export class IntList {
  data = NO_INTS;
  length = 0;

  /** Makes room for `count` more and returns where they go. It may replace `data`. */
  extend(count: number): number {
    const at = this.length;
    if (at + count > this.data.length) this.grow(at + count);
    this.length = at + count;
    return at;
  }

  push(value: number): void {
    if ((value | 0) !== value) throw outOfRange();
    const at = this.extend(1);
    this.data[at] = value;
  }

  pushPoint(x: number, y: number): void {
    if ((x | 0) !== x || (y | 0) !== y) throw outOfRange();
    const at = this.extend(2);
    this.data[at] = x;
    this.data[at + 1] = y;
  }

  /** Hands out the values and starts again. */
  take(): Int32Array {
    const { data, length } = this;
    this.length = 0;
    if (length < LONG) return length === 0 ? NO_INTS : data.slice(0, length);
    this.data = NO_INTS;
    return data.subarray(0, length);
  }

  private grow(needed: number): void {
    const most = MAX_LIST_BYTES / 4;
    if (needed > most) {
      throw new CheckError(
        `one cell has more coordinates on one layer than the limit of ${mebibytes(MAX_LIST_BYTES)}.`,
      );
    }
    const data = new Int32Array(Math.min(most, Math.max(needed, 64, 4 * this.data.length)));
    data.set(this.data);
    this.data = data;
  }
}

/** Halves go away from zero, as in KLayout. */
export function roundCoordinate(value: number): number {
  return Math.trunc(value > 0 ? value + 0.5 : value - 0.5);
}
