import { emptyCell, type Layer, type LibraryBuilder } from '../draft/builder';
import { IntList } from '../draft/int-list';
import { type Grid, type Pose, SINGLE } from '../draft/library';
import { isRectangle, ShapeList } from '../draft/shape-list';
import { PLACEMENT_SIZE } from '../model';
import { offsetsOfGrid, type Repetition } from './repetition';

/** A repetition of up to this many coordinates is written out, which is fastest to check. */
const MOST_WRITTEN_OUT = 8192;
/** A larger grid becomes an array of tiles of about this many coordinates. */
const TILE_NUMBERS = 512;
/** A larger list of offsets becomes placements if the shape has more coordinates than this. */
const LARGE_SHAPE = 4 * PLACEMENT_SIZE;
const UNTURNED: Pose = { mirror: false, degrees: 0, magnification: 1 };

/** Along one direction of a grid: `tiles` tiles of `size` copies each, from copy number `first` on. */
interface Run {
  first: number;
  size: number;
  tiles: number;
}

function runsOf(count: number, size: number): Run[] {
  const rest = count % size;
  const whole = { first: 0, size, tiles: (count - rest) / size };
  return rest === 0 ? [whole] : [whole, { first: count - rest, size: rest, tiles: 1 }];
}

function addCopies(shapes: ShapeList, outline: IntList, x: number, y: number, offsets: IntList): void {
  const { data: corners } = outline;
  if (isRectangle(outline))
    return shapes.addBoxes(x + corners[0], y + corners[1], x + corners[4], y + corners[5], offsets);
  const { data, length } = offsets;
  for (let at = 0; at < length; at += 2) shapes.addOutline(outline, x + data[at], y + data[at + 1]);
}

/** Adds repeated shapes and placements to the open cell. */
export class Repeater {
  private readonly tileShapes = new ShapeList();
  private readonly tileOffsets = new IntList();
  private readonly tiles = new Map<string, number>();

  constructor(private readonly builder: LibraryBuilder) {}

  addShapes(layer: Layer, shapes: ShapeList, outline: IntList, x: number, y: number, repetition: Repetition): void {
    const size = isRectangle(outline) ? 4 : outline.length;
    const isLarge = size * repetition.count > MOST_WRITTEN_OUT;
    if (isLarge && repetition.isRegular) this.addTiles(layer, outline, size, x, y, repetition);
    else if (isLarge && size > LARGE_SHAPE) this.place(this.tile(layer, outline, SINGLE), UNTURNED, x, y, repetition);
    else {
      this.builder.library.budget.spend(size * repetition.count);
      addCopies(shapes, outline, x, y, repetition.listOffsets());
    }
  }

  place(reference: number, pose: Pose, x: number, y: number, repetition: Repetition): void {
    const { builder } = this;
    if (repetition.isRegular) return builder.place(reference, pose, x, y, repetition);
    const { data, length } = repetition.offsets;
    builder.library.budget.spend(repetition.count * PLACEMENT_SIZE);
    for (let at = 0; at < length; at += 2) builder.place(reference, pose, x + data[at], y + data[at + 1], SINGLE);
  }

  private addTiles(layer: Layer, outline: IntList, size: number, x: number, y: number, grid: Grid): void {
    const { columns, rows, columnStepX, columnStepY, rowStepX, rowStepY } = grid;
    const copies = Math.ceil(TILE_NUMBERS / size);
    const tileRows = Math.min(rows, Math.floor(Math.max(Math.sqrt(copies), copies / columns)));
    const tileColumns = Math.min(columns, Math.floor(copies / tileRows));
    for (const across of runsOf(columns, tileColumns)) {
      for (const up of runsOf(rows, tileRows)) {
        const inTile = { columns: across.size, rows: up.size, columnStepX, columnStepY, rowStepX, rowStepY };
        const firstX = x + across.first * columnStepX + up.first * rowStepX;
        const firstY = y + across.first * columnStepY + up.first * rowStepY;
        this.builder.place(this.tile(layer, outline, inTile), UNTURNED, firstX, firstY, {
          columns: across.tiles,
          rows: up.tiles,
          columnStepX: across.size * columnStepX,
          columnStepY: across.size * columnStepY,
          rowStepX: up.size * rowStepX,
          rowStepY: up.size * rowStepY,
        });
      }
    }
  }

  /** The reference to a repetition cell that holds this grid of the shape. */
  private tile({ name }: Layer, outline: IntList, grid: Grid): number {
    const { builder } = this;
    builder.library.budget.spend(outline.length * grid.columns * grid.rows);
    const key = `${name} ${Object.values(grid).join()} ${outline.data.subarray(0, outline.length).join()}`;
    let reference = this.tiles.get(key);
    if (reference === undefined) {
      builder.library.budget.spendCell();
      addCopies(this.tileShapes, outline, 0, 0, offsetsOfGrid(grid, this.tileOffsets));
      const cell = emptyCell(`repeated ${name}`, 'repetition', builder.cell.place);
      cell.shapes.set(name, this.tileShapes.take());
      cell.layersInFile.push(name);
      this.tiles.set(key, (reference = builder.newReference(cell)));
    }
    return reference;
  }
}
