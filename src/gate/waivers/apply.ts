import type { Box } from '../../findings/model';
import { boxFinder, holds } from '../../findings/places/box-finder';
import { patternMatcher } from '../../support/matching/pattern';
import { counted, someOf } from '../../support/words';
import type { JudgedList } from '../judged-list';
import { setViolations, violationsOf } from '../lists';
import type { Report, Waiver, WaiverOutcome } from '../model';
import { type CheckAlone, OwnFaults, placementsAt } from './cells';
import type { FiledWaiver } from './read';

/** The report of a top cell, and the way to ask more about its layout. */
export interface Examined {
  report: Report;
  checkAlone: CheckAlone;
  /** Gives a test of whether a box lies in or near a placement of one of these cells. */
  nearCells?: (cells: ReadonlySet<string>) => (box: Box) => boolean;
  /** The names of all top cells of its layout. */
  topCells?: readonly string[];
  /** The layouts that a script has read beside it. */
  furtherLayouts?: readonly string[];
}

/** A waiver at work in one report. */
interface Claim {
  waiver: Waiver;
  /** Those of its rules that have violations. */
  rules: Set<string>;
  isItsCell(name: string): boolean;
  /** The indices of the violations that it covers. */
  covered: number[];
}

/** The pattern of cells fits the top cell's name, or the region holds all of it. */
function coversTopCell({ cells = [], region }: Waiver, { layout }: Report): boolean {
  return region ? holds(region, layout.bbox) : patternMatcher(cells)(layout.topCell);
}

function coverRegions(claims: readonly Claim[], violations: JudgedList, dbu: number): void {
  let touching: ((window: Box) => number[]) | undefined;
  for (const claim of claims) {
    const { region } = claim.waiver;
    if (!region) continue;
    touching ??= boxFinder([...new Array(violations.length).keys()], (index) => violations.bboxAt(index), dbu);
    const isCovered = (index: number): boolean =>
      claim.rules.has(violations.ruleAt(index)) && holds(region, violations.bboxAt(index));
    claim.covered = touching(region).filter(isCovered);
  }
}

async function coverCells(
  claims: readonly Claim[],
  violations: JudgedList,
  { report, checkAlone }: Examined,
): Promise<void> {
  const { placements, layout } = report;
  const byCell = new Map<string, Claim[]>();
  const claimsOn = (cell: string): Claim[] => {
    const found = byCell.get(cell) ?? claims.filter((claim) => claim.isItsCell(cell));
    byCell.set(cell, found);
    return found;
  };
  const rulesOf = (some: readonly Claim[]): string[] => [...new Set(some.flatMap(({ rules }) => [...rules]))];
  const claimedRules = new Set(rulesOf(claims.filter(({ waiver }) => waiver.cells)));
  const own = new OwnFaults(report, checkAlone);

  for (let index = 0; index < violations.length; index++) {
    const rule = violations.ruleAt(index);
    if (!claimedRules.has(rule)) continue;
    const openOn = (cell: string): Claim[] =>
      claimsOn(cell).filter(({ rules, covered }) => rules.has(rule) && covered.at(-1) !== index);
    for (const { covered } of openOn(layout.topCell)) covered.push(index);
    const violation = violations.at(index);
    for (const placement of placementsAt(violation, placements)) {
      const { cell } = placements[placement];
      const open = openOn(cell);
      if (open.length === 0) continue;
      if (!own.isChecked(cell)) await own.check(cell, rulesOf(claimsOn(cell)));
      if (own.causes(placement, violation)) for (const { covered } of open) covered.push(index);
    }
  }
}

/** Marks what the waivers that hold cover in one report. Gives for each waiver how many violations it fits. */
async function waiveIn(
  examined: Examined,
  waivers: readonly Waiver[],
  isInForce: (waiver: Waiver) => boolean,
): Promise<number[]> {
  const { report } = examined;
  const violations = violationsOf(report);
  const broken = report.rules.filter((rule) => rule.violations > 0).map(({ id }) => id);
  const claims = waivers.map((waiver): Claim => ({
    waiver,
    rules: new Set(concerns(waiver, report) ? broken.filter(patternMatcher(waiver.rules)) : []),
    isItsCell: patternMatcher(waiver.cells ?? []),
    covered: [],
  }));
  coverRegions(claims, violations, report.layout.dbu);
  await coverCells(claims, violations, examined);
  for (const { waiver, covered } of claims) {
    const waived = { reason: waiver.reason, expires: waiver.expires };
    if (isInForce(waiver)) for (const index of covered) violations.waive(index, waived);
  }
  setViolations(report, violations);
  return claims.map(({ covered }) => covered.length);
}

const concerns = ({ top = '*' }: Waiver, { layout }: Report): boolean => patternMatcher([top])(layout.topCell);

function nameOf({ file, line, rules, cells }: FiledWaiver): string {
  return `The waiver at ${file}:${line} (${someOf(rules, 3)} in ${cells ? someOf(cells, 3) : 'a region'})`;
}

function noteOn(outcome: WaiverOutcome, namesRule: boolean): string[] {
  const { status, expires, violations } = outcome;
  if (status === 'expired')
    return [`${nameOf(outcome)} expired on ${expires}. It would cover ${counted(violations, 'violation')}.`];
  if (status !== 'unused') return [];
  return [`${nameOf(outcome)} is unused: ${namesRule ? 'it covers no violation' : 'the deck has no such rule'}.`];
}

/**
 * Marks the violations that waivers cover, and records what became of each waiver. One that is used under any top cell
 * counts as used in all reports. `today` is YYYY-MM-DD.
 */
export async function applyWaivers(
  all: readonly Examined[],
  waivers: readonly FiledWaiver[],
  today: string,
): Promise<void> {
  const reports = all.map(({ report }) => report);
  const isInForce = ({ expires }: Waiver): boolean => expires === undefined || expires >= today;
  const counts: number[][] = [];
  for (const examined of all) counts.push(await waiveIn(examined, waivers, isInForce));

  const notes: string[] = [];
  const outcomes = waivers.map((waiver, number) => {
    const violations = counts.reduce((sum, ofReport) => sum + ofReport[number], 0);
    const isItsRule = patternMatcher(waiver.rules);
    const rules = reports
      .filter((report) => concerns(waiver, report))
      .map((report) => report.rules.filter(({ id }) => isItsRule(id)));
    const isIdle = rules.every(
      (ofReport) => ofReport.length > 0 && ofReport.every(({ status }) => status === 'skipped'),
    );
    const status = !isInForce(waiver) ? 'expired' : violations > 0 ? 'used' : isIdle ? 'idle' : 'unused';
    const outcome: WaiverOutcome = { ...waiver, status, violations };
    notes.push(...noteOn(outcome, rules.flat().length > 0));
    return outcome;
  });
  for (const report of reports) {
    const sweeping = waivers.filter(
      (waiver) => isInForce(waiver) && concerns(waiver, report) && coversTopCell(waiver, report),
    );
    const { topCell } = report.layout;
    report.waivers = outcomes;
    report.notes = [
      ...sweeping.map((waiver) => `${nameOf(waiver)} covers the whole top cell ${topCell}, so its rules cannot fail.`),
      ...report.notes,
      ...notes,
    ];
  }
}

/** Marks all that these waivers cover or once covered, in the reports of an earlier state. */
export async function markOnceWaived(all: readonly Examined[], waivers: readonly Waiver[]): Promise<void> {
  for (const examined of all) await waiveIn(examined, waivers, () => true);
}
