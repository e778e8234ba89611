import { printable, someOf, withCommas } from '../../support/words';
import { hasFindings, type Standing, statusOf } from '../../gate/counts';
import type { Writer } from '../writer';
import { firstFixed, leadingFaults, thinOut, violationsIn } from '../listing';
import type { Counts, Report } from '../../gate/model';
import {
  allNotes,
  describeCap,
  describeCause,
  describeFixed,
  describePlace,
  describeIdle,
  describeRun,
  countColumns,
  describeSides,
  describeVerdict,
  labelOf,
} from '../wording';

/** A GitHub comment holds 65,536 characters, and a job summary 1 MiB. The rest is room for the user's own lines. */
const MAX_BYTES = 60_000;
const MAX_CELL_LENGTH = 400;
const MAX_NOTE_LENGTH = 2000;
/** Rows in any one table. It is halved until the text fits. */
const MAX_ROWS = 400;
const LISTED_PER_RULE = 10;
/** Lets a bot find its earlier comment. */
const MARKDOWN_MARK = '<!-- sweepdrc report -->';

/** Text that stays text: no markup, link, mention or formula. */
function escapeMarkdown(text: string, most = MAX_NOTE_LENGTH): string {
  const short = text.length > most ? `${text.slice(0, most)}…` : text;
  return printable(short.replace(/\s+/g, ' '))
    .replace(/[\\`*_[\]|~$]/g, '\\$&')
    .replace(/[&<>]/g, (character) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[character] ?? '')
    .replace(/@(?=\w)|#(?=\d)|:(?=\/\/)|(?<=www)\./g, '&#8203;$&&#8203;');
}

function table(heads: readonly string[], rows: readonly (string | number)[][]): string {
  const cell = (value: string | number): string =>
    typeof value === 'string' ? escapeMarkdown(value, MAX_CELL_LENGTH) : value === 0 ? '' : withCommas(value);
  const alignments = heads.map((_, column) => (typeof rows[0]?.[column] === 'number' ? '--:' : ':--'));
  return [heads, alignments, ...rows.map((row) => row.map(cell))].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

function folded(summary: string, blocks: readonly string[]): string[] {
  return [`<details><summary>${summary}</summary>`, ...blocks, '</details>'];
}

const capNote = (listed: number, total: number, noun?: string): string[] =>
  listed < total ? [`_${describeCap(listed, total, noun)}_`] : [];

const byUrgency = ({ counts: a }: { counts: Counts }, { counts: b }: { counts: Counts }): number =>
  Math.sign(b.errors) - Math.sign(a.errors) || Math.sign(b.warnings) - Math.sign(a.warnings);

function countTable<Row extends { counts: Counts }>(
  entries: readonly Row[],
  [first, last]: [string, string],
  textOf: (entry: Row) => [string, string],
  most: number,
): string[] {
  const found = entries.filter(hasFindings).sort(byUrgency);
  if (found.length === 0) return [];
  const columns = countColumns(found);
  const rows = found.slice(0, most).map((entry) => {
    const [name, text] = textOf(entry);
    return [name, ...columns.map(({ key }) => entry.counts[key]), text];
  });
  const heads = [first, ...columns.map(({ title }) => title), last];
  return [table(heads, rows), ...capNote(rows.length, found.length, first.toLowerCase())];
}

/** The blocks of one report at any size. Its faults are found once. */
function sectionOf(report: Report, perRule: number): (most: number) => string[] {
  const { counts } = report;
  const listOf = (...standings: Standing[]): ((most: number) => string[]) => {
    const all = leadingFaults(report, standings, MAX_ROWS, perRule);
    const total = standings.reduce((sum, standing) => sum + counts[standing], 0);
    return (most) => {
      const faults = thinOut(all, most);
      const rows = faults.map(({ violation, times }) => {
        const sides = describeSides(violation, report).join(' and ');
        const place = describePlace(violation, report) + (sides && `, from ${sides}`);
        return [violation.rule, labelOf(violation), describeCause(violation), place, times];
      });
      const list = rows.length > 0 ? [table(['Rule', 'State', 'Cause', 'Place (µm)', 'Times'], rows)] : [];
      return [...list, ...capNote(violationsIn(faults), total)];
    };
  };
  const standing = listOf('errors', 'warnings');
  const known = listOf('known');
  const waived = listOf('waived');
  const fixedList = (most: number): string[] => {
    const rows = firstFixed(report, most).map((violation) => [violation.rule, describeFixed(violation)]);
    return [table(['Rule', 'Fixed violation'], rows), ...capNote(rows.length, counts.fixed, 'fixed violation')];
  };
  return (most) => {
    const fewer = Math.ceil(most / 4);
    return [
      ...countTable(report.rules, ['Rule', 'Requirement'], (rule) => [rule.id, rule.requirement], most),
      ...standing(most),
      ...(counts.fixed > 0 ? folded(`${withCommas(counts.fixed)} fixed`, fixedList(fewer)) : []),
      ...(counts.known > 0 ? folded(`${withCommas(counts.known)} known`, known(fewer)) : []),
      ...(counts.waived > 0 ? folded(`${withCommas(counts.waived)} waived`, waived(fewer)) : []),
    ];
  };
}

function noteBlocks(notes: readonly string[], most: number): string[] {
  if (notes.length === 0) return [];
  const lines = notes.slice(0, most).map((note) => `- ${escapeMarkdown(note)}`);
  return ['**Notes**', lines.join('\n'), ...capNote(lines.length, notes.length, 'note')];
}

export function renderMarkdown(reports: readonly Report[], perRule = LISTED_PER_RULE): string {
  const found = reports.filter(hasFindings).sort(byUrgency);
  const sections = found.slice(0, MAX_ROWS).map((report) => sectionOf(report, perRule));
  const files = [...new Set(reports.map((report) => report.layout.file))];
  const body = (most: number): string[] => {
    if (reports.length === 1) return sections.flatMap((section) => section(most));
    const detailed = sections.slice(0, Math.ceil(most / 4));
    return [
      ...countTable(found, ['Top cell', 'Layout'], ({ layout }) => [layout.topCell, layout.file], most),
      ...detailed.flatMap((section, index) => [`### ${escapeMarkdown(found[index].layout.topCell)}`, ...section(most)]),
      ...capNote(detailed.length, found.length, 'top cell'),
    ];
  };
  const subject = reports.length === 1 ? describeRun(reports[0]) : `${someOf(files)}, deck ${reports[0].deck.name}`;
  for (let most = MAX_ROWS; ; most >>= 1) {
    const blocks = [
      `${MARKDOWN_MARK}\n## ${statusOf(reports) === 'passed' ? '✅' : '❌'} Design rules. ${describeVerdict(reports)}`,
      escapeMarkdown([`Checked ${subject}.`, ...(reports.length === 1 ? describeIdle(reports[0], 20) : [])].join(' ')),
      ...noteBlocks(allNotes(reports), most),
      ...body(most),
    ];
    const text = `${blocks.join('\n\n')}\n`;
    if (most === 0 || Buffer.byteLength(text) <= MAX_BYTES) return text;
  }
}

export function renderNotChecked(reason: string): string {
  return `${MARKDOWN_MARK}\n## ❌ Design rules. Not checked\n\n${escapeMarkdown(reason)}\n`;
}

export const write: Writer = function* (runs, { maxListed }) {
  yield renderMarkdown(
    runs.map((run) => run.report),
    maxListed,
  );
};
