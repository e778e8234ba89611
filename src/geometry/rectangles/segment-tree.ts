import { type IntervalStatus, leafCountFor } from './enclosure-sweep';
import type { RankedBoxes, ReportPair, Sweep } from './ranks';

/**
 * A segment tree, in memory n log n. An interval is listed at each of the O(log n) nodes that together cover it, so
 * everything listed on a rank's path holds that rank.
 */
export class SegmentTree implements IntervalStatus {
  private readonly items: RankedBoxes;
  private readonly leafCount: number;
  /** For each node, the first link of its list. 0 ends a list. */
  private readonly heads: Int32Array;
  /** A link is an item and the next link. */
  private links = new Int32Array(64);
  private linksEnd = 2;
  private freeLink = 0;

  constructor({ items, rankCount }: Sweep) {
    this.items = items;
    this.leafCount = leafCountFor(rankCount);
    this.heads = new Int32Array(2 * this.leafCount);
  }

  add(item: number): void {
    let start = this.leafCount + this.items.low[item];
    let end = this.leafCount + this.items.high[item] + 1;
    for (; start < end; start >>= 1, end >>= 1) {
      if (start & 1) this.list(item, start++);
      if (end & 1) this.list(item, --end);
    }
  }

  stab(rank: number, x: number, probeId: number, report: ReportPair): void {
    const { heads, links, items } = this;
    for (let node = this.leafCount + rank; node > 0; node >>= 1) {
      let previous = 0;
      for (let link = heads[node], next; link !== 0; link = next) {
        next = links[link + 1];
        if (items.right[links[link]] >= x) {
          report(items.id[links[link]], probeId);
          previous = link;
          continue;
        }
        if (previous === 0) heads[node] = next;
        else links[previous + 1] = next;
        links[link + 1] = this.freeLink;
        this.freeLink = link;
      }
    }
  }

  private list(item: number, node: number): void {
    const link = this.takeLink();
    this.links[link] = item;
    this.links[link + 1] = this.heads[node];
    this.heads[node] = link;
  }

  private takeLink(): number {
    const link = this.freeLink;
    if (link !== 0) {
      this.freeLink = this.links[link + 1];
      return link;
    }
    if (this.linksEnd === this.links.length) {
      const grown = new Int32Array(2 * this.linksEnd);
      grown.set(this.links);
      this.links = grown;
    }
    this.linksEnd += 2;
    return this.linksEnd - 2;
  }
}
