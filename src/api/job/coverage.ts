// What of a layout the deck covers, and what it does not.
import type { Report } from '../../gate/model';
import { type Layout, PLACEMENT_SIZE, PlacementField } from '../../layout/model';
import { familyByLayers } from '../../script/pdks';
import { patternMatcher } from '../../support/matching/pattern';
import { byNaturalOrder, counted, someOf } from '../../support/words';
import type { Plan } from '../../plan/plan';
import { remembered } from '../../geometry/region/region';
import { drawnLayers, layersToRead } from '../rulebook/deck-facts';

const MAX_LISTED_LAYERS = 24;

export interface Coverage {
  /** The layers with shapes under the top cell that the deck knows, and the others. */
  known: string[];
  unknown: string[];
  missingCells: string[];
  /** Placed, and without a shape that a rule could see. */
  emptyCells: string[];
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

/** The cells under the top one that are placed and defined, but in which nothing that counts is drawn, at any depth. */
function hollowCells(layout: Layout, top: number, reached: Set<number>, counts: (layer: string) => boolean): string[] {
  const { cells, missingCells } = layout;
  const isFilled = new Uint8Array(cells.length);
  const names = new Set<string>();
  for (const index of [...reached].sort((a, b) => a - b)) {
    const { name, kind, layersInFile, placements } = cells[index];
    let filled = layersInFile.some(counts) || missingCells.includes(name);
    for (let at = 0; !filled && at < placements.length; at += PLACEMENT_SIZE)
      filled = isFilled[placements[at + PlacementField.cell]] === 1;
    isFilled[index] = Number(filled);
    if (!filled && index !== top && kind !== 'repetition') names.add(name);
  }
  return [...names].sort(byNaturalOrder);
}

const layersOf = remembered((plan: Plan) => ({
  known: new Set(drawnLayers(plan).map(({ layer }) => layer)),
  checked: new Set(layersToRead(plan, plan.rules).layers),
}));

/** A script does not say for which process it is, but the layers that its rules read tell. */
export const processOfScript = remembered((plan: Plan) => ({
  family: plan.origins && familyByLayers([...layersOf(plan).checked]),
}));

export function coverageOf(layout: Layout, top: number, plan: Plan): Coverage {
  const reached = cellsUnder(layout, top);
  const cells = [...reached].map((index) => layout.cells[index]);
  const layers = [...new Set(cells.flatMap((cell) => cell.layersInFile))].sort(byNaturalOrder);
  const names = new Set(layout.missingCells.length > 0 ? cells.map((cell) => cell.name) : []);
  const missingCells = layout.missingCells.filter((name) => names.has(name));
  const deck = layersOf(plan);
  // A script that names no layer goes through the cells by itself.
  if (plan.origins && deck.known.size === 0) return { known: layers, unknown: [], missingCells, emptyCells: [] };
  const known = layers.filter((layer) => deck.known.has(layer));
  const isAuxiliary = patternMatcher([
    ...(plan.auxiliaryLayers ?? []),
    ...(processOfScript(plan).family?.auxiliaryLayers ?? []),
  ]);
  const unknown = layers.filter((layer) => !deck.known.has(layer) && !isAuxiliary(layer));
  // To a deck for a few layers, most cells would look empty.
  const isForWholeProcess = known.length >= unknown.length;
  return {
    known,
    unknown,
    missingCells,
    emptyCells: hollowCells(layout, top, reached, (layer) => !isForWholeProcess || deck.checked.has(layer)),
  };
}

/** The layers without shapes that the rules which ran would have read. Those of a script's further sources don't count. */
export function emptyLayersOf({ rules }: Report, { known }: Coverage): string[] {
  const read = new Set(rules.flatMap(({ status, layers }) => (status === 'skipped' ? [] : layers)));
  return [...read].filter((layer) => !known.includes(layer) && !layer.includes(':')).sort(byNaturalOrder);
}

export function unknownLayersOf(coverages: readonly Coverage[]): string[] {
  return [...new Set(coverages.flatMap(({ unknown }) => unknown))].sort(byNaturalOrder);
}

/** `unknown` may be of more than this top cell, so that a whole library gets one note. */
export function notesOn({ known, missingCells, emptyCells }: Coverage, unknown: readonly string[]): string[] {
  const notes = [];
  if (missingCells.length > 0) {
    const cells = counted(missingCells.length, 'missing cell');
    notes.push(`Not checked: ${cells}, placed but not defined (--allow-missing-cells): ${someOf(missingCells, 20)}.`);
  }
  if (emptyCells.length > 0) {
    const cells = counted(emptyCells.length, 'placed cell');
    notes.push(
      `Nothing to check in ${cells}: ${someOf(emptyCells, 20)}. If one stands in for a macro, that macro was not checked.`,
    );
  }
  if (known.length === 0) notes.push('The top cell has no shape on any layer of the deck.');
  if (unknown.length > 0) {
    const layers = counted(unknown.length, 'layer');
    notes.push(`Not checked: shapes on ${layers} that the deck does not know: ${someOf(unknown, MAX_LISTED_LAYERS)}.`);
  }
  return notes;
}
