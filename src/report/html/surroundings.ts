import { type Bounds, touches } from '../../geometry/bounds';
import { PLACEMENT_SIZE, type Shapes } from '../../layout/model';
import { untransformBounds } from '../../layout/scene/transform';
import { forEachCopy, type Instance, placementsNear, rootInstance } from '../../layout/scene/walk';
import type { Box } from '../../page/data';
import type { Picture, PictureCell } from '../../page/picture/picture';
import type { ShapeList } from '../../page/picture/shape-list';

/** Micrometres. */
const SQUARE_SIDE = 8;
const MARGIN = 4;
/** A place that is larger is seen from so far that the overview serves; it gets the squares around its middle. */
const LARGEST_PLACE = 24;
/** So that empty squares use up the room too. */
const SIZE_OF_A_SQUARE = 10;
/** A cell without placements and with at most this many shapes is taken whole, and never searched again. */
const SMALL_CELL = 500;

export interface Surroundings {
  /** The picture's cells, with the shapes and placements that some square needs. */
  cells: PictureCell[];
  /** In database units. */
  squares: Box[];
  isComplete: boolean;
}

/** The numbers of the squares along one axis that a stretch needs. */
function squaresAlong(from: number, to: number): number[] {
  const middle = (from + to) / 2;
  const reach = Math.min(Math.abs(to - from), LARGEST_PLACE) / 2 + MARGIN;
  const first = Math.floor((middle - reach) / SQUARE_SIDE);
  return Array.from({ length: Math.floor((middle + reach) / SQUARE_SIDE) - first + 1 }, (_, i) => first + i);
}

function someShapes(list: ShapeList, items: Iterable<number>): Shapes {
  const boxes: number[] = [];
  const points: number[] = [];
  const polygonStarts = [0];
  for (const item of Int32Array.from(items).sort()) {
    if (item < list.boxCount) boxes.push(...list.extents.subarray(4 * item, 4 * item + 4));
    else {
      for (const coordinate of list.pointsOf(item)) points.push(coordinate);
      polygonStarts.push(points.length / 2);
    }
  }
  return { boxes: new Int32Array(boxes), points: new Int32Array(points), polygonStarts: new Int32Array(polygonStarts) };
}

/** A part of the hierarchy that grows window by window. What a cell draws is kept once for all of its placements. */
class Excerpt {
  private readonly items = new Map<ShapeList, Set<number>>();
  /** By cell: where the scene has the records of its placements. */
  private readonly records: (Set<number> | undefined)[] = [];
  private readonly wholeCells = new Set<number>();

  constructor(
    private readonly picture: Picture,
    public room: number,
  ) {}

  take(window: Bounds, instance: Instance = rootInstance(this.picture.scene)): void {
    const { scene, lists } = this.picture;
    const { cell } = instance;
    if (this.room < 0 || this.wholeCells.has(cell)) return;
    if (instance.parent && scene.placementLists[cell] === 0 && this.shapeCount(cell) <= SMALL_CELL) {
      this.wholeCells.add(cell);
      this.room -= this.shapeCount(cell);
      return;
    }
    const local = untransformBounds(instance, window);
    const visitor = { shape: this.takeShape.bind(this), group: (): void => undefined };
    for (const list of lists[cell]) if (touches(list.bounds, local)) list.summarize(local, -1, visitor);
    const records = (this.records[cell] ??= new Set());
    for (const record of placementsNear(scene, cell, local)) {
      if (!records.has(record)) this.room--;
      records.add(record);
      forEachCopy(scene, record, instance, local, (child) => this.take(window, child));
    }
  }

  cells(): PictureCell[] {
    const { cells, lists, layers, scene } = this.picture;
    return cells.map((cell, index) => {
      if (this.wholeCells.has(index)) return cell;
      const shapes = new Map<string, Shapes>();
      for (const list of lists[index] ?? []) {
        const items = this.items.get(list);
        if (items) shapes.set(layers[list.layer], someShapes(list, items));
      }
      const records = Int32Array.from(this.records[index] ?? []).sort();
      const placements = new Int32Array(records.length * PLACEMENT_SIZE);
      records.forEach((at, i) => placements.set(scene.data.subarray(at, at + PLACEMENT_SIZE), i * PLACEMENT_SIZE));
      return { ...cell, shapes, placements };
    });
  }

  private shapeCount(cell: number): number {
    return this.picture.lists[cell].reduce((sum, { count }) => sum + count, 0);
  }

  private takeShape(list: ShapeList, item: number): void {
    const items = this.items.get(list) ?? new Set();
    if (items.has(item)) return;
    this.room -= item < list.boxCount ? 1 : list.pointsOf(item).length / 4;
    if (this.room >= 0) this.items.set(list, items.add(item));
  }
}

/** Takes whole squares of a fixed grid around each place in turn, until the room is used up. */
export function cutSurroundings(picture: Picture, places: Iterable<Box>, room: number): Surroundings {
  const side = Math.ceil(SQUARE_SIDE / picture.dbu);
  const squares = new Map<string, Box>();
  const excerpt = new Excerpt(picture, room);

  const takeSquare = (column: number, row: number): void => {
    const key = `${column} ${row}`;
    if (squares.has(key)) return;
    const window = { x1: column * side, y1: row * side, x2: (column + 1) * side, y2: (row + 1) * side };
    excerpt.room -= SIZE_OF_A_SQUARE;
    excerpt.take(window);
    if (excerpt.room >= 0) squares.set(key, [window.x1, window.y1, window.x2, window.y2]);
  };
  for (const [x1, y1, x2, y2] of places) {
    for (const column of squaresAlong(x1, x2)) for (const row of squaresAlong(y1, y2)) takeSquare(column, row);
    if (excerpt.room < 0) break;
  }
  return { cells: excerpt.cells(), squares: [...squares.values()], isComplete: excerpt.room >= 0 };
}
