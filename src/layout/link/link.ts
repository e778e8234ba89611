import { CheckError } from '../../support/errors';
import type { Library } from '../draft/library';
import { located, quoted, quotedList } from '../messages';
import { type Cell, type Layout, PLACEMENT_SIZE, PlacementField as Field } from '../model';
import { definitionsByName, findConflicts } from './definitions';
import { Hierarchy, type MissingCell, type Node } from './order';
import { thinStackedArrays } from './stacked';
import type { Variants } from './variants';

const MOST_WARNINGS_PER_FILE = 20;

async function missingCellsError(missing: MissingCell[], defined: Iterable<string>): Promise<CheckError> {
  const [{ name, parent, place }, ...others] = missing;
  const { nearestName } = await import('../../support/suggest.js');
  const nearest = others.length === 0 && name.length < 200 ? nearestName(name, defined) : undefined;
  return new CheckError(
    `cell ${quoted(name)} is placed in ${quoted(parent)} but not defined` +
      (others.length > 0 ? `, nor are ${quotedList(others.map((other) => other.name))}` : '') +
      (nearest === undefined || nearest === parent ? '' : ` (there is a cell ${quoted(nearest)})`) +
      '. Add the file that defines it with --lib, or check the rest with --allow-missing-cells.',
    place,
  );
}

function renumber(placements: Int32Array, targets: Node[]): void {
  for (let at = Field.cell; at < placements.length; at += PLACEMENT_SIZE)
    placements[at] = targets[placements[at]].index;
}

function thinArrays({ cell, library }: Node): void {
  const lists = [cell.placements, ...cell.freePlacements.map(({ fields }) => fields)];
  // The reader of XML has warned already, with the line.
  if (!lists.map(thinStackedArrays).includes(true) || library.format === 'xml') return;
  library.warnings.add(
    `cell ${quoted(cell.name)} has an array whose copies lie on top of each other. At most two are kept in each place.`,
  );
}

/** The cells in their final form: placements hold cell numbers and plain orientations. */
async function finishCells(hierarchy: Hierarchy, main: Library): Promise<Cell[]> {
  const cells: Cell[] = [];
  let variants: Variants | undefined;
  for (const node of hierarchy.ordered) {
    const { name, kind, shapes, labels, layersInFile, freePlacements, place } = node.cell;
    let { placements } = node.cell;
    const targets = hierarchy.targetsOf(node.library);
    renumber(placements, targets);
    thinArrays(node);
    if (freePlacements.length > 0) {
      for (const { fields } of freePlacements) renumber(fields, targets);
      variants ??= new (await import('./variants.js')).Variants(cells, main.budget);
      try {
        placements = variants.placementsOf(node.cell);
      } catch (error) {
        throw located(error, place);
      }
    }
    node.index = cells.push({ name, kind, shapes, labels, layersInFile, placements }) - 1;
  }
  if (variants?.hasRoundedPositions) {
    main.warnings.add(
      'in a large cell that is magnified or turned by an odd angle, the positions of placements were rounded. ' +
        'Shapes that abut across cells may be one database unit apart there.',
    );
  }
  return cells;
}

function warningsOf({ file, warnings }: Library): string[] {
  const texts = [...warnings].slice(0, MOST_WARNINGS_PER_FILE);
  if (warnings.size > texts.length) texts.push(`there are ${warnings.size - texts.length} more warnings.`);
  return texts.map((text) => `${file}: ${text}`);
}

/** Makes one layout of the first file and those cells of the others that it uses. */
export async function link(libraries: Library[], allowMissingCells: boolean): Promise<Layout> {
  const [main] = libraries;
  if (libraries.some(({ dbu }) => dbu !== main.dbu)) (await import('./units.js')).unifyUnits(libraries);
  const definitions = definitionsByName(libraries);
  const hierarchy = new Hierarchy(definitions, await findConflicts(definitions));
  for (const { name } of main.cells) hierarchy.reach(name);
  if (hierarchy.missing.length > 0 && !allowMissingCells) {
    throw await missingCellsError(hierarchy.missing, definitions.keys());
  }
  const cells = await finishCells(hierarchy, main);
  const used = new Set(hierarchy.ordered.map(({ library }) => library));
  for (const lib of libraries.slice(1))
    if (!used.has(lib)) lib.warnings.add('the layout takes no cell from this file.');

  let tops = hierarchy.ordered.filter((node) => !node.isPlaced).sort((a, b) => (a.cell.name < b.cell.name ? -1 : 1));
  if (tops.length > 1 && tops.some(({ cell }) => cell === main.top)) {
    const unplaced = tops.filter(({ cell }) => cell !== main.top).map(({ cell }) => cell.name);
    main.warnings.add(`these cells are placed nowhere, so they are not part of the top cell: ${quotedList(unplaced)}.`);
    tops = tops.filter(({ cell }) => cell === main.top);
  }
  return {
    dbu: main.dbu,
    format: main.format,
    cells,
    topCells: tops.map(({ index }) => index),
    missingCells: hierarchy.missing.map(({ name }) => name).sort(),
    warnings: libraries.flatMap(warningsOf),
  };
}
