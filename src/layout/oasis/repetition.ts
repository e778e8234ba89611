import { refuseOverlargeGrid } from '../draft/builder';
import { IntList, outOfRange } from '../draft/int-list';
import type { Grid } from '../draft/library';
import { damaged } from '../messages';
import type { Cursor } from './cursor';

const Type = {
  asBefore: 0,
  matrix: 1,
  row: 2,
  column: 3,
  unevenRow: 4,
  unevenRowOnGrid: 5,
  unevenColumn: 6,
  unevenColumnOnGrid: 7,
  skewedMatrix: 8,
  line: 9,
  scattered: 10,
  scatteredOnGrid: 11,
} as const;

/** The repetition that was read last: a grid if it is regular, else a list of offsets. */
export class Repetition implements Grid {
  /** The number of copies; 0 while there is no repetition to use again. */
  count = 0;
  isRegular = true;
  columns = 1;
  rows = 1;
  columnStepX = 0;
  columnStepY = 0;
  rowStepX = 0;
  rowStepY = 0;
  /** x, y of each copy, the first being (0, 0). */
  readonly offsets = new IntList();

  read(cursor: Cursor): void {
    const type = cursor.unsigned();
    if (type === Type.asBefore) {
      if (this.count === 0) throw damaged('a repetition refers to an earlier one, and there is none');
      return;
    }
    if (type > Type.scatteredOnGrid) throw damaged(`a repetition has the unknown type ${type}`);
    this.isRegular = type <= Type.column || type === Type.skewedMatrix || type === Type.line;
    if (this.isRegular) this.readGrid(cursor, type);
    else this.readOffsets(cursor, type);
  }

  private readGrid(cursor: Cursor, type: number): void {
    this.columns = type === Type.column ? 1 : cursor.unsigned() + 2;
    this.rows = type === Type.row || type === Type.line ? 1 : cursor.unsigned() + 2;
    this.columnStepX = this.columnStepY = this.rowStepX = this.rowStepY = 0;
    if (type <= Type.column) {
      if (this.columns > 1) this.columnStepX = cursor.unsigned();
      if (this.rows > 1) this.rowStepY = cursor.unsigned();
    } else {
      cursor.generalDelta();
      this.columnStepX = cursor.dx;
      this.columnStepY = cursor.dy;
      if (this.rows > 1) {
        cursor.generalDelta();
        this.rowStepX = cursor.dx;
        this.rowStepY = cursor.dy;
      }
    }
    refuseOverlargeGrid(this);
    this.count = this.columns * this.rows;
  }

  private readOffsets(cursor: Cursor, type: number): void {
    const { offsets } = this;
    const steps = cursor.unsigned() + 1;
    // Of each pair of types, the odd one gives a unit for its steps.
    const unit = type & 1 ? cursor.unsigned() : 1;
    cursor.need(steps);
    offsets.length = 0;
    offsets.extend(2 * steps + 2);
    const { data } = offsets;
    data[0] = data[1] = 0;
    let x = 0;
    let y = 0;
    for (let at = 2; at <= 2 * steps; at += 2) {
      if (type >= Type.scattered) {
        cursor.generalDelta();
        x += cursor.dx * unit;
        y += cursor.dy * unit;
      } else if (type >= Type.unevenColumn) y += cursor.unsigned() * unit;
      else x += cursor.unsigned() * unit;
      if ((x | 0) !== x || (y | 0) !== y) throw outOfRange();
      data[at] = x;
      data[at + 1] = y;
    }
    this.count = steps + 1;
  }

  /** Writes a grid out as offsets too. The caller makes sure that `count` is modest. */
  listOffsets(): IntList {
    return this.isRegular ? offsetsOfGrid(this, this.offsets) : this.offsets;
  }
}

export function offsetsOfGrid(grid: Grid, offsets: IntList): IntList {
  const { columns, rows, columnStepX, columnStepY, rowStepX, rowStepY } = grid;
  offsets.length = 0;
  for (let row = 0, rowX = 0, rowY = 0; row < rows; row++, rowX += rowStepX, rowY += rowStepY) {
    for (let column = 0, x = rowX, y = rowY; column < columns; column++, x += columnStepX, y += columnStepY) {
      offsets.pushPoint(x, y);
    }
  }
  return offsets;
}
