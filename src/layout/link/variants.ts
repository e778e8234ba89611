import { type Budget, CELL_COST } from '../draft/budget';
import { orientationOf, pushPlacement } from '../draft/builder';
import { IntList, roundCoordinate } from '../draft/int-list';
import type { DraftCell, Grid, Pose } from '../draft/library';
import { ShapeList } from '../draft/shape-list';
import { type Cell, PLACEMENT_SIZE, PlacementField as Field, type Shapes } from '../model';

/** Coordinates that copies may take so that every vertex is rounded just once, as in a flattened layout. */
const EXACT_NUMBERS = 2 ** 24;

/** A placement of a drawn cell, at any pose and at a position that need not be whole. */
interface Placed extends Pose, Grid {
  cell: number;
  x: number;
  y: number;
}

/** How a variant is made from its cell. */
interface Recipe extends Pose {
  /** The part of the position that is less than a unit. */
  x: number;
  y: number;
  /** Halves are rounded away from zero, so it counts on which side of each axis the cell stands: -1, 0 or 1. */
  sideX: number;
  sideY: number;
  /** Whether the cells below keep the fractions of their positions too. */
  isExact: boolean;
}

function placedAt(fields: Int32Array, pose: Pose): Placed {
  return {
    mirror: pose.mirror,
    degrees: pose.degrees,
    magnification: pose.magnification,
    cell: fields[Field.cell],
    x: fields[Field.x],
    y: fields[Field.y],
    columns: fields[Field.columns],
    rows: fields[Field.rows],
    columnStepX: fields[Field.columnStepX],
    columnStepY: fields[Field.columnStepY],
    rowStepX: fields[Field.rowStepX],
    rowStepY: fields[Field.rowStepY],
  };
}

/** Takes out the noise of floating point from what should be a whole number or a half. */
function tidy(value: number): number {
  const half = Math.round(2 * value) / 2;
  return Math.abs(value - half) < 1e-9 ? half : value;
}

function linearMap({ mirror, degrees, magnification }: Pose): (x: number, y: number) => [number, number] {
  const cosine = tidy(Math.cos((degrees * Math.PI) / 180)) * magnification;
  const sine = tidy(Math.sin((degrees * Math.PI) / 180)) * magnification;
  const flip = mirror ? -1 : 1;
  return (x, y) => [tidy(cosine * x - sine * flip * y), tidy(sine * x + cosine * flip * y)];
}

function roundOnSide(value: number, side: number): number {
  return side === 0 ? roundCoordinate(value) : side * Math.round(side * value);
}

function ownNumbers({ shapes }: Cell): number {
  return [...shapes.values()].reduce((sum, { boxes, points }) => sum + 2 * boxes.length + points.length, 0);
}

/** Replaces magnified and odd-angled placements by plain placements of transformed copies. */
export class Variants {
  /** Whether some cells were too large to be rounded as if flattened. */
  hasRoundedPositions = false;
  private readonly made = new Map<string, number>();
  private readonly flatNumbers = new Map<number, number>();
  /** The placements of the cells that had free ones, as drawn. */
  private readonly drawnPlacements = new Map<number, Placed[]>();
  private readonly shapeList = new ShapeList();
  private readonly outline = new IntList();
  private exactLeft = EXACT_NUMBERS;

  /** Variants are appended to `cells`. */
  constructor(
    private readonly cells: Cell[],
    private readonly budget: Budget,
  ) {}

  /** The placements of a cell that is about to be appended. They already refer to `cells`. */
  placementsOf(cell: DraftCell): Int32Array {
    const free = cell.freePlacements.map((placement) => placedAt(placement.fields, placement));
    const list = new IntList();
    const at = list.extend(cell.placements.length);
    list.data.set(cell.placements, at);
    for (const placed of free) this.place(list, placed, undefined);
    this.drawnPlacements.set(this.cells.length, [...plainPlacements(cell), ...free]);
    return list.take();
  }

  private childrenOf(cell: number): Placed[] {
    return this.drawnPlacements.get(cell) ?? plainPlacements(this.cells[cell]);
  }

  private place(list: IntList, placed: Placed, parent: Recipe | undefined): void {
    const { columnStepX, columnStepY, rowStepX, rowStepY } = placed;
    // A direction whose step is not whole is placed copy by copy.
    const columns = Number.isInteger(columnStepX) && Number.isInteger(columnStepY) ? 1 : placed.columns;
    const rows = Number.isInteger(rowStepX) && Number.isInteger(rowStepY) ? 1 : placed.rows;
    this.budget.spend(columns * rows * PLACEMENT_SIZE);
    const grid = {
      columns: placed.columns / columns,
      rows: placed.rows / rows,
      columnStepX,
      columnStepY,
      rowStepX,
      rowStepY,
    };
    const orientation = orientationOf(placed);
    let atWholePositions: number | undefined;
    for (let copy = 0; copy < columns * rows; copy++) {
      const column = copy % columns;
      const row = (copy - column) / columns;
      const trueX = tidy(placed.x + column * columnStepX + row * rowStepX);
      const trueY = tidy(placed.y + column * columnStepY + row * rowStepY);
      const x = Math.round(trueX);
      const y = Math.round(trueY);
      const isWhole = x === trueX && y === trueY;
      if (!isWhole && parent?.isExact) {
        pushPlacement(list, this.variantOf(placed, trueX - x, trueY - y, parent), 0, x, y, grid);
        continue;
      }
      this.hasRoundedPositions ||= !isWhole;
      if (orientation >= 0) pushPlacement(list, placed.cell, orientation, x, y, grid);
      else pushPlacement(list, (atWholePositions ??= this.variantOf(placed, 0, 0, parent)), 0, x, y, grid);
    }
  }

  /** `x` and `y` are the fractions of the position. */
  private variantOf(placed: Placed, x: number, y: number, parent: Recipe | undefined): number {
    const { cell, mirror, degrees, magnification } = placed;
    const canHalve = x !== 0 || y !== 0 || !Number.isInteger(magnification) || degrees % 90 !== 0;
    const sideX = canHalve ? parent?.sideX || Math.sign(placed.x) : 0;
    const sideY = canHalve ? parent?.sideY || Math.sign(placed.y) : 0;
    const key = [cell, mirror, degrees, magnification, x, y, sideX, sideY].join();
    let variant = this.made.get(key);
    if (variant === undefined) {
      const isExact = parent?.isExact ?? this.affordsExactCopy(cell);
      variant = this.makeVariant(cell, { mirror, degrees, magnification, x, y, sideX, sideY, isExact });
      this.made.set(key, variant);
    }
    return variant;
  }

  private affordsExactCopy(cell: number): boolean {
    const cost = this.flatNumbersOf(cell);
    if (cost > this.exactLeft) return false;
    this.exactLeft -= cost;
    return true;
  }

  private flatNumbersOf(cell: number): number {
    let sum = this.flatNumbers.get(cell);
    if (sum !== undefined) return sum;
    sum = CELL_COST + ownNumbers(this.cells[cell]);
    for (const child of this.childrenOf(cell)) sum += child.columns * child.rows * this.flatNumbersOf(child.cell);
    this.flatNumbers.set(cell, sum);
    return sum;
  }

  private makeVariant(index: number, recipe: Recipe): number {
    const cell = this.cells[index];
    this.budget.spendCell();
    this.budget.spend(ownNumbers(cell));
    const map = linearMap(recipe);
    const transform = (x: number, y: number): [number, number] => {
      const [u, v] = map(x, y);
      return [roundOnSide(tidy(u + recipe.x), recipe.sideX), roundOnSide(tidy(v + recipe.y), recipe.sideY)];
    };
    const placements = new IntList();
    const children = this.childrenOf(index);
    this.budget.spendObjects(children.length);
    for (const child of children) this.place(placements, transformPlaced(child, recipe), recipe);
    const variant: Cell = {
      name: cell.name,
      kind: cell.kind === 'repetition' ? 'repetition' : 'variant',
      shapes: new Map([...cell.shapes].map(([layer, shapes]) => [layer, this.transformShapes(shapes, transform)])),
      labels: new Map(),
      layersInFile: cell.layersInFile,
      placements: placements.take(),
    };
    for (const [layer, labels] of cell.labels) {
      this.budget.spendObjects(labels.length);
      const moved = labels.map(({ text, x, y }) => ({ text, x: transform(x, y)[0], y: transform(x, y)[1] }));
      variant.labels.set(layer, moved);
    }
    return this.cells.push(variant) - 1;
  }

  private transformShapes(shapes: Shapes, transform: (x: number, y: number) => [number, number]): Shapes {
    const { boxes, points, polygonStarts, notes } = shapes;
    const { outline, shapeList } = this;
    let number = 0;
    const add = (vertices: ArrayLike<number>): void => {
      outline.length = 0;
      for (let at = 0; at < vertices.length; at += 2) outline.pushPoint(...transform(vertices[at], vertices[at + 1]));
      shapeList.addOutline(outline, 0, 0);
      if (notes) shapeList.noteLast(notes[number++]);
    };
    for (let at = 0; at < boxes.length; at += 4) {
      const [x1, y1, x2, y2] = boxes.subarray(at, at + 4);
      add([x1, y1, x2, y1, x2, y2, x1, y2]);
    }
    for (let i = 1; i < polygonStarts.length; i++) add(points.subarray(2 * polygonStarts[i - 1], 2 * polygonStarts[i]));
    return shapeList.take();
  }
}

function plainPlacements({ placements }: Cell): Placed[] {
  return Array.from({ length: placements.length / PLACEMENT_SIZE }, (_, i) => {
    const fields = placements.subarray(i * PLACEMENT_SIZE, (i + 1) * PLACEMENT_SIZE);
    const orientation = fields[Field.orientation];
    return placedAt(fields, { mirror: orientation >= 4, degrees: 90 * (orientation & 3), magnification: 1 });
  });
}

/** A placement as it stands in a variant of its parent. */
function transformPlaced(placed: Placed, recipe: Recipe): Placed {
  const map = linearMap(recipe);
  const [x, y] = map(placed.x, placed.y);
  const [columnStepX, columnStepY] = map(placed.columnStepX, placed.columnStepY);
  const [rowStepX, rowStepY] = map(placed.rowStepX, placed.rowStepY);
  return {
    ...placed,
    mirror: placed.mirror !== recipe.mirror,
    degrees: (recipe.degrees + (recipe.mirror ? -placed.degrees : placed.degrees)) % 360,
    magnification: placed.magnification * recipe.magnification,
    x: x + recipe.x,
    y: y + recipe.y,
    columnStepX,
    columnStepY,
    rowStepX,
    rowStepY,
  };
}
