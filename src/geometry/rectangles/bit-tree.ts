import { lowestBit } from '../bits';

/**
 * An ordered set of the integers below `size`, as a tree of 32-bit words: each bit above the lowest level says that a
 * word below is not empty. It does the job of a balanced tree with linked leaves in at most 7 steps, on n / 8 bytes.
 */
export class BitTree {
  private readonly words: Int32Array;
  private readonly levelStarts: Int32Array;

  constructor(size: number) {
    const starts = [0];
    let width = size;
    do {
      // The spare bit lets `next` step past the last member without a bounds check.
      width = (width >>> 5) + 1;
      starts.push(starts[starts.length - 1] + width);
    } while (width > 1);
    this.words = new Int32Array(starts[starts.length - 1]);
    this.levelStarts = Int32Array.from(starts.slice(0, -1));
  }

  add(value: number): void {
    const { words, levelStarts } = this;
    for (let level = 0; level < levelStarts.length; level++, value >>= 5) {
      const at = levelStarts[level] + (value >> 5);
      const before = words[at];
      words[at] = before | (1 << value);
      if (before !== 0) return;
    }
  }

  delete(value: number): void {
    const { words, levelStarts } = this;
    for (let level = 0; level < levelStarts.length; level++, value >>= 5) {
      if ((words[levelStarts[level] + (value >> 5)] &= ~(1 << value)) !== 0) return;
    }
  }

  /** The least member from `value` to `last`, or -1. `value` may be `size`. */
  next(value: number, last: number): number {
    const { words, levelStarts } = this;
    let level = 0;
    let rest = words[value >> 5] >>> value;
    while (rest === 0) {
      value = (value >> 5) + 1;
      if (++level === levelStarts.length || value > last >> (5 * level)) return -1;
      rest = words[levelStarts[level] + (value >> 5)] >>> value;
    }
    value += lowestBit(rest);
    while (level > 0) value = (value << 5) + lowestBit(words[levelStarts[--level] + value]);
    return value <= last ? value : -1;
  }
}
