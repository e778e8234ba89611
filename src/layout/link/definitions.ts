import { CheckError, type Place } from '../../support/errors';
import type { DraftCell, Library } from '../draft/library';
import { quoted } from '../messages';

/** KLayout keeps the parameters of generated cells in a cell of this name, which places them all. */
const CONTEXT_CELL = '$$$CONTEXT_INFO$$$';

export interface Definition {
  cell: DraftCell;
  library: Library;
}

function isEmpty({ layersInFile, placements, freePlacements }: DraftCell): boolean {
  return layersInFile.length + placements.length + freePlacements.length === 0;
}

/** All the definitions of each name. An empty cell in one file is a stand-in for the cell of that name in another. */
export function definitionsByName(libraries: Library[]): Map<string, Definition[]> {
  const byName = new Map<string, Definition[]>();
  for (const library of libraries) {
    for (const cell of library.cells) {
      if (cell.name === CONTEXT_CELL) continue;
      const earlier = byName.get(cell.name);
      const isOtherFile = earlier?.[0].library !== library;
      if (!earlier || (isOtherFile && earlier.every((other) => isEmpty(other.cell)))) {
        byName.set(cell.name, [{ cell, library }]);
      } else if (!(isOtherFile && isEmpty(cell))) earlier.push({ cell, library });
    }
  }
  return byName;
}

function describePlace({ file, line, offset }: Place): string {
  return line === undefined ? `${file} (byte ${offset})` : `${file}:${line}`;
}

/** For each name whose definitions differ, the refusal to raise if the layout uses it. */
export async function findConflicts(byName: Map<string, Definition[]>): Promise<Map<string, CheckError>> {
  const conflicts = new Map<string, CheckError>();
  for (const [name, definitions] of byName) {
    if (definitions.length === 1) continue;
    const { fingerprint } = await import('./same-cell.js');
    const [first, ...others] = definitions;
    const wanted = fingerprint(first.cell, first.library);
    const other = others.find(({ cell, library }) => fingerprint(cell, library) !== wanted);
    if (!other) continue;
    const message =
      `two different cells are named ${quoted(name)}: this one, and the one at ${describePlace(first.cell.place)}. ` +
      'Rename or remove one of them.';
    conflicts.set(name, new CheckError(message, other.cell.place));
  }
  return conflicts;
}
