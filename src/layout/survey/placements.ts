import { type Cell, PLACEMENT_SIZE, PlacementField as Field } from '../model';
import type { Transform } from '../scene/transform';

/** One record of `Cell.placements`. */
export interface Placement {
  cell: number;
  columns: number;
  rows: number;
  copyAt(column: number, row: number): Transform;
}

export function* placementsOf({ placements: all }: Cell): Generator<Placement> {
  for (let at = 0; at < all.length; at += PLACEMENT_SIZE) {
    yield {
      cell: all[at + Field.cell],
      columns: all[at + Field.columns],
      rows: all[at + Field.rows],
      copyAt: (column, row) => ({
        orientation: all[at + Field.orientation],
        dx: all[at + Field.x] + column * all[at + Field.columnStepX] + row * all[at + Field.rowStepX],
        dy: all[at + Field.y] + column * all[at + Field.columnStepY] + row * all[at + Field.rowStepY],
      }),
    };
  }
}

export function* copiesOf({ columns, rows, copyAt }: Placement): Generator<Transform> {
  for (let row = 0; row < rows; row++) for (let column = 0; column < columns; column++) yield copyAt(column, row);
}
