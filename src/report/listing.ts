// Chooses what a format lists when it cannot list everything.
import { groupBy } from '../support/group';
import { standingOf, STANDINGS } from '../gate/counts';
import { type Fold, foldViolations } from './fold';
import type { FixedViolation, Report, ReportRule, ReportViolation } from '../gate/model';

export interface RuleListing {
  rule: ReportRule;
  /** Those that stand come first, so a cap drops them last. */
  violations: ReportViolation[];
  fixed: FixedViolation[];
}

function byUrgency(violations: readonly ReportViolation[]): ReportViolation[][] {
  const groups = groupBy(violations, standingOf);
  return STANDINGS.map((standing) => groups.get(standing) ?? []);
}

/** One entry for each rule of the deck, with at most `most` violations and as many fixed ones. */
export function listByRule(report: Report, most: number): RuleListing[] {
  const violations = groupBy(report.violations, (violation) => violation.rule);
  const fixed = groupBy(report.fixed ?? [], (violation) => violation.rule);
  return report.rules.map((rule) => ({
    rule,
    violations: byUrgency(violations.get(rule.id) ?? [])
      .flatMap((group) => group.slice(0, most))
      .slice(0, most),
    fixed: (fixed.get(rule.id) ?? []).slice(0, most),
  }));
}

/** Up to `most` items, taken from the groups in turns, so that no group crowds out another. Each keeps its order. */
export function takeInTurns<Item>(groups: readonly (readonly Item[])[], most: number): Item[] {
  const taken = groups.map(() => 0);
  let open = groups.map((_, index) => index);
  let left = most;
  while (left > 0 && (open = open.filter((index) => taken[index] < groups[index].length)).length > 0) {
    for (const index of open.slice(0, left)) taken[index]++;
    left -= open.length;
  }
  return groups.flatMap((group, index) => group.slice(0, taken[index]));
}

/** Folding costs memory for each distinct fault, so of a long list only the places that can be shown are folded. */
function leadingFolds(violations: readonly ReportViolation[], most: number): Fold[] {
  const places = new Set<number>();
  const candidates = violations.filter(({ owner }) => {
    const place = Math.round(owner.bbox[0] * 1e4) * 1e6 + Math.round(owner.bbox[1] * 1e4);
    if (places.size < most) places.add(place);
    return places.has(place);
  });
  return foldViolations(candidates).slice(0, most);
}

export interface Fault {
  violation: ReportViolation;
  /** How many violations it stands for: one for each placement of its cell. */
  times: number;
}

/** The most urgent `most` of the faults, spread over the rules. */
export function thinOut(faults: readonly Fault[], most: number): Fault[] {
  const groups = groupBy(faults, (fault) => standingOf(fault.violation));
  return STANDINGS.reduce((chosen: Fault[], standing) => {
    const rules = groupBy(groups.get(standing) ?? [], (fault) => fault.violation.rule);
    return chosen.concat(takeInTurns([...rules.values()], most - chosen.length));
  }, []);
}

/** The most urgent distinct faults, spread over the rules. */
export function leadingFaults(violations: readonly ReportViolation[], most: number, perRule = most): Fault[] {
  const faults = byUrgency(violations)
    .flatMap((group) => [...groupBy(group, (violation) => violation.rule).values()])
    .flatMap((ofRule) => leadingFolds(ofRule, Math.min(most, perRule)))
    .map(({ first, members }) => ({ violation: first, times: members.length }));
  return thinOut(faults, most);
}

export function violationsIn(faults: readonly Fault[]): number {
  return faults.reduce((sum, fault) => sum + fault.times, 0);
}
