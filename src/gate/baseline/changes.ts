import { fixedOf, unjudgedCopyOf, violationsOf } from '../lists';
import type { FixedViolation, Report, ReportViolation } from '../model';
import { compareWithBaseline } from './compare';

/** What one check has found that the check before it had not, and the other way round. */
export interface Changes {
  /** With the report that each belongs to. One that has got worse is among them. */
  added: { violation: ReportViolation; report: Report }[];
  fixed: FixedViolation[];
}

/** Matches violations as a baseline does, but leaves the reports and their verdicts as they are. */
export function changesBetween(before: readonly Report[], now: readonly Report[]): Changes {
  const copies = now.map(unjudgedCopyOf);
  compareWithBaseline(copies, { source: '', reports: before.map(unjudgedCopyOf) });
  return {
    added: now.flatMap((report, at) => {
      const violations = violationsOf(report);
      const added = violationsOf(copies[at]).indicesOf('errors', 'warnings');
      return Array.from(added, (index) => ({ violation: violations.at(index), report }));
    }),
    fixed: copies.flatMap((copy) => [...fixedOf(copy)]),
  };
}
