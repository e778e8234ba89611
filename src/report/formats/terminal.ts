import {
  type Column,
  joinBlocks,
  numberColumns,
  paragraph,
  PLAIN,
  type Style,
  table,
} from '../../support/terminal-text';
import { counted, describeBox, printable, withCommas } from '../../support/words';
import { hasFindings, stands, statusOf } from '../../gate/counts';
import { violationsOf } from '../../gate/lists';
import { type Fault, firstFixed, leadingFaults, violationsIn } from '../listing';
import type { Counts, Report } from '../../gate/model';
import {
  allNotes,
  countColumns,
  describeCause,
  describeFixed,
  describePlace,
  describeRun,
  describeSides,
  describeVerdict,
  labelOf,
} from '../wording';

export interface TextOptions {
  style?: Style;
  /** How many violations are spelled out. */
  show?: number;
  /** Only the notes and the verdict. */
  quiet?: boolean;
  /** The files that were written. */
  written?: readonly string[];
  /** The time to give in the verdict. */
  seconds?: number;
}

export const SHOWN_BY_DEFAULT = 10;
/** Fewer violations in one window are chance. */
const LEAST_IN_HOT_SPOT = 5;
const MAX_HOT_SPOTS = 3;
const MAX_FIXED = 3;
/** More rows in which nothing stands would bury those that matter. */
const MAX_SETTLED_ROWS = 10;
/** Of several top cells, this many get their details. */
const MAX_DETAILED = 5;

const standingIn = ({ counts }: Report): number => counts.errors + counts.warnings;

function countTable<Row extends { counts: Counts }>(
  entries: readonly Row[],
  [first, last]: [string, string],
  textOf: (entry: Row) => [string, string],
  style: Style,
): string[] {
  const all = entries.filter(hasFindings);
  const news = all.filter(({ counts }) => counts.errors + counts.warnings + counts.fixed > 0);
  const found = all.length - news.length > MAX_SETTLED_ROWS ? news : all;
  const rest = `${counted(all.length - found.length, first.toLowerCase())} with only known or waived violations not shown.`;
  const ending = found === all ? [] : paragraph(rest, style, '  ', style.colors.dim);
  if (found.length === 0) return ending;
  const { red, yellow, green, bold } = style.colors;
  const paints = { errors: red, warnings: yellow, known: String, waived: String, fixed: green };
  const counts = countColumns(found);
  const columns: Column[] = [
    { title: first, paint: bold },
    ...counts.map(({ key, title }) => ({ title, alignRight: true, paint: paints[key] })),
    { title: last },
  ];
  const rows = found.map((entry) => {
    const [name, text] = textOf(entry);
    return [name, ...counts.map(({ key }) => entry.counts[key]), text];
  });
  return [...table(columns, rows, style), ...ending];
}

function faultBlock({ violation, times }: Fault, report: Report, style: Style): string[] {
  const { red, yellow, bold, dim } = style.colors;
  const paint = !stands(violation) ? dim : violation.severity === 'error' ? red : yellow;
  const repeats = times > 1 ? dim(`  ${withCommas(times)} times, in copies of ${printable(violation.owner.cell)}`) : '';
  return [
    `${paint(bold(labelOf(violation)))} ${bold(printable(violation.rule))}${repeats}`,
    ...paragraph(describeCause(violation), style, '  '),
    ...paragraph(describePlace(violation, report), style, '  at   '),
    ...describeSides(violation, report).flatMap((side, index) =>
      paragraph(side, style, index === 0 ? '  from ' : '  and  '),
    ),
  ];
}

function faultBlocks(report: Report, show: number, style: Style): string[][] {
  const faults = leadingFaults(report, ['errors', 'warnings'], show);
  const left = standingIn(report) - violationsIn(faults);
  const more = `${counted(left, faults.length > 0 ? 'more violation' : 'violation')} not shown. See them with --show N, --html or --json.`;
  return [
    ...faults.map((fault) => faultBlock(fault, report, style)),
    left > 0 ? paragraph(more, style, '', style.colors.dim) : [],
  ];
}

function titled(title: string, lines: readonly string[], { colors }: Style): string[] {
  return lines.length === 0 ? [] : [colors.bold(title), ...lines];
}

function hotSpotBlock(report: Report, style: Style): string[] {
  const spots = (report.hotSpots ?? []).filter((spot) => spot.violations >= LEAST_IN_HOT_SPOT).slice(0, MAX_HOT_SPOTS);
  const lines = spots.map(({ bbox, violations }) => `  ${counted(violations, 'violation')} in ${describeBox(bbox)}`);
  return titled('Hot spots', lines, style);
}

function fixedBlock(report: Report, style: Style): string[] {
  const { fixed } = report.counts;
  const lines = firstFixed(report, MAX_FIXED).flatMap((gone) =>
    paragraph(`${gone.rule}: ${describeFixed(gone)}`, style, '  - '),
  );
  if (fixed > MAX_FIXED) lines.push(`  and ${withCommas(fixed - MAX_FIXED)} more`);
  return titled('Fixed', lines, style);
}

function waivedBlock(reports: readonly Report[], style: Style): string[] {
  const byReason = new Map<string, number>();
  for (const violations of reports.map(violationsOf)) {
    for (let index = 0; index < violations.length; index++) {
      const reason = violations.waivedAt(index)?.reason;
      if (reason !== undefined) byReason.set(reason, (byReason.get(reason) ?? 0) + 1);
    }
  }
  const lines = [...byReason].flatMap(([reason, count]) =>
    paragraph(`${counted(count, 'violation')}: ${reason}`, style, '  - '),
  );
  return titled('Waived', lines, style);
}

function profileBlocks({ profile, rules }: Report, style: Style): string[][] {
  if (!profile) return [];
  const { threads, strips, tiles, tilesSwept, rounds, phases } = profile;
  const work = [
    counted(threads, 'thread'),
    counted(strips, 'strip'),
    `${withCommas(tilesSwept)} of ${counted(tiles, 'tile')} swept`,
    counted(rounds, 'round'),
  ];
  const total = profile.rules.reduce((sum, { seconds }) => sum + seconds, 0) || 1;
  const found = new Map(rules.map(({ id, violations }) => [id, violations]));
  const ruleRows = profile.rules
    .toSorted((a, b) => b.seconds - a.seconds)
    .map(({ id, seconds, shapes }) => [
      id,
      seconds.toFixed(3),
      `${((100 * seconds) / total).toFixed(1)} %`,
      shapes,
      found.get(id) ?? 0,
    ]);
  return [
    titled(
      'Profile',
      paragraph(
        `${work.join(', ')}. A rule's time is summed over threads; shared work counts for the first rule that needs it.`,
        style,
        '  ',
      ),
      style,
    ),
    table(
      [{ title: 'Phase' }, ...numberColumns('Seconds')],
      phases.map(({ name, seconds }) => [name, seconds.toFixed(3)]),
      style,
    ),
    table([{ title: 'Rule' }, ...numberColumns('Seconds', 'Share', 'Shapes', 'Violations')], ruleRows, style),
  ];
}

function reportBlocks(report: Report, show: number, style: Style): string[][] {
  return [
    paragraph(describeRun(report), style, '', style.colors.bold),
    countTable(report.rules, ['Rule', 'Requirement'], (rule) => [rule.id, rule.requirement], style),
    ...faultBlocks(report, show, style),
    hotSpotBlock(report, style),
    fixedBlock(report, style),
    ...profileBlocks(report, style),
  ];
}

function overviewBlocks(reports: readonly Report[], show: number, style: Style): string[][] {
  const detailed = reports
    .filter((report) => standingIn(report) > 0)
    .sort((a, b) => Number(b.status === 'failed') - Number(a.status === 'failed'))
    .slice(0, show > SHOWN_BY_DEFAULT ? show : MAX_DETAILED);
  const shown = reports.filter((report) => report.profile).length > 0 ? reports : detailed;
  const left = reports.filter((report) => standingIn(report) > 0 && !shown.includes(report)).length;
  const more = `${counted(left, 'more top cell')} with violations not shown. See them with --top CELL, --html or --json.`;
  return [
    ...shown.flatMap((report) => reportBlocks(report, Math.ceil(show / Math.max(1, detailed.length)), style)),
    left > 0 ? paragraph(more, style, '', style.colors.dim) : [],
    paragraph(`${counted(reports.length, 'top cell')}, deck ${reports[0].deck.name}`, style, '', style.colors.bold),
    countTable(reports, ['Top cell', 'Layout'], ({ layout }) => [layout.topCell, layout.file], style),
  ];
}

/** What the command line prints. The verdict comes last, where the eye rests. */
export function renderText(reports: readonly Report[], options: TextOptions = {}): string {
  const { style = PLAIN, show = SHOWN_BY_DEFAULT, quiet, written = [], seconds } = options;
  const { red, green, bold, dim } = style.colors;
  const details = (): string[][] => [
    ...(reports.length === 1 ? reportBlocks(reports[0], show, style) : overviewBlocks(reports, show, style)),
    waivedBlock(reports, style),
  ];
  const files = written.filter((file) => file !== '-');
  const verdict =
    statusOf(reports) === 'passed' ? green(`✓ ${describeVerdict(reports)}`) : red(`✗ ${describeVerdict(reports)}`);
  return joinBlocks([
    ...(quiet ? [] : details()),
    titled(
      'Notes',
      allNotes(reports).flatMap((note) => paragraph(note, style, '  - ')),
      style,
    ),
    [
      ...(files.length > 0 && !quiet ? paragraph(`Wrote ${files.join(', ')}`, style) : []),
      bold(verdict) + (seconds === undefined ? '' : dim(` (${seconds.toFixed(seconds < 10 ? 2 : 1)} s)`)),
    ],
  ]);
}
