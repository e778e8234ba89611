// The phrases that the terminal and the text formats share.
import { isOfPlacement, sidesByBlame } from '../findings/culprit';
import type { Placement, Side } from '../findings/model';
import { groupBy } from '../support/group';
import { counted, decimal, describeBox, someOf, withCommas } from '../support/words';
import { statusOf, sumCounts } from '../gate/counts';
import type { Counts, FixedViolation, Report, ReportViolation } from '../gate/model';

/** The cells from the top down to a placement. */
export function placementPath(placements: readonly Placement[], index: number): string[] {
  const path: string[] = [];
  for (let at: number | undefined = index; at !== undefined; at = placements[at].parent) path.push(placements[at].cell);
  return path.reverse();
}

/** "3 errors, 1 warning, 12 waived"; with a baseline, "3 new errors, 40 known, 2 fixed". */
export function describeCounts({ errors, warnings, waived, known, fixed }: Counts, compared: boolean): string {
  const fresh = compared ? 'new ' : '';
  const parts = [];
  if (errors > 0) parts.push(counted(errors, `${fresh}error`));
  if (warnings > 0) parts.push(counted(warnings, `${fresh}warning`));
  if (parts.length === 0) parts.push(waived > 0 && !compared ? 'no violation stands' : `no ${fresh}violations`);
  for (const [word, count] of Object.entries({ known, waived, fixed })) {
    if (count > 0) parts.push(`${withCommas(count)} ${word}`);
  }
  return parts.join(', ');
}

const COUNT_TITLES = { errors: 'Errors', warnings: 'Warnings', known: 'Known', waived: 'Waived', fixed: 'Fixed' };

/** The columns that a table of these counts needs. */
export function countColumns(rows: readonly { counts: Counts }[]): { key: keyof typeof COUNT_TITLES; title: string }[] {
  const sum = sumCounts(rows);
  const keys = Object.keys(COUNT_TITLES) as (keyof typeof COUNT_TITLES)[];
  return keys.filter((key) => sum[key] > 0).map((key) => ({ key, title: COUNT_TITLES[key] }));
}

/** "Failed: 3 errors, 1 warning". */
export function describeVerdict(reports: readonly Report[]): string {
  const compared = reports.some((report) => report.baseline);
  const counts = describeCounts(sumCounts(reports), compared);
  const all = counted(reports.length, 'top cell');
  if (statusOf(reports) === 'passed')
    return reports.length > 1 ? `Passed in all ${all}: ${counts}` : `Passed: ${counts}`;
  const failed = reports.filter((report) => report.status === 'failed').length;
  return reports.length > 1 ? `Failed in ${withCommas(failed)} of ${all}: ${counts}` : `Failed: ${counts}`;
}

/** "chip.gds, top cell CHIP, deck sky130, 240 of 251 rules, 1,200 shapes". */
export function describeRun({ layout, deck, rules, baseline }: Report): string {
  const ran = rules.filter((rule) => rule.status !== 'skipped').length;
  return [
    layout.file,
    `top cell ${layout.topCell}`,
    `deck ${deck.name}`,
    (ran < rules.length ? `${withCommas(ran)} of ` : '') + counted(rules.length, 'rule'),
    counted(layout.shapes, 'shape'),
    ...(baseline ? [`compared with ${baseline.source}`] : []),
  ].join(', ');
}

/** "12 rules had no shapes to check. 3 layers are empty: hvi, rpm, pad." */
export function describeIdle({ rules, layers, emptyLayers = [] }: Report, most = 6): string[] {
  const idle = rules.filter(({ status }) => status === 'empty').length;
  const names = emptyLayers.map((empty) => layers.find(({ layer }) => layer === empty)?.name ?? empty);
  const sentences = [
    ...(idle > 0 ? [`${counted(idle, 'rule')} had no shapes to check.`] : []),
    ...(names.length > 0 ? [`${counted(names.length, 'empty layer')}: ${someOf(names, most)}.`] : []),
  ];
  return sentences.length > 0 ? [sentences.join(' ')] : [];
}

/** "error", "new warning", "known error", "waived error". */
export function labelOf({ severity, state, waived }: ReportViolation): string {
  return [waived && 'waived', state, severity].filter(Boolean).join(' ');
}

/** The violation's sentence, with what a waiver or the baseline says of it. */
export function describeCause({ message, waived, worsened, unit }: ReportViolation): string {
  const sentences = [message];
  if (worsened?.measured !== undefined) {
    sentences.push(
      `Worse than in the baseline, where it measured ${`${decimal(worsened.measured)} ${unit ?? ''}`.trim()}.`,
    );
  } else if (worsened) sentences.push('Larger than in the baseline.');
  if (waived) sentences.push(`Waived${waived.expires ? ` until ${waived.expires}` : ''}: ${waived.reason}`);
  return sentences.join(' ');
}

/** "(1, 2) to (3, 4) in TOP/ALU/INV". */
export function describePlace({ bbox, owner }: ReportViolation, { placements }: Report): string {
  return `${describeBox(bbox)} in ${placementPath(placements, owner.placement).join('/')}`;
}

/** `met1 "rail" of INV (chip.xml:12)`, once for each distinct side. Those of the cell to change come first. */
export function describeSides(violation: ReportViolation, report: Report): string[] {
  const describe = ({ layer, cell, name, file, line }: Side): string => {
    const layerName = report.layers.find((known) => known.layer === layer)?.name ?? layer;
    const source = line === undefined ? '' : ` (${file ?? report.layout.file}:${line})`;
    return `${layerName}${name === undefined ? '' : ` "${name}"`} of ${cell}${source}`;
  };
  const { cell, placement } = violation.owner;
  const asPlaced = (side: Side): string => {
    const { parent, x, y } = report.placements[side.placement];
    return `${describe(side)}, as placed in ${cell}${parent === placement ? ` at ${describeBox([x, y, x, y])}` : ''}`;
  };
  return [...new Set(sidesByBlame(violation).map(isOfPlacement(violation) ? asPlaced : describe))];
}

/** All that is known of a violation, on one line. */
export function describeViolation(violation: ReportViolation, report: Report): string {
  const sides = describeSides(violation, report);
  const from = sides.length > 0 ? `, from ${sides.join(' and ')}` : '';
  return `At ${describePlace(violation, report)}${from}: ${describeCause(violation)}`;
}

export function describeFixed({ bbox, cell, message }: FixedViolation): string {
  return `Was at ${describeBox(bbox)} in ${cell}: ${message}`;
}

export function describeCap(listed: number, total: number, noun = 'violation'): string {
  return `This list holds ${withCommas(listed)} of ${counted(total, noun)}. Counts and verdict cover all; the JSON report lists all.`;
}

/** Every note once. One that not all reports have names its layouts or its top cells. */
export function allNotes(reports: readonly Report[]): string[] {
  const entries = reports.flatMap(({ notes, layout }) => [...new Set(notes)].map((note) => ({ note, layout })));
  const byFile = groupBy(reports, ({ layout }) => layout.file);
  return [...groupBy(entries, ({ note }) => note)].map(([note, holders]) => {
    if (holders.length === reports.length) return note;
    const files = [...groupBy(holders, ({ layout }) => layout.file)];
    const names = files.flatMap(([file, ofFile]) =>
      ofFile.length === byFile.get(file)?.length ? file : ofFile.map(({ layout }) => layout.topCell),
    );
    return `${someOf(names, 3)}: ${note}`;
  });
}
