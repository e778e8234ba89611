import { basename } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { joinBlocks, paragraph, PLAIN, type Style } from '../../support/terminal-text';
import { counted, describeBox, printable, withCommas } from '../../support/words';
import { withoutId } from '../../page/words';
import { stands, statusOf } from '../../gate/counts';
import { violationsOf } from '../../gate/lists';
import { type Fault, firstFaults, firstFixed, thinOut, violationsIn } from '../listing';
import type { Report, ReportRule } from '../../gate/model';
import {
  allNotes,
  describeCause,
  describeFixed,
  describeIdle,
  describePlace,
  describeRun,
  describeSides,
  describeVerdict,
  labelOf,
} from '../wording';
import { profileBlocks } from './terminal-profile';
import { byCount, countTable, standingIn } from './terminal-table';

export interface TextOptions {
  style?: Style;
  /** How many violations are spelled out, beside all broken rules. If absent, as much as fits `height`. */
  show?: number;
  /** The lines of the screen. */
  height?: number;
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
/** Of several top cells, this many get their details. */
const MAX_DETAILED = 5;

const USUAL_HEIGHT = 40;

type Screen = Required<Pick<TextOptions, 'style' | 'written'>>;

/** How much is said of one report. */
interface Room {
  rules: number;
  places: number;
  /** With one line for each rule, and at most one hot spot. */
  isBrief?: boolean;
}

/** The first that fits the screen is taken. */
const ROOMS: Room[] = [
  { rules: Infinity, places: SHOWN_BY_DEFAULT },
  ...[
    [30, 7],
    [20, 5],
    [15, 4],
    [12, 3],
    [8, 3],
    [8, 2],
    [5, 2],
    [5, 1],
    [3, 1],
  ].map(([rules, places]) => ({ rules, places, isBrief: true })),
];

/** The deck's own words come first. */
function describeRule({ id, check, description, requirement }: ReportRule): string {
  if (description === undefined || check === 'output') return withoutId(requirement, id);
  return `${description.replace(/\.?$/, '.')} ${requirement}`;
}

function faultBlock({ violation, times, isInCopies }: Fault, report: Report, style: Style): string[] {
  const { red, yellow, bold, dim } = style.colors;
  const { rule, owner, source } = violation;
  const paint = !stands(violation) ? dim : violation.severity === 'error' ? red : yellow;
  const asides = [
    ...(times > 1 ? [`${withCommas(times)} times${isInCopies ? `, in copies of ${owner.cell}` : ''}`] : []),
    ...(source ? [`${basename(source.file)}:${source.line}`] : []),
  ];
  return [
    `${paint(bold(labelOf(violation)))} ${bold(printable(rule))}${asides.map((text) => dim(`  ${printable(text)}`)).join('')}`,
    ...paragraph(withoutId(describeCause(violation), rule), style, '  '),
    ...paragraph(describePlace(violation, report), style, '  at   '),
    ...(owner.placement === 0 ? [] : paragraph(`${describeBox(owner.bbox)} in ${owner.cell} itself`, style, '  or   ')),
    ...describeSides(violation, report).flatMap((side, index) =>
      paragraph(side, style, index === 0 ? '  from ' : '  and  '),
    ),
  ];
}

/** The first faults of each rule, the rules in the table's order. */
function faultsOf(report: Report, most: number): Fault[] {
  const ranks = new Map(report.rules.toSorted(byCount).map(({ id }, rank) => [id, rank]));
  const rankOf = ({ violation }: Fault): number => ranks.get(violation.rule) ?? 0;
  return firstFaults(report, ['errors', 'warnings'], most).sort((a, b) => rankOf(a) - rankOf(b));
}

/** A stored report shows more without a second check. */
function adviceOnMore(written: readonly string[], wanted: number): string {
  const [page, json] = [/\.html?$/i, /^[\w./-]+\.json$/i].map((name) => written.find((file) => name.test(file)));
  const show = json ? `Run "sweepdrc report ${json} --show ${wanted}"` : `Add --show ${wanted}`;
  return `${show}, or ${page ? `open ${page}` : 'add --html drc.html'}.`;
}

function titled(title: string, lines: readonly string[], { colors }: Style): string[] {
  return lines.length === 0 ? [] : [colors.bold(title), ...lines];
}

function hotSpotBlock(report: Report, most: number, style: Style): string[] {
  const spots = (report.hotSpots ?? []).filter((spot) => spot.violations >= LEAST_IN_HOT_SPOT).slice(0, most);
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

function reportBlocks(report: Report, faults: readonly Fault[], room: Room, { style, written }: Screen): string[][] {
  const { bold, dim } = style.colors;
  const shown = thinOut(faults, room.places);
  const left = standingIn(report) - violationsIn(shown);
  const wanted = Math.min(standingIn(report), Math.max(5 * SHOWN_BY_DEFAULT, 5 * room.places));
  const more = `${counted(left, shown.length > 0 ? 'more violation' : 'violation')} not shown. ${adviceOnMore(written, wanted)}`;
  const places = shown.map((fault) => faultBlock(fault, report, style));
  return [
    [
      ...paragraph(describeRun(report), style, '', bold),
      ...describeIdle(report, room.isBrief ? 3 : undefined).flatMap((text) => paragraph(text, style, '', dim)),
    ],
    countTable(report.rules, ['Rule', 'Requirement'], (rule) => [rule.id, describeRule(rule)], style, room),
    ...places.slice(0, -1),
    [...(places.at(-1) ?? []), ...(left > 0 ? paragraph(more, style, '', dim) : [])],
    hotSpotBlock(report, room.isBrief ? Number(room.places > 2) : MAX_HOT_SPOTS, style),
    fixedBlock(report, style),
    ...profileBlocks(report, style),
  ];
}

function fullBlocks(report: Report, places: number, screen: Screen): string[][] {
  return reportBlocks(report, faultsOf(report, places), { rules: Infinity, places }, screen);
}

/** As much as fits so many lines, or else the least. */
function fittedBlocks(report: Report, lines: number, screen: Screen): string[][] {
  const faults = faultsOf(report, SHOWN_BY_DEFAULT);
  const versions = ROOMS.map((room) => reportBlocks(report, faults, room, screen));
  return versions.find((blocks) => linesIn(blocks, screen.style) <= lines) ?? versions[versions.length - 1];
}

/** With the empty line after them. */
function linesIn(blocks: readonly string[][], { width }: Style): number {
  const lines = joinBlocks(blocks).split('\n');
  return lines.reduce((sum, line) => sum + (Math.ceil(stripVTControlCharacters(line).length / width) || 1), 0);
}

function overviewBlocks(reports: readonly Report[], show: number, screen: Screen): string[][] {
  const { style } = screen;
  const detailed = reports
    .filter((report) => standingIn(report) > 0)
    .sort((a, b) => Number(b.status === 'failed') - Number(a.status === 'failed'))
    .slice(0, show > SHOWN_BY_DEFAULT ? show : MAX_DETAILED);
  const shown = reports.filter((report) => report.profile).length > 0 ? reports : detailed;
  const left = reports.filter((report) => standingIn(report) > 0 && !shown.includes(report)).length;
  const more = `${counted(left, 'more top cell')} with violations not shown. See them with --top CELL, --html or --json.`;
  return [
    ...shown.flatMap((report) => fullBlocks(report, Math.ceil(show / Math.max(1, detailed.length)), screen)),
    left > 0 ? paragraph(more, style, '', style.colors.dim) : [],
    paragraph(`${counted(reports.length, 'top cell')}, deck ${reports[0].deck.name}`, style, '', style.colors.bold),
    countTable(reports, ['Top cell', 'Layout'], ({ layout }) => [layout.topCell, layout.file], style),
  ];
}

/** What the command line prints. The verdict comes last, where the eye rests. */
export function renderText(reports: readonly Report[], options: TextOptions = {}): string {
  const { style = PLAIN, show, height = USUAL_HEIGHT, quiet, written = [], seconds } = options;
  const { red, green, bold, dim } = style.colors;
  const files = written.filter((file) => file !== '-');
  const verdict =
    statusOf(reports) === 'passed' ? green(`✓ ${describeVerdict(reports)}`) : red(`✗ ${describeVerdict(reports)}`);
  const notes = allNotes(reports).flatMap((note) => paragraph(note, style, '  - '));
  const ending = [
    quiet ? [] : waivedBlock(reports, style),
    titled('Notes', notes, style),
    [
      ...(files.length > 0 && !quiet ? paragraph(`Wrote ${files.join(', ')}`, style) : []),
      bold(verdict) + (seconds === undefined ? '' : dim(` (${seconds.toFixed(seconds < 10 ? 2 : 1)} s)`)),
    ],
  ];
  const details = (): string[][] => {
    const screen = { style, written };
    if (reports.length > 1) return overviewBlocks(reports, show ?? SHOWN_BY_DEFAULT, screen);
    if (show !== undefined || reports[0].profile) return fullBlocks(reports[0], show ?? SHOWN_BY_DEFAULT, screen);
    return fittedBlocks(reports[0], height - linesIn(ending, style), screen);
  };
  return joinBlocks([...(quiet ? [] : details()), ...ending]);
}
