import { paragraph, PLAIN } from '../../support/terminal-text';
import { withCommas } from '../../support/words';
import type { Changes } from '../../gate/baseline/changes';
import { describeCause, describeFixed, describePlace } from '../wording';
import { SHOWN_BY_DEFAULT, type TextOptions } from './terminal';

/** What --watch prints after a save, above the verdict. */
export function renderChanges({ added, fixed }: Changes, options: TextOptions = {}): string {
  const { style = PLAIN, show = SHOWN_BY_DEFAULT, quiet } = options;
  const { red, green, bold } = style.colors;
  const listed = <Item>(items: Item[], linesOf: (item: Item) => string[]): string[] => [
    ...items.slice(0, show).flatMap(linesOf),
    ...(items.length > show && show > 0 ? [`    and ${withCommas(items.length - show)} more`] : []),
  ];
  const addedLines = listed(added, ({ violation, report }) => [
    ...paragraph(
      `${violation.rule}${violation.waived ? ' (waived)' : ''}: ${describeCause(violation)}`,
      style,
      '  + ',
      red,
    ),
    ...paragraph(`at ${describePlace(violation, report)}`, style, '    '),
  ]);
  const fixedLines = listed(fixed, (gone) => paragraph(`${gone.rule}: ${describeFixed(gone)}`, style, '  - ', green));
  const title = bold(`Since the last check: ${withCommas(added.length)} new, ${withCommas(fixed.length)} fixed`);
  return [title, ...(quiet ? [] : [...addedLines, ...fixedLines]), ''].join('\n');
}
