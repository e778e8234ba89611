import { claimJsonFile, info, type LayoutInfo, type TopCellInfo } from '../../index';
import { print } from '../../support/files/stream';
import { joinBlocks, numberColumns, paragraph, type Style, table } from '../../support/terminal-text';
import { counted, decimal, describeBox, someOf } from '../../support/words';
import { type Command, SHARED, text } from '../command';
import { ExitStatus } from '../session';
import { SETTINGS_FLAGS, settingsFileOf, type SettingsValues } from '../settings-flags';
import { streamBeside, styleOf } from '../terminal';

interface Values extends SettingsValues {
  top?: string;
  lib?: string[];
  rules?: string;
  threads?: number;
  json?: string;
}

const FORMAT_TITLES = { gds: 'GDSII', oasis: 'OASIS', xml: 'XML' };
/** A library with more top cells gets one line for each. */
const MAX_DETAILED = 5;

function sizeOf({ layers }: TopCellInfo): string {
  if (layers.length === 0) return 'empty';
  const span = (axis: number): string =>
    decimal(Math.max(...layers.map(({ bbox }) => bbox[axis + 2])) - Math.min(...layers.map(({ bbox }) => bbox[axis])));
  return `${span(0)} × ${span(1)} µm`;
}

const shapesIn = ({ layers }: TopCellInfo): number => layers.reduce((sum, { shapes }) => sum + shapes, 0);

function topCellBlock(cell: TopCellInfo, style: Style): string[] {
  const facts = [sizeOf(cell), counted(cell.cells, 'cell'), counted(shapesIn(cell), 'shape')];
  const columns = [{ title: 'Layer' }, ...numberColumns('Shapes', 'Area (µm²)'), { title: 'Extent (µm)' }];
  const rows = cell.layers.map(({ layer, name = layer, shapes, area, bbox }) => [
    name === layer ? layer : `${layer} ${name}`,
    shapes,
    area.toFixed(4),
    describeBox(bbox),
  ]);
  return [
    ...paragraph(`Top cell ${cell.name}: ${facts.join(', ')}`, style, '', style.colors.bold),
    ...(rows.length > 0 ? table(columns, rows, style) : []),
  ];
}

function libraryBlocks(topCells: readonly TopCellInfo[], style: Style): string[][] {
  const rows = topCells.map((cell) => [cell.name, cell.layers.length, shapesIn(cell), sizeOf(cell)]);
  return [
    table([{ title: 'Top cell' }, ...numberColumns('Layers', 'Shapes'), { title: 'Size' }], rows, style),
    [style.colors.dim("--top CELL lists a cell's layers.")],
  ];
}

function describe({ file, format, dbu, cells, topCells, missingCells, warnings }: LayoutInfo, style: Style): string {
  const facts = [FORMAT_TITLES[format], `database unit ${Number(dbu.toPrecision(9))} µm`, counted(cells, 'cell')];
  const missing = missingCells.length > 0 ? [`Placed but not defined: ${someOf(missingCells, 20)}.`] : [];
  return joinBlocks([
    paragraph(`${file}: ${facts.join(', ')}`, style),
    ...(topCells.length > MAX_DETAILED
      ? libraryBlocks(topCells, style)
      : topCells.map((cell) => topCellBlock(cell, style))),
    [...missing, ...warnings].flatMap((note) => paragraph(note, style, '', style.colors.yellow)),
  ]);
}

export const infoCommand: Command<Values> = {
  name: 'info',
  usage: 'LAYOUT',
  summary: "List a layout's top cells, and the area and extent of each layer",
  words: [1, 1],
  flags: {
    Flags: {
      top: text('CELL', 'Only this cell'),
      lib: SHARED.lib,
      rules: text('DECK', 'A deck, for the names of layers'),
      threads: SHARED.threads,
      json: SHARED.json,
      ...SETTINGS_FLAGS,
    },
  },
  examples: ['chip.gds --rules sky130', 'chip.oas --json -'],

  async run([layout], { top, lib: libs, rules, threads, json, ...values }, session) {
    const config = settingsFileOf(values);
    const save = json === undefined ? undefined : claimJsonFile(json, [layout, rules, config, ...(libs ?? [])]);
    const found = await session.observe((observers) =>
      info({ layout, top, libs, rules, config, threads, ...observers }),
    );
    await save?.(found);
    if (streamBeside([json]) === process.stdout) await print(process.stdout, describe(found, styleOf(process.stdout)));
    return ExitStatus.passed;
  },
};
