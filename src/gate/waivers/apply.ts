import { groupBy } from '../../support/group';
import { patternMatcher } from '../../support/pattern';
import { counted, someOf } from '../../support/words';
import { boxFinder, holds } from '../../findings/places/box-finder';
import type { Report, ReportViolation, WaiverOutcome } from '../model';
import type { FiledWaiver } from './read';

/** Gives a search for the violations that a waiver covers in one report. */
function coverFinder(report: Report): (waiver: FiledWaiver) => ReportViolation[] {
  const byRule = groupBy(report.violations, (violation) => violation.rule);
  let touching: ReturnType<typeof boxFinder<ReportViolation>> | undefined;
  return ({ rules, cells = [], region }) => {
    const isWaivedRule = patternMatcher(rules);
    if (region) {
      touching ??= boxFinder(report.violations, (violation) => violation.bbox, report.layout.dbu);
      return touching(region).filter(({ rule, bbox }) => isWaivedRule(rule) && holds(region, bbox));
    }
    const isWaivedCell = patternMatcher(cells);
    const isInside = new Uint8Array(report.placements.length);
    report.placements.forEach(({ cell, parent }, index) => {
      isInside[index] = Number((parent !== undefined && isInside[parent] === 1) || isWaivedCell(cell));
    });
    const liesInside = ({ placement }: { placement: number }): boolean => isInside[placement] === 1;
    return [...byRule]
      .filter(([rule]) => isWaivedRule(rule))
      .flatMap(([, violations]) =>
        violations.filter(({ owner, sides }) => liesInside(owner) && sides.every(liesInside)),
      );
  };
}

function noteOn(outcome: WaiverOutcome, namesRule: boolean): string[] {
  const { file, line, rules, cells, status, expires, violations } = outcome;
  const name = `The waiver at ${file}:${line} (${someOf(rules, 3)} in ${cells ? someOf(cells, 3) : 'a region'})`;
  if (status === 'expired')
    return [`${name} expired on ${expires}. It would cover ${counted(violations, 'violation')}.`];
  if (status !== 'unused') return [];
  return [`${name} is unused: ${namesRule ? 'it covers no violation' : 'the deck has no such rule'}.`];
}

/**
 * Marks the violations that waivers cover, and records what became of each waiver. One that is used under any top cell
 * counts as used in all reports. `today` is YYYY-MM-DD.
 */
export function applyWaivers(reports: readonly Report[], waivers: readonly FiledWaiver[], today: string): void {
  const finders = new Map(reports.map((report) => [report, coverFinder(report)]));
  const notes: string[] = [];
  const outcomes = waivers.map((waiver) => {
    const { reason, expires, top = '*' } = waiver;
    const isExpired = expires !== undefined && expires < today;
    const [isItsTop, isItsRule] = [patternMatcher([top]), patternMatcher(waiver.rules)];
    const concerned = reports.filter((report) => isItsTop(report.layout.topCell));
    const covered = concerned.flatMap((report) => finders.get(report)?.(waiver) ?? []);
    const waived = { reason, expires };
    if (!isExpired) for (const violation of covered) violation.waived ??= waived;

    const rules = reports[0].rules.filter(({ id }) => isItsRule(id));
    const isIdle = concerned.length === 0 || (rules.length > 0 && rules.every(({ status }) => status === 'skipped'));
    const status = isExpired ? 'expired' : covered.length > 0 ? 'used' : isIdle ? 'idle' : 'unused';
    const outcome: WaiverOutcome = { ...waiver, status, violations: covered.length };
    notes.push(...noteOn(outcome, rules.length > 0));
    return outcome;
  });
  for (const report of reports) {
    report.waivers = outcomes;
    report.notes = report.notes.concat(notes);
  }
}
