import type { Box } from '../../findings/model';
import { encloses } from '../../geometry/bounds';
import type { Cell, Shapes } from '../../layout/model';
import { namelessCell } from '../../page/picture/nest-arrays';
import type { Picture, PlacedShape } from '../../page/picture/picture';

/** Micrometres. */
const SQUARE_SIDE = 8;
const MARGIN = 4;
/** A place that is larger is seen from so far that the overview serves; it gets the squares around its middle. */
const LARGEST_PLACE = 24;
/** So that empty squares use up the room too. */
const SIZE_OF_A_SQUARE = 10;

export interface Surroundings {
  /** The shapes that touch the squares, flat. */
  cell: Cell;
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

class ShapeCollector {
  private readonly boxes: number[] = [];
  private readonly points: number[] = [];
  private readonly polygonStarts = [0];

  add({ bounds, points }: PlacedShape): void {
    if (!points) return void this.boxes.push(bounds.x1, bounds.y1, bounds.x2, bounds.y2);
    for (const coordinate of points) this.points.push(coordinate);
    this.polygonStarts.push(this.points.length / 2);
  }

  finish(): Shapes {
    const { boxes, points, polygonStarts } = this;
    return {
      boxes: new Int32Array(boxes),
      points: new Int32Array(points),
      polygonStarts: new Int32Array(polygonStarts),
    };
  }
}

/** Takes whole squares of a fixed grid around each place in turn, until the room is used up. */
export function cutSurroundings(picture: Picture, places: Iterable<Box>, room: number): Surroundings {
  const side = Math.ceil(SQUARE_SIDE / picture.dbu);
  const squares = new Map<string, Box>();
  const byLayer = picture.layers.map(() => new ShapeCollector());
  const sharedBetweenSquares = new Set<string>();

  const takeSquare = (column: number, row: number): void => {
    const key = `${column} ${row}`;
    if (room < 0 || squares.has(key)) return;
    const window = { x1: column * side, y1: row * side, x2: (column + 1) * side, y2: (row + 1) * side };
    room -= SIZE_OF_A_SQUARE;
    picture.find(window, (shape) => {
      const { layer, instance, item, bounds, points } = shape;
      if (!encloses(window, bounds)) {
        const identity = `${layer} ${item} ${instance.cell} ${instance.orientation} ${instance.dx} ${instance.dy}`;
        if (sharedBetweenSquares.has(identity)) return true;
        sharedBetweenSquares.add(identity);
      }
      room -= points ? points.length / 4 : 1;
      if (room >= 0) byLayer[layer].add(shape);
      return room >= 0;
    });
    if (room >= 0) squares.set(key, [window.x1, window.y1, window.x2, window.y2]);
  };
  for (const [x1, y1, x2, y2] of places) {
    for (const column of squaresAlong(x1, x2)) for (const row of squaresAlong(y1, y2)) takeSquare(column, row);
    if (room < 0) break;
  }

  const shapes = new Map(picture.layers.map((layer, index) => [layer, byLayer[index].finish()]));
  return { cell: namelessCell(shapes), squares: [...squares.values()], isComplete: room >= 0 };
}
