import { boxAt } from '../../geometry/box-index';
import { PLACEMENT_SIZE, PlacementField as Field } from '../../layout/model';
import { cellExtent, PLACEMENT_LIST_HEADER, type Scene, SHAPE_LIST_HEADER } from '../../layout/scene/scene';
import { shapeList, shapesIn } from '../../layout/scene/shapes';
import { transformX, transformY } from '../../layout/scene/transform';
import { child, rootInstance } from '../../layout/scene/walk';

/** A place that stands for a number of shapes around it. */
export interface Weight {
  x: number;
  y: number;
  shapes: number;
}

/** A square with more than this many lumps' worth of shapes is too coarse. */
const CROWDED = 12;
const MAX_REFINEMENTS = 6;

/**
 * Where the top cell's shapes are: how many lie in each square of a fixed grid, whose side is a power of two and holds
 * about `grain` of them. Sums do not depend on the order of shapes or cells. Nothing is flattened.
 */
export function weighScene(scene: Scene, grain: number): Weight[] {
  const { x1, y1, x2, y2 } = cellExtent(scene, scene.top);
  const share = Math.min(1, grain / scene.flatTotals[scene.top]);
  let side = 2 ** Math.max(0, Math.floor(Math.log2((x2 - x1) * (y2 - y1) * share) / 2));
  for (let tries = 0; ; tries++) {
    const weights = new Scales(scene, grain, side).weigh(scene.top);
    const most = weights.reduce((greatest, { shapes }) => Math.max(greatest, shapes), 0);
    if (most <= CROWDED * grain || side === 1 || tries === MAX_REFINEMENTS)
      return weights.sort((a, b) => a.y - b.y || a.x - b.x);
    side = Math.max(1, side / 2 ** Math.ceil(Math.log2(most / CROWDED / grain) / 2));
  }
}

/** Counts shapes by the square that their middle lies in. */
class Squares {
  readonly weights: Weight[] = [];
  private readonly rows = new Map<number, Map<number, Weight>>();
  private last: Weight = { x: NaN, y: NaN, shapes: 0 };

  constructor(private readonly side: number) {}

  add(atX: number, atY: number, shapes: number): void {
    const { side } = this;
    const x = (Math.floor(atX / side) + 0.5) * side;
    const y = (Math.floor(atY / side) + 0.5) * side;
    // Shapes are stored in Z order, so most lie in the square of the one before.
    if (x !== this.last.x || y !== this.last.y) this.last = this.squareAt(x, y);
    this.last.shapes += shapes;
  }

  private squareAt(x: number, y: number): Weight {
    const row = this.rows.get(y) ?? new Map<number, Weight>();
    if (row.size === 0) this.rows.set(y, row);
    const weight = row.get(x) ?? { x, y, shapes: 0 };
    if (weight.shapes === 0) this.weights.push(weight);
    row.set(x, weight);
    return weight;
  }
}

/** Weighs each cell once, in its own coordinates. */
class Scales {
  private readonly known: Weight[][] = [];
  private readonly atOrigin;

  constructor(
    private readonly scene: Scene,
    private readonly grain: number,
    private readonly side: number,
  ) {
    this.atOrigin = rootInstance(scene);
  }

  weigh(cell: number): Weight[] {
    return (this.known[cell] ??= this.isLump(cell) ? [this.lumpOf(cell)] : this.weighContents(cell));
  }

  private isLump(cell: number): boolean {
    const { x1, y1, x2, y2 } = cellExtent(this.scene, cell);
    return this.scene.flatTotals[cell] <= this.grain / 8 || Math.max(x2 - x1, y2 - y1) <= this.side;
  }

  private lumpOf(cell: number): Weight {
    const { x1, y1, x2, y2 } = cellExtent(this.scene, cell);
    return { x: (x1 + x2) / 2, y: (y1 + y2) / 2, shapes: this.scene.flatTotals[cell] };
  }

  private weighContents(cell: number): Weight[] {
    const { scene } = this;
    const { data } = scene;
    const squares = new Squares(this.side);
    for (let layer = 0; layer < scene.layers.length; layer++) {
      const list = shapeList(scene, cell, layer);
      for (let slot = 0, count = list === 0 ? 0 : shapesIn(data, list); slot < count; slot++) {
        const at = boxAt(data, list + SHAPE_LIST_HEADER, slot);
        squares.add((data[at] + data[at + 2]) / 2, (data[at + 1] + data[at + 3]) / 2, 1);
      }
    }
    const list = scene.placementLists[cell];
    for (let slot = 0, count = list === 0 ? 0 : data[list + PLACEMENT_LIST_HEADER]; slot < count; slot++) {
      this.addPlacement(squares, data[list] + PLACEMENT_SIZE * data[list + PLACEMENT_LIST_HEADER + 1 + slot]);
    }
    return squares.weights;
  }

  /** The copies of an array go in blocks of a fraction of the grain. */
  private addPlacement(squares: Squares, record: number): void {
    const { data, flatTotals } = this.scene;
    const columns = data[record + Field.columns];
    const rows = data[record + Field.rows];
    const lumps = this.weigh(data[record + Field.cell]);
    const block = Math.max(1, this.grain / 8 / flatTotals[data[record + Field.cell]]);
    const across = Math.min(columns, Math.floor(Math.max(Math.sqrt(block), block / rows)));
    const up = Math.floor(block / across);
    for (let row = 0; row < rows; row += up) {
      for (let column = 0; column < columns; column += across) {
        const width = Math.min(across, columns - column);
        const height = Math.min(up, rows - row);
        const copy = child(data, record, this.atOrigin, column + (width >> 1), row + (height >> 1));
        for (const { x, y, shapes } of lumps)
          squares.add(transformX(copy, x, y), transformY(copy, x, y), shapes * width * height);
      }
    }
  }
}
