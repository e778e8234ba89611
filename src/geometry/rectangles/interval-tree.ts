import { countsToStarts, gather, sortedOrder } from '../sorted-order';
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
  private readonly leftLists: Int32Array;
  private readonly listStarts: Int32Array;
  /** For each list, no present entry has a smaller key. The key is the low end, or minus the high end. */
  private readonly leastKeys: Int32Array;
  private readonly entryItems: Int32Array;
  /** For each item, its entry in the left list and that in the right list. */
  private readonly entriesOf: Int32Array;
  private readonly present: BitTree;
  /** The intervals at each depth, and a bit for each depth that has any. The lowest levels are large and mostly empty. */
  private readonly countAtDepth = new Int32Array(32);
  private depthsInUse = 0;
  private readonly leavingOrder: Int32Array;
  private readonly leavingXs: Int32Array;
  private removedCount = 0;

  constructor({ items, rankCount }: Sweep) {
    const count = items.id.length;
    this.items = items;
    this.leafCount = leafCountFor(rankCount);
    this.leftLists = new Int32Array(count);
    this.listStarts = new Int32Array(2 * this.leafCount + 1);
    this.leastKeys = new Int32Array(2 * this.leafCount).fill(OUT_OF_REACH);
    this.entryItems = new Int32Array(2 * count);
    this.entriesOf = new Int32Array(2 * count);
    this.present = new BitTree(2 * count);
    this.leavingOrder = sortedOrder(items.right);
    this.leavingXs = gather(items.right, this.leavingOrder);
    this.sizeLists();
    const free = this.listStarts.slice();
    this.fillLists(free, 0, sortedOrder(items.low));
    this.fillLists(free, 1, sortedOrder(items.high).reverse());
  }

  add(item: number): void {
    const list = this.leftLists[item];
    if (list === 0) return;
    const { leastKeys, items } = this;
    this.present.add(this.entriesOf[2 * item]);
    this.present.add(this.entriesOf[2 * item + 1]);
    leastKeys[list] = Math.min(leastKeys[list], items.low[item]);
    leastKeys[list + 1] = Math.min(leastKeys[list + 1], -items.high[item]);
    this.countAtDepth[depthOf(list)]++;
    this.depthsInUse |= 1 << depthOf(list);
  }

  stab(rank: number, x: number, probeId: number, report: ReportPair): void {
    const { leastKeys, leavingXs } = this;
    while (this.removedCount < leavingXs.length && leavingXs[this.removedCount] < x) {
      this.remove(this.leavingOrder[this.removedCount++]);
    }
    const height = depthOf(this.leafCount);
    for (let depths = this.depthsInUse; depths !== 0; depths &= depths - 1) {
      const list = (this.leafCount + rank) >> (height - depthOf(depths & -depths));
      const limit = (rank ^ -(list & 1)) + (list & 1);
      if (leastKeys[list] <= limit) this.scan(list, limit, probeId, report);
    }
  }

  private remove(item: number): void {
    const list = this.leftLists[item];
    if (list === 0) return;
    this.present.delete(this.entriesOf[2 * item]);
    this.present.delete(this.entriesOf[2 * item + 1]);
    if (--this.countAtDepth[depthOf(list)] === 0) this.depthsInUse ^= 1 << depthOf(list);
  }

  /** Reports the front of a list, and brings its least key up to date. */
  private scan(list: number, limit: number, probeId: number, report: ReportPair): void {
    const { present, items } = this;
    const last = this.listStarts[list + 1] - 1;
    let leastKey = OUT_OF_REACH;
    for (let entry = present.next(this.listStarts[list], last); entry >= 0; entry = present.next(entry + 1, last)) {
      const item = this.entryItems[entry];
      const key = list & 1 ? -items.high[item] | 0 : items.low[item];
      if (key < leastKey) leastKey = key;
      if (key > limit) break;
      report(items.id[item], probeId);
    }
    this.leastKeys[list] = leastKey;
  }

  private sizeLists(): void {
    const { listStarts, leftLists, items } = this;
    for (let item = 0; item < leftLists.length; item++) {
      const difference = items.low[item] ^ items.high[item];
      // An interval of one rank goes to list 0, which no path visits: that rank is the item's own, and no probe has it.
      const list = difference === 0 ? 0 : (this.leafCount + items.low[item]) >> depthOf(difference);
      leftLists[item] = list;
      listStarts[list]++;
      listStarts[list + 1]++;
    }
    countsToStarts(listStarts);
  }

  private fillLists(free: Int32Array, side: 0 | 1, order: Int32Array): void {
    const { entryItems, entriesOf } = this;
    const leftLists = gather(this.leftLists, order);
    for (let i = 0; i < order.length; i++) {
      const entry = free[leftLists[i] + side]++;
      entryItems[entry] = order[i];
      entriesOf[2 * order[i] + side] = entry;
    }
  }
}

/** The number of the highest bit that is set. */
function depthOf(node: number): number {
  return 31 - Math.clz32(node);
}
