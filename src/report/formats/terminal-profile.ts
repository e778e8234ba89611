// What --profile adds to the terminal's text.
import { basename } from 'node:path';
import type { Profile } from '../../findings/model';
import type { Report } from '../../gate/model';
import { groupBy } from '../../support/group';
import { numberColumns, paragraph, type Style, table } from '../../support/terminal-text';
import { counted, withCommas } from '../../support/words';

const MAX_LINES = 25;

const sumOf = (entries: readonly { seconds: number }[]): number =>
  entries.reduce((sum, { seconds }) => sum + seconds, 0);
const timeCells = (seconds: number, total: number): string[] => [
  seconds.toFixed(3),
  `${((100 * seconds) / (total || 1)).toFixed(1)} %`,
];

function lineTable(operations: NonNullable<Profile['lines']>, style: Style): string[] {
  const total = sumOf(operations);
  const lines = [...groupBy(operations, ({ place }) => place)].sort(([, a], [, b]) => sumOf(b) - sumOf(a));
  const rows = lines
    .slice(0, MAX_LINES)
    .map(([place, own]) => [
      basename(place),
      ...timeCells(sumOf(own), total),
      own.map(({ operation }) => operation).join(', '),
    ]);
  const rest = `and ${counted(lines.length - rows.length, 'more line')}, which the JSON report has`;
  return [
    ...table(
      [{ title: 'Line of the script' }, ...numberColumns('Seconds', 'Share'), { title: 'Operations' }],
      rows,
      style,
    ),
    ...(lines.length > rows.length ? paragraph(rest, style, '  ', style.colors.dim) : []),
  ];
}

export function profileBlocks({ profile, rules }: Report, style: Style): string[][] {
  if (!profile) return [];
  const { threads, strips, tiles, tilesSwept, rounds, phases, lines = [] } = profile;
  const work = [
    counted(threads, 'thread'),
    counted(strips, 'strip'),
    `${withCommas(tilesSwept)} of ${counted(tiles, 'tile')} swept`,
    counted(rounds, 'round'),
  ];
  const about = `${work.join(', ')}. Times are summed over threads; shared work counts for the first ${lines.length > 0 ? 'line' : 'rule'} that needs it.`;
  const total = sumOf(profile.rules);
  const found = new Map(rules.map(({ id, violations }) => [id, violations]));
  const ruleRows = profile.rules
    .toSorted((a, b) => b.seconds - a.seconds)
    .slice(0, lines.length > 0 ? MAX_LINES : undefined)
    .map(({ id, seconds, shapes }) => [id, ...timeCells(seconds, total), shapes, found.get(id) ?? 0]);
  const phaseRows = phases.map(({ name, seconds }) => [name, seconds.toFixed(3)]);
  return [
    [style.colors.bold('Profile'), ...paragraph(about, style, '  ')],
    table([{ title: 'Phase' }, ...numberColumns('Seconds')], phaseRows, style),
    table([{ title: 'Rule' }, ...numberColumns('Seconds', 'Share', 'Shapes', 'Violations')], ruleRows, style),
    lines.length > 0 ? lineTable(lines, style) : [],
  ];
}
