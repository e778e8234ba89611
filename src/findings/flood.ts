import { floodError, isFlood } from '../engine/limits';
import type { Found } from '../engine/model/faults';
import type { Flood } from '../engine/run/flood';
import type { PlanRule } from '../plan/plan';

/** Their tiles deliver parts of edges, or candidates of which some are dropped later. */
const COUNTED_EARLY: ReadonlySet<PlanRule['check']> = new Set([
  'angle',
  'antenna',
  'edgeLength',
  'forbiddenEdges',
  'output',
]);

function isCountedEarly(rule: PlanRule): boolean {
  const isSifted = 'options' in rule && (rule.options?.net ?? rule.options?.polygons) !== undefined;
  const isWide = 'widerThan' in rule && rule.widerThan !== undefined;
  return COUNTED_EARLY.has(rule.check) || isSifted || isWide || rule.exceptAcross !== undefined;
}

/** Ends a run that has too many violations to hold, and says how many each rule has. */
export function refuseFloodOf(rules: readonly PlanRule[], found: readonly (Found | undefined)[], flood: Flood): void {
  const counts = rules.map((rule, i) => {
    const unlisted = flood.unlisted(i) + (found[i]?.unlisted ?? 0);
    const count = (found[i]?.faults.length ?? 0) + unlisted;
    return { id: rule.id, count, isRough: unlisted > 0 && isCountedEarly(rule) };
  });
  const total = Math.max(
    flood.counted,
    counts.reduce((sum, { count }) => sum + count, 0),
  );
  if (isFlood(total)) throw floodError(total, counts);
}
