import { type Cell, PLACEMENT_SIZE, PlacementField as Field, type Shapes } from '../../layout/model';

const MOST_COPIES = 256;
const BLOCK_SIDE = 4;

/** A cell that shows in no placement path. */
export function namelessCell(shapes: Map<string, Shapes>, placements: Int32Array = new Int32Array(0)): Cell {
  return { name: '', kind: 'repetition', shapes, labels: new Map(), layersInFile: [], placements };
}

/** The copies from (column, row) on, as an array of their own. */
function part(record: Int32Array, column: number, row: number, columns: number, rows: number): Int32Array {
  const result = record.slice();
  result[Field.x] += column * record[Field.columnStepX] + row * record[Field.rowStepX];
  result[Field.y] += column * record[Field.columnStepY] + row * record[Field.rowStepY];
  result[Field.columns] = columns;
  result[Field.rows] = rows;
  return result;
}

/** Appends the blocks to `cells`, and gives the placements that stand for the array. */
function nest(record: Int32Array, cells: Cell[]): Int32Array[] {
  const columns = record[Field.columns];
  const rows = record[Field.rows];
  if (columns * rows === 0) return [];
  if (columns * rows <= BLOCK_SIDE ** 2) return [record];
  const across = Math.min(BLOCK_SIDE, columns);
  const up = Math.min(BLOCK_SIDE, rows);
  const block = part(record, 0, 0, across, up);
  block[Field.x] = block[Field.y] = 0;

  const blocks = part(record, 0, 0, Math.floor(columns / across), Math.floor(rows / up));
  blocks[Field.cell] = cells.push(namelessCell(new Map(), block)) - 1;
  blocks[Field.orientation] = 0;
  blocks[Field.columnStepX] *= across;
  blocks[Field.columnStepY] *= across;
  blocks[Field.rowStepX] *= up;
  blocks[Field.rowStepY] *= up;

  const doneColumns = columns - (columns % across);
  const doneRows = rows - (rows % up);
  const right = part(record, doneColumns, 0, columns - doneColumns, rows);
  const above = part(record, 0, doneRows, doneColumns, rows - doneRows);
  return [blocks, right, above].flatMap((piece) => nest(piece, cells));
}

/**
 * The same layout, with each large array as an array of blocks of blocks. A block that is smaller than a few pixels
 * is painted at once, so no array takes longer than the screen has pixels. The last cell stays the last.
 */
export function nestArrays(original: readonly Cell[]): Cell[] {
  const cells: Cell[] = [];
  const numbers: number[] = [];
  for (const cell of original) {
    const kept = cell.placements.slice();
    const added: Int32Array[] = [];
    for (let at = 0; at < kept.length; at += PLACEMENT_SIZE) {
      kept[at + Field.cell] = numbers[kept[at + Field.cell]];
      if (kept[at + Field.columns] * kept[at + Field.rows] <= MOST_COPIES) continue;
      const [first, ...others] = nest(kept.slice(at, at + PLACEMENT_SIZE), cells);
      kept.set(first, at);
      added.push(...others);
    }
    let placements = kept;
    if (added.length > 0) {
      placements = new Int32Array(kept.length + added.length * PLACEMENT_SIZE);
      placements.set(kept);
      added.forEach((record, i) => placements.set(record, kept.length + i * PLACEMENT_SIZE));
    }
    numbers.push(cells.push({ ...cell, placements }) - 1);
  }
  return cells;
}
