import { counted, someOf } from '../../support/words';
import type { FixedViolation, Report, ReportViolation } from '../model';
import { Matching } from './match';

/** What a check is compared with. */
export interface Baseline {
  /** A report's file, or a git reference. */
  source: string;
  reports: Report[];
}

function partnerOf(report: Report, all: readonly Report[], earlier: readonly Report[]): Report | undefined {
  const isSame = (a: Report, b: Report): boolean =>
    a.layout.file === b.layout.file && a.layout.topCell === b.layout.topCell;
  const unclaimed = earlier.filter((before) => !all.some((other) => isSame(other, before)));
  return (
    earlier.find((before) => isSame(report, before)) ??
    unclaimed.find((before) => before.layout.topCell === report.layout.topCell) ??
    (all.length === 1 && earlier.length === 1 ? earlier[0] : undefined)
  );
}

const checkedRules = ({ rules }: Report): Set<string> =>
  new Set(rules.filter(({ status }) => status !== 'skipped').map(({ id }) => id));

function differences(report: Report, before: Report): string[] {
  const notes = [];
  if (before.deck.name !== report.deck.name) {
    notes.push(`The baseline is from another deck: ${before.deck.name}, not ${report.deck.name}.`);
  } else if (before.deck.digest !== report.deck.digest) {
    notes.push(`The baseline is from another deck: the rules of ${report.deck.name} have changed since.`);
  }
  if (before.layout.topCell !== report.layout.topCell) {
    notes.push(`The baseline is from another top cell: ${before.layout.topCell}, not ${report.layout.topCell}.`);
  }
  const checkedBefore = checkedRules(before);
  const added = [...checkedRules(report)].filter((id) => !checkedBefore.has(id));
  if (added.length > 0) {
    notes.push(
      `The baseline did not check ${counted(added.length, 'rule')}, whose violations count as new: ${someOf(added)}.`,
    );
  }
  return notes;
}

function asFixed(violation: ReportViolation): FixedViolation {
  const { rule, severity, message, bbox, measured, limit, unit, relation, marker, owner } = violation;
  return {
    rule,
    severity,
    message,
    bbox,
    measured,
    limit,
    unit,
    relation,
    marker,
    cell: owner.cell,
    cellBbox: owner.bbox,
  };
}

function compare(report: Report, before: Report): void {
  const { partners, gone } = new Matching(report, before);
  for (const [violation, { before, change }] of partners) {
    if (change === 'same') violation.state = 'known';
    else violation.worsened = { measured: before.measured === violation.measured ? undefined : before.measured };
  }
  // A rule that did not run has fixed nothing.
  const checked = checkedRules(report);
  report.fixed = gone.filter(({ rule }) => checked.has(rule)).map(asFixed);
  report.notes.push(...differences(report, before));
}

/** Marks each violation as new or known, and lists those that are fixed. */
export function compareWithBaseline(reports: readonly Report[], baseline: Baseline): void {
  for (const report of reports) {
    report.baseline = { source: baseline.source };
    report.fixed = [];
    for (const violation of report.violations) violation.state = 'new';
    const before = partnerOf(report, reports, baseline.reports);
    if (before) compare(report, before);
    else if (baseline.reports.length > 0) {
      const cells = someOf(
        baseline.reports.map(({ layout }) => layout.topCell),
        3,
      );
      report.notes.push(`The baseline is from other top cells (${cells}), so all violations count as new.`);
    }
  }
}
