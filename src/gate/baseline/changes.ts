import type { FixedViolation, Report, ReportViolation } from '../model';
import { compareWithBaseline } from './compare';

/** What one check has found that the check before it had not, and the other way round. */
export interface Changes {
  /** With the report that each belongs to. One that has got worse is among them. */
  added: { violation: ReportViolation; report: Report }[];
  fixed: FixedViolation[];
}

/** Matches violations as a baseline does, but leaves the reports and their verdicts as they are. */
export function changesBetween(before: Report[], now: readonly Report[]): Changes {
  const copies = now.map((report) => ({
    ...report,
    notes: [],
    violations: report.violations.map((violation) => ({ ...violation })),
  }));
  compareWithBaseline(copies, { source: '', reports: before });
  return {
    added: now.flatMap((report, at) =>
      report.violations
        .filter((_, index) => copies[at].violations[index].state === 'new')
        .map((violation) => ({ violation, report })),
    ),
    fixed: copies.flatMap(({ fixed = [] }) => fixed),
  };
}
