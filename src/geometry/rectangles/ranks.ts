import { column, firstAbove, gather, sortedOrder } from '../sorted-order';
import type { Slab } from './slabs';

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

/** `ties` says which of two equal bottoms ranks lower: that of the box that the sweep meets earlier, or later. */
export function rankSlab({ boxes, ids }: Slab, ties: 'earlier' | 'later' = 'earlier'): RankedBoxes {
  const bottoms = column(boxes, 4, 1);
  const order = ties === 'earlier' ? sortedOrder(bottoms) : sortedOrder(bottoms.map((y) => ~y)).reverse();
  const highs = ranksOfTops(gather(bottoms, order), gather(column(boxes, 4, 3), order));
  const low = new Int32Array(order.length);
  const high = new Int32Array(order.length);
  for (let rank = 0; rank < order.length; rank++) {
    low[order[rank]] = rank;
    high[order[rank]] = highs[rank];
  }
  return { id: ids, left: column(boxes, 4, 0), right: column(boxes, 4, 2), low, high };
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

/** The sweep in which each box that starts in the slab is probed against those before it. */
export function sweepWithin(boxes: RankedBoxes, carried: number): Sweep {
  const rankCount = boxes.id.length;
  const firstProbe = new Int32Array(rankCount);
  for (let item = carried; item < rankCount; item++) firstProbe[item] = item + 1 - carried;
  return { items: boxes, probes: mapFields(boxes, (values) => values.subarray(carried)), firstProbe, rankCount };
}

/** The same for two sets that were joined into one: the ids from `split` on are the second set's. */
export function sweepBetween(boxes: RankedBoxes, carried: number, split: number, probing: 'first' | 'second'): Sweep {
  const rankCount = boxes.id.length;
  const items = new Int32Array(rankCount);
  const probes = new Int32Array(rankCount);
  const firstProbe = new Int32Array(rankCount);
  let itemCount = 0;
  let probeCount = 0;
  for (let box = 0; box < rankCount; box++) {
    if (boxes.id[box] < split !== (probing === 'first')) {
      firstProbe[itemCount] = probeCount;
      items[itemCount++] = box;
    } else if (box >= carried) {
      probes[probeCount++] = box;
    }
  }
  return {
    items: mapFields(boxes, (values) => gather(values, items.subarray(0, itemCount))),
    probes: mapFields(boxes, (values) => gather(values, probes.subarray(0, probeCount))),
    firstProbe: firstProbe.subarray(0, itemCount),
    rankCount,
  };
}

function mapFields({ id, left, right, low, high }: RankedBoxes, map: (values: Int32Array) => Int32Array): RankedBoxes {
  return { id: map(id), left: map(left), right: map(right), low: map(low), high: map(high) };
}
