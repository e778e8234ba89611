import { countsToStarts, sortedOrder } from '../sorted-order';
import { BitTree } from './bit-tree';
import { type IntervalStatus, leafCountFor } from './enclosure-sweep';
import type { RankedBoxes, ReportPair, Sweep } from './ranks';

const OUT_OF_REACH = 0x7fffffff;

/**
 * An interval tree in memory n. An interval belongs to the node at which the paths to its two ends part. It is listed
 * at the left child by ascending low end and at the right child by descending high end, so the intervals that hold a
 * rank are at the front of the lists on that rank's path. The lists are laid out in advance; a bit tree says which
 * entries are present.
 */
export class IntervalTree implements IntervalStatus {
  private readonly items: RankedBoxes;
  private readonly leafCount: number;
  private readonly listStarts: Int32Array;
  /** For each list, no present entry has a smaller key. The key is the low end, or minus the high end. */
  private readonly leastKeys: Int32Array;
  private readonly entryItems: Int32Array;
  /** For each item, its entry in the left list and that in the right list. */
  private readonly entriesOf: Int32Array;
  private readonly present: BitTree;

  constructor({ items, rankCount }: Sweep) {
    const count = items.id.length;
    this.items = items;
    this.leafCount = leafCountFor(rankCount);
    this.listStarts = new Int32Array(2 * this.leafCount + 1);
    this.leastKeys = new Int32Array(2 * this.leafCount).fill(OUT_OF_REACH);
    this.entryItems = new Int32Array(2 * count);
    this.entriesOf = new Int32Array(2 * count);
    this.present = new BitTree(2 * count);
    this.layOutLists();
  }

  add(item: number): void {
    const list = this.leftListOf(item);
    if (list === 0) return;
    const { leastKeys, items } = this;
    this.present.add(this.entriesOf[2 * item]);
    this.present.add(this.entriesOf[2 * item + 1]);
    leastKeys[list] = Math.min(leastKeys[list], items.low[item]);
    leastKeys[list + 1] = Math.min(leastKeys[list + 1], -items.high[item]);
  }

  stab(rank: number, x: number, probeId: number, report: ReportPair): void {
    const { leastKeys } = this;
    for (let list = this.leafCount + rank; list > 1; list >>= 1) {
      const limit = (rank * (1 - 2 * (list & 1))) | 0;
      if (leastKeys[list] <= limit) this.scan(list, limit, x, probeId, report);
    }
  }

  /** Reports the front of a list, and drops from it what the sweep has passed. */
  private scan(list: number, limit: number, x: number, probeId: number, report: ReportPair): void {
    const { present, items } = this;
    const last = this.listStarts[list + 1] - 1;
    let leastKey = OUT_OF_REACH;
    for (let entry = present.next(this.listStarts[list], last); entry >= 0; entry = present.next(entry + 1, last)) {
      const item = this.entryItems[entry];
      if (items.right[item] < x) {
        present.delete(entry);
        continue;
      }
      const key = list & 1 ? -items.high[item] : items.low[item];
      if (key < leastKey) leastKey = key;
      if (key > limit) break;
      report(items.id[item], probeId);
    }
    this.leastKeys[list] = leastKey;
  }

  /** 0, which no path visits, for an interval of one rank: that rank is the item's own, and no probe has it. */
  private leftListOf(item: number): number {
    const low = this.items.low[item];
    const difference = low ^ this.items.high[item];
    return difference === 0 ? 0 : (this.leafCount + low) >> (31 - Math.clz32(difference));
  }

  private layOutLists(): void {
    const { listStarts, items } = this;
    const leftLists = new Int32Array(items.id.length);
    for (let item = 0; item < leftLists.length; item++) {
      const list = (leftLists[item] = this.leftListOf(item));
      listStarts[list]++;
      listStarts[list + 1]++;
    }
    countsToStarts(listStarts);
    const free = listStarts.slice();
    const byLow = sortedOrder(items.low);
    const byHigh = sortedOrder(items.high).reverse();
    for (let side = 0; side < 2; side++) {
      const order = side === 0 ? byLow : byHigh;
      for (let i = 0; i < order.length; i++) {
        const item = order[i];
        const entry = free[leftLists[item] + side]++;
        this.entryItems[entry] = item;
        this.entriesOf[2 * item + side] = entry;
      }
    }
  }
}
