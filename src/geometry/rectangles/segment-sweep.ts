import { BitTree } from './bit-tree';
import type { ReportPair, Sweep } from './ranks';

/**
 * The orthogonal segment sweep: reports each item whose bottom side meets the left side of a probe.
 * An item that the sweep has passed is dropped when it is next found, which saves sorting the right sides.
 */
export function sweepCrossings({ items, probes, firstProbe, rankCount }: Sweep, report: ReportPair): void {
  const status = new BitTree(rankCount);
  const itemAt = new Int32Array(rankCount);
  let entering = 0;
  for (let probe = 0; probe < probes.id.length; probe++) {
    for (; entering < firstProbe.length && firstProbe[entering] <= probe; entering++) {
      status.add(items.low[entering]);
      itemAt[items.low[entering]] = entering;
    }
    const x = probes.left[probe];
    const high = probes.high[probe];
    for (let rank = status.next(probes.low[probe], high); rank >= 0; rank = status.next(rank + 1, high)) {
      const item = itemAt[rank];
      if (items.right[item] < x) status.delete(rank);
      else report(items.id[item], probes.id[probe]);
    }
  }
}
