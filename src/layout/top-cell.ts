import { CheckError } from '../support/errors';
import { nearestName } from '../support/suggest';
import { displayName } from './input/open';
import { quoted, quotedList } from './messages';
import type { Layout } from './model';

/** The index of the cell to check: the one that is named, or else the only top cell. It is never guessed. */
export function chooseTopCell(layout: Layout, name: string | undefined, file: string): number {
  const { cells, topCells, missingCells } = layout;
  const place = { file: displayName(file) };
  if (topCells.length === 0) throw new CheckError('the layout is empty: it has no cells.', place);
  const tops = quotedList(topCells.map((index) => cells[index].name));
  if (name === undefined) {
    if (topCells.length === 1) return topCells[0];
    throw new CheckError(`there are ${topCells.length} top cells: ${tops}. Choose one with --top.`, place);
  }
  if (missingCells.includes(name)) throw new CheckError(`cell ${quoted(name)} is placed but not defined.`, place);
  const index = cells.findIndex((cell) => cell.kind === 'drawn' && cell.name === name);
  if (index >= 0) return index;
  const drawn = cells.filter((cell) => cell.kind === 'drawn').map((cell) => cell.name);
  const nearest = nearestName(name, drawn);
  const advice = nearest === undefined ? '' : ` Did you mean ${quoted(nearest)}?`;
  throw new CheckError(`--top names ${quoted(name)}, and there is no such cell.${advice} Top cells: ${tops}.`, place);
}
