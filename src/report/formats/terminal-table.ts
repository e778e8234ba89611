// The terminal's table of rules or top cells, by their counts.
import { hasFindings, sumCounts } from '../../gate/counts';
import type { Counts } from '../../gate/model';
import { type Column, paragraph, type Style, table } from '../../support/terminal-text';
import { counted } from '../../support/words';
import { countColumns } from '../wording';

/** More rows in which nothing stands would bury those that matter. */
const MAX_SETTLED_ROWS = 10;

export const standingIn = ({ counts }: { counts: Counts }): number => counts.errors + counts.warnings;
export const byCount = (a: { counts: Counts }, b: { counts: Counts }): number =>
  b.counts.errors - a.counts.errors || b.counts.warnings - a.counts.warnings;

/** With `isBrief`, each row is one line. */
export function countTable<Row extends { counts: Counts }>(
  entries: readonly Row[],
  [first, last]: [string, string],
  textOf: (entry: Row) => [string, string],
  style: Style,
  { rules: most, isBrief }: { rules: number; isBrief?: boolean } = { rules: Infinity },
): string[] {
  const noun = first.toLowerCase();
  const all = entries.filter(hasFindings).sort(byCount);
  const news = all.filter((entry) => standingIn(entry) + entry.counts.fixed > 0);
  const worthy = all.length - news.length > MAX_SETTLED_ROWS || all.length > most ? news : all;
  const found = worthy.length > most + 1 ? worthy.slice(0, most) : worthy;
  const cut = worthy.slice(found.length);
  const ending = [
    ...(cut.length > 0
      ? [
          `and ${counted(cut.length, `more ${noun}`)} with ${counted(standingIn({ counts: sumCounts(cut) }), 'violation')}`,
        ]
      : []),
    ...(worthy === all || all.length === news.length
      ? []
      : [`${counted(all.length - news.length, noun)} with only known or waived violations not shown.`]),
  ].flatMap((text) => paragraph(text, style, '  ', style.colors.dim));
  if (found.length === 0) return ending;
  const { red, yellow, green, bold } = style.colors;
  const paints = { errors: red, warnings: yellow, known: String, waived: String, fixed: green };
  const counts = countColumns(found);
  const columns: Column[] = [
    { title: first, paint: bold },
    ...counts.map(({ key, title }) => ({ title, alignRight: true, paint: paints[key] })),
    { title: last, isCut: isBrief },
  ];
  const rows = found.map((entry) => {
    const [name, text] = textOf(entry);
    return [name, ...counts.map(({ key }) => entry.counts[key]), text];
  });
  return [...table(columns, rows, style), ...ending];
}
