// Chooses what a format lists when it cannot list everything.
import { groupBy } from '../support/group';
import { type Standing, standingOf, STANDINGS } from '../gate/counts';
import { fixedOf, violationsOf } from '../gate/lists';
import { foldKeys } from './fold';
import type { FixedViolation, Report, ReportRule, ReportViolation } from '../gate/model';

export interface RuleListing {
  rule: ReportRule;
  /** Those that stand come first, so a cap drops them last. */
  violations: ReportViolation[];
  fixed: FixedViolation[];
}

/** The items at the first `most` indices of each rule. */
function firstOfEachRule<Item>(
  list: { at(index: number): Item; ruleAt(index: number): string },
  indices: Iterable<number>,
  most: number,
  taken = new Map<string, Item[]>(),
): Map<string, Item[]> {
  for (const index of indices) {
    const rule = list.ruleAt(index);
    const items = taken.get(rule) ?? [];
    if (items.length === 0) taken.set(rule, items);
    if (items.length < most) items.push(list.at(index));
  }
  return taken;
}

/** One entry for each rule of the deck, with at most `most` violations and as many fixed ones. */
export function listByRule(report: Report, most: number): RuleListing[] {
  const [all, gone] = [violationsOf(report), fixedOf(report)];
  const violations = new Map<string, ReportViolation[]>();
  for (const standing of STANDINGS) firstOfEachRule(all, all.indicesOf(standing), most, violations);
  const fixed = firstOfEachRule(gone, new Array(gone.length).keys(), most);
  return report.rules.map((rule) => ({
    rule,
    violations: violations.get(rule.id) ?? [],
    fixed: fixed.get(rule.id) ?? [],
  }));
}

/** The first of a report's fixed violations. */
export function firstFixed(report: Report, most: number): FixedViolation[] {
  const fixed = fixedOf(report);
  return Array.from({ length: Math.min(most, fixed.length) }, (_, index) => fixed.at(index));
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

export interface Fault {
  violation: ReportViolation;
  /** How many violations it stands for: one for each placement of its cell. */
  times: number;
  /** False where all of them are in one placement, and only share their box. */
  isInCopies?: boolean;
}

/** The most urgent `most` of the faults, spread over the rules. */
export function thinOut(faults: readonly Fault[], most: number): Fault[] {
  const groups = groupBy(faults, (fault) => standingOf(fault.violation));
  return STANDINGS.reduce((chosen: Fault[], standing) => {
    const rules = groupBy(groups.get(standing) ?? [], (fault) => fault.violation.rule);
    return chosen.concat(takeInTurns([...rules.values()], most - chosen.length));
  }, []);
}

/** The most urgent distinct faults among the violations with these standings, spread over the rules. */
export function leadingFaults(report: Report, standings: readonly Standing[], most: number, perRule = most): Fault[] {
  return thinOut(firstFaults(report, standings, Math.min(most, perRule)), most);
}

/** Up to `room` distinct faults of each rule and standing. */
export function firstFaults(report: Report, standings: readonly Standing[], room: number): Fault[] {
  const violations = violationsOf(report);
  const keyOf = foldKeys();
  return (room > 0 ? standings : []).flatMap((standing) => {
    const byRule = new Map<string, { places: Set<number>; faults: Map<string, Fault> }>();
    for (const index of violations.indicesOf(standing)) {
      const violation = violations.at(index);
      const ofRule = byRule.get(violation.rule) ?? { places: new Set(), faults: new Map() };
      if (ofRule.faults.size === 0) byRule.set(violation.rule, ofRule);
      // A key costs time, so it is made only at the places that can be shown.
      const [x, y] = violation.owner.bbox;
      const place = Math.round(x * 1e4) * 1e6 + Math.round(y * 1e4);
      if (ofRule.faults.size < room) ofRule.places.add(place);
      else if (!ofRule.places.has(place)) continue;
      const key = keyOf(violation);
      const fault = ofRule.faults.get(key);
      if (fault) {
        fault.times++;
        fault.isInCopies ||= violation.owner.placement !== fault.violation.owner.placement;
      } else if (ofRule.faults.size < room) ofRule.faults.set(key, { violation, times: 1 });
    }
    return [...byRule.values()].flatMap((ofRule) => [...ofRule.faults.values()]);
  });
}

export function violationsIn(faults: readonly Fault[]): number {
  return faults.reduce((sum, fault) => sum + fault.times, 0);
}
