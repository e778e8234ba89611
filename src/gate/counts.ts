import type { Standing } from './judged-list';
import { fixedOf, violationsOf } from './lists';
import type { Counts, Report, ReportViolation } from './model';

export type { Standing };

/** The most urgent first. */
export const STANDINGS: readonly Standing[] = ['errors', 'warnings', 'known', 'waived'];

export function standingOf({ waived, state, severity }: ReportViolation): Standing {
  if (waived) return 'waived';
  if (state === 'known') return 'known';
  return severity === 'warning' ? 'warnings' : 'errors';
}

export function stands(violation: ReportViolation): boolean {
  return !violation.waived && violation.state !== 'known';
}

export function noCounts(): Counts {
  return { total: 0, errors: 0, warnings: 0, waived: 0, known: 0, fixed: 0 };
}

export function sumCounts(parts: readonly { counts: Counts }[]): Counts {
  const sum = noCounts();
  for (const { counts } of parts) for (const key of Object.keys(sum) as (keyof Counts)[]) sum[key] += counts[key];
  return sum;
}

/** Whether a rule or a report has anything to list. */
export function hasFindings({ counts }: { counts: Counts }): boolean {
  return counts.total + counts.fixed > 0;
}

export function failingCount({ errors, warnings }: Counts, failOn: Report['failOn']): number {
  return failOn === 'warning' ? errors + warnings : errors;
}

export function statusOf(reports: readonly Report[]): Report['status'] {
  return reports.every((report) => report.status === 'passed') ? 'passed' : 'failed';
}

/** Sets the report's counts and status from its violations. */
export function tally(report: Report): void {
  const byRule = new Map(report.rules.map((rule) => [rule.id, (rule.counts = noCounts())]));
  const countsOf = (rule: string): Counts => {
    const counts = byRule.get(rule);
    if (!counts) throw new Error(`a violation names the rule "${rule}", which the report lacks`);
    return counts;
  };
  const [violations, fixed] = [violationsOf(report), fixedOf(report)];
  for (let index = 0; index < violations.length; index++) {
    const counts = countsOf(violations.ruleAt(index));
    counts.total++;
    counts[violations.standingAt(index)]++;
  }
  for (let index = 0; index < fixed.length; index++) countsOf(fixed.ruleAt(index)).fixed++;
  report.counts = sumCounts(report.rules);
  report.status = failingCount(report.counts, report.failOn) > 0 ? 'failed' : 'passed';
}
