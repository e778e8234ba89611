import { basename } from 'node:path';
import { counted, someOf } from '../../support/words';
import type { FixedViolation, Report, ReportRule, ReportViolation } from '../model';
import type { JudgedList } from '../judged-list';
import { lazyListOf, setFixed, setViolations, violationsOf } from '../lists';
import { haveSameEvidence, scriptRulesOf } from '../same-fault';
import { matchViolations } from './match';
import { noRemarks, notesOn } from './remarks';

/** What a check is compared with. */
export interface Baseline {
  /** A report's file, or a git reference. */
  source: string;
  reports: Report[];
  /** What limits it. */
  notes?: string[];
}

/** Whether the layout of a present report has a top cell of that name. */
export type HasTopCell = (report: Report, name: string) => boolean;

/** The earlier report of each present one. None serves twice. */
function partnersOf(
  reports: readonly Report[],
  earlier: readonly Report[],
  hasTopCell: HasTopCell,
): Map<Report, Report> {
  const partners = new Map<Report, Report>();
  const free = new Set(earlier);
  const likenesses: ((a: Report['layout'], b: Report['layout']) => boolean)[] = [
    (a, b) => a.topCell === b.topCell && a.file === b.file,
    (a, b) => a.topCell === b.topCell && basename(a.file) === basename(b.file),
    (a, b) => a.topCell === b.topCell,
    // The top cell may have been renamed, unless the one of the old name is still there.
    (a, b) =>
      reports.length === 1 &&
      earlier.length === 1 &&
      basename(a.file) === basename(b.file) &&
      !hasTopCell(reports[0], b.topCell),
  ];
  for (const areAlike of likenesses) {
    for (const report of reports.filter((each) => !partners.has(each))) {
      const before = [...free].find(({ layout }) => areAlike(report.layout, layout));
      if (before && free.delete(before)) partners.set(report, before);
    }
  }
  return partners;
}

const checkedRules = ({ rules }: Report): Set<string> =>
  new Set(rules.filter(({ status }) => status !== 'skipped').map(({ id }) => id));

/** The rules that have kept their id, and none of the layers that they read. */
function replacedRules(report: Report, before: Report): Set<string> {
  const layersBefore = new Map(before.rules.map(({ id, layers }) => [id, layers]));
  const isReplaced = ({ id, layers }: ReportRule): boolean => {
    const former = layersBefore.get(id) ?? [];
    return former.length > 0 && !former.some((layer) => layers.includes(layer));
  };
  return new Set(report.rules.filter(isReplaced).map(({ id }) => id));
}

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

/** Why a violation of the baseline excuses nothing. Absent if it was accepted. */
function objectionTo(violations: JudgedList, index: number, { failOn }: Report): 'waived' | 'failed' | undefined {
  const standing = violations.standingAt(index);
  if (standing === 'waived') return 'waived';
  const fails = standing === 'errors' || (standing === 'warnings' && failOn === 'warning');
  return fails && violations.stateAt(index) === 'new' ? 'failed' : undefined;
}

/** Why the earlier marker of a script says nothing on this one. */
function objectionToMarker(now: ReportViolation, before: ReportViolation): 'changed' | 'unproven' | undefined {
  if (haveSameEvidence(now, before)) return undefined;
  if (before.evidence !== undefined) return 'changed';
  // Reports were once written without evidence. A measure and the layers at the edges come near to it.
  const layersOf = ({ sides }: ReportViolation): string =>
    String(sides.flatMap(({ layer, contributes }) => (contributes ? [] : layer)).sort());
  const areMeasured = now.measured !== undefined && before.measured !== undefined;
  return areMeasured && layersOf(now) === layersOf(before) ? undefined : 'unproven';
}

function compare(report: Report, before: Report): void {
  const [violations, earlier] = [violationsOf(report), violationsOf(before)];
  const remarks = noRemarks();
  const [replaced, ofScripts] = [replacedRules(report, before), scriptRulesOf(report)];
  const { earlier: leftOver, doubtedRules } = matchViolations(report, before, ({ index, partner, change, isGuess }) => {
    const rule = earlier.ruleAt(partner);
    if (earlier.isWithdrawn(partner) || replaced.has(rule)) return;
    if (change === 'worse') {
      const { measured } = earlier.at(partner);
      return violations.setState(index, 'new', measured === violations.at(index).measured ? {} : { measured });
    }
    const objection =
      (ofScripts.has(rule) ? objectionToMarker(violations.at(index), earlier.at(partner)) : undefined) ??
      objectionTo(earlier, partner, before);
    const isWaived = violations.standingAt(index) === 'waived';
    if (objection === undefined || (objection === 'waived' && isWaived)) violations.setState(index, 'known');
    if (isWaived) return;
    if (objection) remarks[objection]++;
    else if (isGuess) remarks[before.copies === undefined ? 'guessedMove' : 'guessedShift']++;
  });
  // A rule that did not run has fixed nothing.
  const checked = checkedRules(report);
  const gone = leftOver.filter((index) => checked.has(earlier.ruleAt(index)));
  setFixed(
    report,
    lazyListOf(
      gone.length,
      (at) => asFixed(earlier.at(gone[at])),
      (at) => earlier.ruleAt(gone[at]),
    ),
  );
  const standing = violations.indicesOf('errors', 'warnings');
  if (doubtedRules.size > 0)
    remarks.lost = standing.filter((index) => doubtedRules.has(violations.ruleAt(index))).length;
  report.notes.push(...differences(report, before), ...notesOn(remarks));
  if (before.copies === undefined && gone.length > 0 && standing.length > 0) {
    report.notes.push(
      'The baseline is of an older kind, against which a fault that has moved with its cell may count as new.',
    );
  }
}

/** Marks each violation as new or known, and lists those that are fixed. Waivers come first. */
export function compareWithBaseline(
  reports: readonly Report[],
  baseline: Baseline,
  hasTopCell: HasTopCell = () => false,
): void {
  const partners = partnersOf(reports, baseline.reports, hasTopCell);
  for (const report of reports) {
    const violations = violationsOf(report);
    for (let index = 0; index < violations.length; index++) violations.setState(index, 'new');
    setViolations(report, violations);
    report.baseline = { source: baseline.source };
    report.fixed = [];
    report.notes.push(...(baseline.notes ?? []));
    const before = partners.get(report);
    if (before) compare(report, before);
    else if (baseline.reports.length > 0) {
      const cells = baseline.reports.map(({ layout }) => layout.topCell);
      report.notes.push(`The baseline is from other top cells (${someOf(cells, 3)}), so all violations count as new.`);
    }
  }
}
