import { CheckError, type Place } from '../../support/errors';
import type { Origin } from '../input/input';
import { type Label, type Layout, PLACEMENT_SIZE, PlacementField as Field } from '../model';
import { Budget } from './budget';
import { IntList, NO_INTS, outOfRange } from './int-list';
import type { DraftCell, Grid, Library, Pose, Selection } from './library';
import type { PathStyle } from './path';
import { ShapeList } from './shape-list';

export interface Layer {
  name: string;
  /** Where the open cell's shapes go; absent if the layer is not read. */
  shapes: ShapeList | undefined;
  keepsTexts: boolean;
  /** The last cell with a shape on this layer. */
  usedIn: DraftCell | undefined;
}

const TOLERANCE = 1e-10;

export function emptyCell(name: string, kind: DraftCell['kind'], place: Place): DraftCell {
  return {
    name,
    kind,
    shapes: new Map(),
    labels: new Map(),
    layersInFile: [],
    placements: NO_INTS,
    place,
    freePlacements: [],
  };
}

/** The pose as an orientation, or -1 if it is magnified or at an odd angle. */
export function orientationOf({ mirror, degrees, magnification }: Pose): number {
  if (degrees === 0 && magnification === 1) return mirror ? 4 : 0;
  if (!(magnification > 0 && magnification < Infinity && Number.isFinite(degrees))) {
    throw new CheckError(
      `a placement has the magnification ${magnification} and the angle ${degrees}: it is no shape.`,
    );
  }
  const turns = (degrees % 360) / 90;
  if (Math.abs(magnification - 1) > TOLERANCE || Math.abs(turns - Math.round(turns)) > TOLERANCE) return -1;
  return (Math.round(turns) & 3) | (mirror ? 4 : 0);
}

export function pushPlacement(to: IntList, cell: number, orientation: number, x: number, y: number, grid: Grid): void {
  const { columns, rows, columnStepX, columnStepY, rowStepX, rowStepY } = grid;
  if ((x | 0) !== x || (y | 0) !== y) throw outOfRange();
  if (columns * rows > 1) refuseOverlargeGrid(grid);
  const at = to.extend(PLACEMENT_SIZE);
  const { data } = to;
  data[at + Field.cell] = cell;
  data[at + Field.orientation] = orientation;
  data[at + Field.x] = x;
  data[at + Field.y] = y;
  data[at + Field.columns] = columns;
  data[at + Field.rows] = rows;
  data[at + Field.columnStepX] = columns > 1 ? columnStepX : 0;
  data[at + Field.columnStepY] = columns > 1 ? columnStepY : 0;
  data[at + Field.rowStepX] = rows > 1 ? rowStepX : 0;
  data[at + Field.rowStepY] = rows > 1 ? rowStepY : 0;
}

export function refuseOverlargeGrid({ columns, rows, columnStepX, columnStepY, rowStepX, rowStepY }: Grid): void {
  if ((columns | 0) !== columns || (rows | 0) !== rows) {
    throw new CheckError(`an array of ${columns} by ${rows} is past the limit of 2,147,483,647 columns or rows.`);
  }
  if (columns > 1 && ((columnStepX | 0) !== columnStepX || (columnStepY | 0) !== columnStepY)) throw outOfRange();
  if (rows > 1 && ((rowStepX | 0) !== rowStepX || (rowStepY | 0) !== rowStepY)) throw outOfRange();
}

/** What the readers of all formats write to. One cell is open at a time, so all cells share its lists. */
export class LibraryBuilder {
  readonly library: Library;
  /** The open cell. */
  cell: DraftCell;
  private readonly layersByName = new Map<string, Layer>();
  private readonly layersByNumber = new Map<number, Layer>();
  private readonly referencesByName = new Map<string, number>();
  private readonly placements = new IntList();

  constructor(
    origin: Origin,
    format: Layout['format'],
    private readonly selection: Selection,
  ) {
    const { file } = origin;
    const budget = new Budget(origin);
    this.library = {
      file,
      format,
      dbu: 0,
      cells: [],
      references: [],
      referencePlaces: [],
      warnings: new Set(),
      budget,
    };
    this.cell = emptyCell('', 'drawn', { file });
  }

  setUnit(micrometres: number): void {
    if (!(micrometres >= 1e-9 && micrometres <= 1e6)) {
      throw new CheckError(`the database unit is ${micrometres} µm. It must lie between 1e-9 and 1e6 µm.`);
    }
    // Binary fractions leave 0.0009999999999999998 where 0.001 was meant.
    this.library.dbu = Number(micrometres.toPrecision(12));
  }

  warn(text: string): void {
    this.library.warnings.add(text);
  }

  beginCell(name: string, place: Place): void {
    this.library.budget.spendCell();
    this.cell = emptyCell(name, 'drawn', place);
    this.library.cells.push(this.cell);
  }

  endCell(): void {
    const { cell } = this;
    for (const name of cell.layersInFile) {
      const { shapes } = this.layerNamed(name);
      if (shapes) cell.shapes.set(name, shapes.take());
    }
    cell.placements = this.placements.take();
  }

  layer(number: number, datatype: number): Layer {
    if (number > 0x7fff || datatype > 0xffff) return this.layerNamed(`${number}/${datatype}`);
    const key = (number << 16) | datatype;
    let layer = this.layersByNumber.get(key);
    if (!layer) this.layersByNumber.set(key, (layer = this.layerNamed(`${number}/${datatype}`)));
    return layer;
  }

  layerNamed(name: string): Layer {
    let layer = this.layersByName.get(name);
    if (!layer) {
      const { layers, textLayers } = this.selection;
      const shapes = (layers?.includes(name) ?? true) ? new ShapeList() : undefined;
      const keepsTexts = textLayers === 'all' || (textLayers?.includes(name) ?? layers === undefined);
      layer = { name, shapes, keepsTexts, usedIn: undefined };
      this.library.budget.spendCell();
      this.layersByName.set(name, layer);
    }
    return layer;
  }

  /** Records that the open cell has a shape on the layer, and returns where it goes if the layer is read. */
  shapesOn(layer: Layer): ShapeList | undefined {
    if (layer.usedIn !== this.cell) {
      layer.usedIn = this.cell;
      this.cell.layersInFile.push(layer.name);
    }
    return layer.shapes;
  }

  get handsOutPaths(): boolean {
    return this.selection.takePath !== undefined;
  }

  handOutPath({ name }: Layer, { data, length }: IntList, style: PathStyle, x: number, y: number): void {
    const points = Array.from(data.subarray(0, length), (value, at) => value + (at & 1 ? y : x));
    this.library.budget.spendObjects(1);
    this.selection.takePath?.(this.cell, name, points, { ...style });
  }

  addLabel({ name }: Layer, label: Label): void {
    if ((label.x | 0) !== label.x || (label.y | 0) !== label.y) throw outOfRange();
    const labels = this.cell.labels.get(name);
    if (labels) labels.push(label);
    else this.cell.labels.set(name, [label]);
  }

  /** The number by which placements refer to the cell of that name. */
  reference(name: string): number {
    let reference = this.referencesByName.get(name);
    if (reference === undefined) this.referencesByName.set(name, (reference = this.newReference(name)));
    return reference;
  }

  newReference(target: string | DraftCell): number {
    this.library.budget.spendObjects(1);
    return this.library.references.push(target) - 1;
  }

  place(reference: number, pose: Pose, x: number, y: number, grid: Grid): void {
    const { placements } = this;
    const orientation = orientationOf(pose);
    pushPlacement(placements, reference, Math.max(0, orientation), x, y, grid);
    if (orientation >= 0) return;
    this.library.budget.spendObjects(1);
    placements.length -= PLACEMENT_SIZE;
    const fields = placements.data.slice(placements.length, placements.length + PLACEMENT_SIZE);
    this.cell.freePlacements.push({ ...pose, fields });
  }
}
