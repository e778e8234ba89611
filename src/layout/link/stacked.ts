// Arrays whose copies lie on top of each other. Two copies in a place show all that more would, even to a rule on overlaps.
import { PLACEMENT_SIZE, PlacementField as Field } from '../model';

/** Leaves at most two copies in each place. Returns whether any array had copies on top of each other. */
export function thinStackedArrays(placements: Int32Array): boolean {
  let found = false;
  for (let at = 0; at < placements.length; at += PLACEMENT_SIZE) {
    if (!mayStack(placements, at)) continue;
    if (thin(placements.subarray(at, at + PLACEMENT_SIZE))) found = true;
  }
  return found;
}

/** Rules out nearly all arrays: each of their directions has a step, and the two differ in size. */
function mayStack(placements: Int32Array, at: number): boolean {
  const acrossX = Math.abs(placements[at + Field.columnStepX]);
  const acrossY = Math.abs(placements[at + Field.columnStepY]);
  const upX = Math.abs(placements[at + Field.rowStepX]);
  const upY = Math.abs(placements[at + Field.rowStepY]);
  const hasColumns = placements[at + Field.columns] > 1;
  const hasRows = placements[at + Field.rows] > 1;
  if ((hasColumns && acrossX + acrossY === 0) || (hasRows && upX + upY === 0)) return true;
  return hasColumns && hasRows && acrossX === upX && acrossY === upY;
}

function thin(array: Int32Array): boolean {
  const [columns, rows] = [array[Field.columns], array[Field.rows]];
  const [acrossX, acrossY] = [array[Field.columnStepX], array[Field.columnStepY]];
  const [upX, upY] = [array[Field.rowStepX], array[Field.rowStepY]];
  const columnsStack = columns > 1 && acrossX === 0 && acrossY === 0;
  const rowsStack = rows > 1 && upX === 0 && upY === 0;
  if (columnsStack) array[Field.columns] = 2;
  if (rowsStack) array[Field.rows] = columnsStack ? 1 : 2;
  if (columnsStack || rowsStack) return true;

  const sense = [1, -1].find((sign) => upX === sign * acrossX && upY === sign * acrossY);
  if (sense === undefined || columns === 1 || rows === 1) return false;
  // Rows that step along the columns make one line, which two long rows cover as well.
  const back = sense < 0 ? rows - 2 : 0;
  const line = [array[Field.x] + back * upX, array[Field.y] + back * upY, columns + rows - 2];
  if (line.some((value) => (value | 0) !== value)) return true;
  [array[Field.x], array[Field.y], array[Field.columns]] = line;
  array[Field.rows] = 2;
  return true;
}
