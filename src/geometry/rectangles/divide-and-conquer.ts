import { sortedOrder } from '../sorted-order';
import type { RankedBoxes, ReportPair, Sweep } from './ranks';

/** Matches items with probes that all lie within their reach in x. Both lists are sorted by rank. */
type Conquer = (items: Int32Array, probes: Int32Array) => void;

/** Reports each item whose bottom side meets the left side of a probe. */
export function divideCrossings(sweep: Sweep, report: ReportPair): void {
  divide(sweep, (items, probes) => {
    matchRanks(sweep.probes, probes, sweep.items, items, (probe, item) => report(item, probe));
  });
}

/** Reports each item that holds the lower left corner of a probe. */
export function divideEnclosures(sweep: Sweep, report: ReportPair): void {
  divide(sweep, (items, probes) => matchRanks(sweep.items, items, sweep.probes, probes, report));
}

/** Reports each of `holders` with each of `held` whose bottom lies in its interval, in one merge. */
function matchRanks(
  holderBoxes: RankedBoxes,
  holders: Int32Array,
  heldBoxes: RankedBoxes,
  held: Int32Array,
  report: ReportPair,
): void {
  let first = 0;
  for (let i = 0; i < holders.length && first < held.length; i++) {
    const holder = holders[i];
    while (first < held.length && heldBoxes.low[held[first]] < holderBoxes.low[holder]) first++;
    for (let j = first; j < held.length && heldBoxes.low[held[j]] <= holderBoxes.high[holder]; j++) {
      report(holderBoxes.id[holder], heldBoxes.id[held[j]]);
    }
  }
}

/**
 * Halves the probes by x again and again. An item that spans a whole slab is matched there and goes no deeper, so it
 * takes part in at most four slabs of each depth. Lists keep their order by rank, so nothing is sorted twice.
 */
function divide({ items, probes, firstProbe }: Sweep, conquer: Conquer): void {
  const probesByRank = sortedOrder(probes.low);
  const spare = new Int32Array(Math.max(items.id.length, probesByRank.length));
  const itemsAtDepth: Int32Array[] = [];

  function splitProbes(start: number, middle: number, end: number): void {
    let lower = start;
    let upper = 0;
    for (let i = start; i < end; i++) {
      if (probesByRank[i] < middle) probesByRank[lower++] = probesByRank[i];
      else spare[upper++] = probesByRank[i];
    }
    for (let i = 0; i < upper; i++) probesByRank[middle + i] = spare[i];
  }

  function visitSlab(start: number, end: number, candidates: Int32Array, count: number, depth: number): void {
    if ((itemsAtDepth[depth]?.length ?? 0) < count) itemsAtDepth[depth] = new Int32Array(count + (count >> 2));
    const partial = itemsAtDepth[depth];
    let partialCount = 0;
    let spanningCount = 0;
    for (let i = 0; i < count; i++) {
      const item = candidates[i];
      if (firstProbe[item] >= end || items.right[item] < probes.left[start]) continue;
      if (firstProbe[item] <= start && items.right[item] >= probes.left[end - 1]) spare[spanningCount++] = item;
      else partial[partialCount++] = item;
    }
    if (spanningCount > 0) conquer(spare.subarray(0, spanningCount), probesByRank.subarray(start, end));
    if (partialCount === 0) return;
    const middle = (start + end) >>> 1;
    splitProbes(start, middle, end);
    visitSlab(start, middle, partial, partialCount, depth + 1);
    visitSlab(middle, end, partial, partialCount, depth + 1);
  }

  if (probesByRank.length > 0) visitSlab(0, probesByRank.length, sortedOrder(items.low), items.id.length, 0);
}
