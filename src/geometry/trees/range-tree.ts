import { bitCount } from '../bits';
import { checkRecords } from '../records';
import { column, firstAbove, gather, sortedOrder } from '../sorted-order';

/** One depth of the tree: for each point, whether it goes to the upper child. */
interface Level {
  /** For each 32 points, their bits and the number of bits that are set before them. */
  words: Int32Array;
  /** Points that go to a lower child. At the next depth they stand before all others. */
  lowerCount: number;
}

/**
 * A static range tree that counts the points in a window. It halves the points by y, and each node lists its points by
 * x. The lists are cascaded, and stored as one bit for each point and depth: building takes O(n log n), a count
 * O(log n), and memory is O(n) words.
 */
export class RangeTree {
  readonly size: number;
  private readonly xs: Int32Array;
  private readonly ys: Int32Array;
  /** From the root down. */
  private readonly levels: Level[] = [];

  /** x, y for each point. The array is not kept. */
  constructor(points: Int32Array) {
    checkRecords(points, 2, 'points');
    this.size = points.length / 2;
    const xs = column(points, 2, 0);
    const byX = sortedOrder(xs);
    const ys = gather(column(points, 2, 1), byX);
    const byY = sortedOrder(ys);
    this.xs = gather(xs, byX);
    this.ys = gather(ys, byY);
    const ranks = new Int32Array(this.size);
    for (let rank = 0; rank < ranks.length; rank++) ranks[byY[rank]] = rank;
    const spare = new Int32Array(this.size);
    for (let bit = 31 - Math.clz32(this.size); bit >= 0; bit--) this.levels.push(splitByBit(ranks, bit, spare));
  }

  /** The number of points in the closed window. */
  count(x1: number, y1: number, x2: number, y2: number): number {
    if (!(x1 <= x2 && y1 <= y2)) return 0;
    const start = firstAbove(this.xs, Math.ceil(x1) - 1);
    const end = firstAbove(this.xs, x2);
    const lowRank = firstAbove(this.ys, Math.ceil(y1) - 1);
    return this.countBelow(start, end, firstAbove(this.ys, y2)) - this.countBelow(start, end, lowRank);
  }

  /** Of the points from `start` up to `end` by x, those whose rank by y is less than `rank`. */
  private countBelow(start: number, end: number, rank: number): number {
    const { levels } = this;
    let count = 0;
    for (let depth = 0; depth < levels.length && start < end; depth++) {
      const { words, lowerCount } = levels[depth];
      const upperStart = bitsBefore(words, start);
      const upperEnd = bitsBefore(words, end);
      if ((rank >> (levels.length - 1 - depth)) & 1) {
        count += end - upperEnd - (start - upperStart);
        start = lowerCount + upperStart;
        end = lowerCount + upperEnd;
      } else {
        start -= upperStart;
        end -= upperEnd;
      }
    }
    return count;
  }
}

/** Moves the ranks that have the bit behind the others, keeping the order of both. */
function splitByBit(ranks: Int32Array, bit: number, spare: Int32Array): Level {
  const words = new Int32Array(2 * ((ranks.length >> 5) + 1));
  let upperCount = 0;
  for (let i = 0; i < ranks.length; i++) {
    const isUpper = (ranks[i] >> bit) & 1;
    words[2 * (i >> 5)] |= isUpper << i;
    // Written to both places, since a branch here could not be predicted. The wrong one is overwritten.
    spare[upperCount] = ranks[i - upperCount] = ranks[i];
    upperCount += isUpper;
  }
  ranks.set(spare.subarray(0, upperCount), ranks.length - upperCount);
  for (let at = 2; at < words.length; at += 2) words[at + 1] = words[at - 1] + bitCount(words[at - 2]);
  return { words, lowerCount: ranks.length - upperCount };
}

function bitsBefore(words: Int32Array, place: number): number {
  const at = 2 * (place >> 5);
  return words[at + 1] + bitCount(words[at] & ~(-1 << place));
}
