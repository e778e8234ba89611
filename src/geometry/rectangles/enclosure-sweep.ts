import type { ReportPair, Sweep } from './ranks';

/** The rank intervals of the items that the sweep has reached. */
export interface IntervalStatus {
  add(item: number): void;
  /** Reports the items that hold `rank` and reach `x`, each with `probeId`. `x` never decreases. */
  stab(rank: number, x: number, probeId: number, report: ReportPair): void;
}

/** Point enclosure: reports each item that holds the lower left corner of a probe. */
export function sweepEnclosures({ probes, firstProbe }: Sweep, status: IntervalStatus, report: ReportPair): void {
  let entering = 0;
  for (let probe = 0; probe < probes.id.length; probe++) {
    for (; entering < firstProbe.length && firstProbe[entering] <= probe; entering++) status.add(entering);
    status.stab(probes.low[probe], probes.left[probe], probes.id[probe], report);
  }
}

/** The number of leaves of an implicit binary tree, in which node v has the children 2v and 2v + 1. */
export function leafCountFor(rankCount: number): number {
  return rankCount <= 1 ? 1 : 1 << (32 - Math.clz32(rankCount - 1));
}
