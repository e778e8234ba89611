import { column, firstAbove, gather, sortedOrder } from '../sorted-order';

export type ReportPair = (a: number, b: number) => void;

/**
 * Boxes in the order of their left sides, with y replaced by ranks. Each box's bottom has a rank of its own, so the
 * sweeps meet no ties, however many coordinates are shared.
 */
export interface RankedBoxes {
  /** The index that the caller knows the box by. */
  id: Int32Array;
  left: Int32Array;
  right: Int32Array;
  /** The rank of the box's bottom among all bottoms. */
  low: Int32Array;
  /** The rank of the last bottom that is not above the box's top. */
  high: Int32Array;
}

/** A sweep from left to right. Each probe is looked up among the items that have entered and reach its left side. */
export interface Sweep {
  items: RankedBoxes;
  probes: RankedBoxes;
  /** For each item, the first probe that may meet it. */
  firstProbe: Int32Array;
  rankCount: number;
}

/** Finds one kind of pair and reports the ids of its item and its probe. */
export type Search = (sweep: Sweep, report: ReportPair) => void;

function rankHeights(boxes: Int32Array): { low: Int32Array; high: Int32Array } {
  const bottoms = column(boxes, 4, 1);
  const order = sortedOrder(bottoms);
  const highs = ranksOfTops(gather(bottoms, order), gather(column(boxes, 4, 3), order));
  const low = new Int32Array(order.length);
  const high = new Int32Array(order.length);
  for (let rank = 0; rank < order.length; rank++) {
    low[order[rank]] = rank;
    high[order[rank]] = highs[rank];
  }
  return { low, high };
}

/** Replaces each top by its rank among the sorted bottoms. Most boxes are low, so the search gallops from the bottom. */
function ranksOfTops(bottoms: Int32Array, tops: Int32Array): Int32Array {
  const count = bottoms.length;
  for (let rank = 0; rank < count; rank++) {
    let step = 16;
    while (rank + step < count && bottoms[rank + step] <= tops[rank]) step *= 4;
    tops[rank] = firstAbove(bottoms, tops[rank], rank, Math.min(count, rank + step)) - 1;
  }
  return tops;
}

function inSweepOrder(boxes: Int32Array, low: Int32Array, high: Int32Array): RankedBoxes {
  const lefts = column(boxes, 4, 0);
  const id = sortedOrder(lefts);
  const right = gather(column(boxes, 4, 2), id);
  return { id, left: gather(lefts, id), right, low: gather(low, id), high: gather(high, id) };
}

/** The sweep in which each box is probed against those before it. */
export function sweepWithin(boxes: Int32Array): Sweep {
  const { low, high } = rankHeights(boxes);
  const ranked = inSweepOrder(boxes, low, high);
  const firstProbe = new Int32Array(low.length);
  for (let item = 0; item < low.length; item++) firstProbe[item] = item + 1;
  return { items: ranked, probes: ranked, firstProbe, rankCount: low.length };
}

/** Ranks two sets together. Among equal bottoms, those of `first` rank lower. */
export function rankTogether(first: Int32Array, second: Int32Array): [RankedBoxes, RankedBoxes] {
  const both = new Int32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  const { low, high } = rankHeights(both);
  const split = first.length / 4;
  return [inSweepOrder(first, low, high), inSweepOrder(second, low.subarray(split), high.subarray(split))];
}

/** The sweep over two sets that were ranked together. `ties` says whether equal left sides meet. */
export function sweepBetween(items: RankedBoxes, probes: RankedBoxes, ties: 'meet' | 'miss'): Sweep {
  const firstProbe = new Int32Array(items.id.length);
  const gap = ties === 'meet' ? 0 : 1;
  let probe = 0;
  for (let item = 0; item < firstProbe.length; item++) {
    while (probe < probes.left.length && probes.left[probe] < items.left[item] + gap) probe++;
    firstProbe[item] = probe;
  }
  return { items, probes, firstProbe, rankCount: items.id.length + probes.id.length };
}
