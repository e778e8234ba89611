// What of a layout the deck covers, and what it does not.
import { type Layout, PLACEMENT_SIZE, PlacementField } from '../../layout/model';
import { byNaturalOrder, counted, someOf } from '../../support/words';

const MAX_LISTED_LAYERS = 24;

export interface Coverage {
  /** The layers with shapes under the top cell that the deck knows, and the others. */
  known: string[];
  unknown: string[];
  missingCells: string[];
}

/** The indices of the top cell and of all cells below it. */
export function cellsUnder({ cells }: Layout, top: number): Set<number> {
  const reached = new Set([top]);
  for (const index of reached) {
    const { placements } = cells[index];
    for (let at = 0; at < placements.length; at += PLACEMENT_SIZE) reached.add(placements[at + PlacementField.cell]);
  }
  return reached;
}

export function coverageOf(layout: Layout, top: number, deckLayers: ReadonlySet<string>): Coverage {
  const cells = [...cellsUnder(layout, top)].map((index) => layout.cells[index]);
  const layers = [...new Set(cells.flatMap((cell) => cell.layersInFile))].sort(byNaturalOrder);
  const names = new Set(layout.missingCells.length > 0 ? cells.map((cell) => cell.name) : []);
  return {
    known: layers.filter((layer) => deckLayers.has(layer)),
    unknown: layers.filter((layer) => !deckLayers.has(layer)),
    missingCells: layout.missingCells.filter((name) => names.has(name)),
  };
}

export function unknownLayersOf(coverages: readonly Coverage[]): string[] {
  return [...new Set(coverages.flatMap(({ unknown }) => unknown))].sort(byNaturalOrder);
}

/** The reason to refuse top cells of which none has a shape on a layer of the deck. */
export function describeWrongProcess(subject: string, coverages: readonly Coverage[], deck: string): string {
  const layers = unknownLayersOf(coverages);
  if (layers.length === 0) return `${subject} has no shapes, so there is nothing to check.`;
  return (
    `${subject} has no shape on any layer of the deck ${deck}, so it seems to be for another process. ` +
    `Its layers are ${someOf(layers, 100)}. Check --rules.`
  );
}

/** `unknown` may be of more than this top cell, so that a whole library gets one note. */
export function notesOn({ known, missingCells }: Coverage, unknown: readonly string[]): string[] {
  const notes = [];
  if (missingCells.length > 0) {
    const cells = counted(missingCells.length, 'missing cell');
    notes.push(`Not checked: ${cells}, placed but not defined (--allow-missing-cells): ${someOf(missingCells, 20)}.`);
  }
  if (known.length === 0) notes.push('The top cell has no shape on any layer of the deck.');
  if (unknown.length > 0) {
    const layers = counted(unknown.length, 'layer');
    notes.push(`Not checked: shapes on ${layers} that the deck does not know: ${someOf(unknown, MAX_LISTED_LAYERS)}.`);
  }
  return notes;
}
