import { type Bounds, emptyBounds, extend } from '../../geometry/bounds';
import { indexBounds, indexSize, writeIndex } from '../../geometry/box-index';
import { CheckError } from '../../support/errors';
import { MAX_FLAT_SHAPES } from '../limits';
import { type Cell, type Layout, PLACEMENT_SIZE, PlacementField as Field, type Shapes } from '../model';
import { setPlacedExtent } from './placed-extent';
import { finish, type Steps } from './steps';

/**
 * The hierarchy under one top cell, on some layers, indexed for window queries. It is plain data over shared
 * memory, so passing it to a worker copies nothing. Cells keep their numbers from the Layout.
 */
export interface Scene {
  /** A layer is referred to by its index here. */
  layers: string[];
  top: number;
  /** All shape lists and placement lists. Offset 0 stands for none. */
  data: Int32Array;
  /**
   * By cell · layers.length + layer: where the cell's own shapes are. There stand the number of boxes among them and
   * the offset of the polygon table, then a box index of all. See `shapes.ts`.
   */
  shapeLists: Int32Array;
  /** By cell: where its placements are. There stands the offset of their records, then a box index of them. */
  placementLists: Int32Array;
  /** By cell · layers.length + layer: shapes in and under the cell, each placement counted. */
  flatCounts: Float64Array;
  /** By cell: the same over all layers. */
  flatTotals: Float64Array;
  /** Four for each cell: the extent of all that is in and under it. */
  extents: Int32Array;
  /** Shapes and placements as stored, each cell counted once. */
  storedCount: number;
}

/** A layer that is made from the layout instead of drawn in it. */
export interface MadeLayer {
  name: string;
  shapesOf(cell: Cell): Shapes | undefined;
}

export const SHAPE_LIST_HEADER = 2;
export const PLACEMENT_LIST_HEADER = 1;
const INT32_MAX = 2 ** 31 - 1;

const sharedInts = (length: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length));
const sharedDoubles = (length: number): Float64Array => new Float64Array(new SharedArrayBuffer(8 * length));
export const polygonCount = (shapes: Shapes): number => Math.max(0, shapes.polygonStarts.length - 1);
const shapeCount = (shapes: Shapes): number => shapes.boxes.length / 4 + polygonCount(shapes);

export function cellExtent({ extents }: Scene, cell: number): Bounds {
  return { x1: extents[4 * cell], y1: extents[4 * cell + 1], x2: extents[4 * cell + 2], y2: extents[4 * cell + 3] };
}

export function buildScene(layout: Layout, top: number, layers: readonly (string | MadeLayer)[]): Scene {
  return finish(sceneSteps(layout, top, layers));
}

export function* sceneSteps(layout: Layout, top: number, layers: readonly (string | MadeLayer)[]): Steps<Scene> {
  const cells = cellsUnder(layout, top);
  const shapes = cells.map((index) => {
    const cell = layout.cells[index];
    return layers.map((layer) => (typeof layer === 'string' ? cell.shapes.get(layer) : layer.shapesOf(cell)));
  });
  const size = cells.reduce((sum, cell, i) => sum + cellSize(layout.cells[cell], shapes[i]), 1);
  if (size > INT32_MAX) throw new CheckError('The layout stores more shapes than the limit of 8 GiB for their index.');
  const writer = new SceneWriter(layout, {
    layers: layers.map((layer) => (typeof layer === 'string' ? layer : layer.name)),
    top,
    data: sharedInts(size),
    shapeLists: sharedInts((top + 1) * layers.length),
    placementLists: sharedInts(top + 1),
    flatCounts: sharedDoubles((top + 1) * layers.length),
    flatTotals: sharedDoubles(top + 1),
    extents: sharedInts(4 * (top + 1)),
    storedCount: 0,
  });
  for (const [i, cell] of cells.entries()) yield* writer.addCell(cell, shapes[i]);
  return writer.scene;
}

/** Children first. */
export function cellsUnder(layout: Layout, top: number): number[] {
  const reached = new Uint8Array(top + 1);
  reached[top] = 1;
  const cells: number[] = [];
  for (let cell = top; cell >= 0; cell--) {
    if (!reached[cell]) continue;
    cells.push(cell);
    const { placements } = layout.cells[cell];
    for (let at = 0; at < placements.length; at += PLACEMENT_SIZE) reached[placements[at + Field.cell]] = 1;
  }
  return cells.reverse();
}

function shapeListSize(shapes: Shapes): number {
  return SHAPE_LIST_HEADER + indexSize(shapeCount(shapes)) + 2 * polygonCount(shapes) + 1 + shapes.points.length;
}

function cellSize({ placements }: Cell, layers: (Shapes | undefined)[]): number {
  const own = layers.reduce((sum, shapes) => sum + (shapes ? shapeListSize(shapes) : 0), 0);
  return own + PLACEMENT_LIST_HEADER + indexSize(placements.length / PLACEMENT_SIZE) + placements.length;
}

/** The boxes, then the extent of each polygon. */
export function extentsOfShapes(shapes: Shapes): Int32Array {
  const { boxes, points, polygonStarts } = shapes;
  if (polygonCount(shapes) === 0) return boxes;
  const extents = new Int32Array(4 * shapeCount(shapes));
  extents.set(boxes);
  for (let polygon = 0, to = boxes.length; to < extents.length; polygon++, to += 4) {
    const first = 2 * polygonStarts[polygon];
    extents[to] = extents[to + 2] = points[first];
    extents[to + 1] = extents[to + 3] = points[first + 1];
    for (let at = first + 2; at < 2 * polygonStarts[polygon + 1]; at += 2) {
      extents[to] = Math.min(extents[to], points[at]);
      extents[to + 1] = Math.min(extents[to + 1], points[at + 1]);
      extents[to + 2] = Math.max(extents[to + 2], points[at]);
      extents[to + 3] = Math.max(extents[to + 3], points[at + 1]);
    }
  }
  return extents;
}

class SceneWriter {
  private end = 1;
  /** By cell, where it has shapes. */
  private readonly extents: Bounds[];
  /** By cell: how often the cell that is being added places it. */
  private readonly copies: Float64Array;

  constructor(
    private readonly layout: Layout,
    readonly scene: Scene,
  ) {
    this.extents = new Array<Bounds>(scene.top + 1);
    this.copies = new Float64Array(scene.top + 1);
  }

  *addCell(cell: number, layers: (Shapes | undefined)[]): Steps<void> {
    const { scene } = this;
    const extent = emptyBounds();
    for (let layer = 0; layer < layers.length; layer++) {
      const shapes = layers[layer];
      if (!shapes || shapeCount(shapes) === 0) continue;
      this.addShapes(cell, layer, shapes, extent);
      yield;
    }
    this.addPlacements(cell, extent);
    if (scene.flatTotals[cell] === 0) return;
    const { name } = this.layout.cells[cell];
    if (scene.flatTotals[cell] > MAX_FLAT_SHAPES) {
      throw new CheckError(
        `Cell "${name}" holds ${scene.flatTotals[cell].toPrecision(2)} shapes when flattened, past the limit of ` +
          `${MAX_FLAT_SHAPES.toPrecision(1)}. Look for an array with a wrong count, or check a smaller cell with --top.`,
      );
    }
    if (Math.max(-extent.x1 - 1, -extent.y1 - 1, extent.x2, extent.y2) > INT32_MAX) {
      throw new CheckError(
        `Cell "${name}" reaches past the limit of 32-bit coordinates. Look for a placement far from the others.`,
      );
    }
    scene.extents.set([extent.x1, extent.y1, extent.x2, extent.y2], 4 * cell);
    this.extents[cell] = cellExtent(scene, cell);
  }

  private addShapes(cell: number, layer: number, shapes: Shapes, extent: Bounds): void {
    const { scene, end: list } = this;
    const { data } = scene;
    const count = shapeCount(shapes);
    const table = list + SHAPE_LIST_HEADER + indexSize(count);
    const points = table + 2 * polygonCount(shapes) + 1;
    data[list] = shapes.boxes.length / 4;
    data[list + 1] = table;
    writeIndex(data, list + SHAPE_LIST_HEADER, extentsOfShapes(shapes));
    for (let i = 0; i < shapes.polygonStarts.length; i++) data[table + 2 * i] = points + 2 * shapes.polygonStarts[i];
    data.set(shapes.points, points);
    this.end += shapeListSize(shapes);

    const own = indexBounds(data, list + SHAPE_LIST_HEADER);
    extend(extent, own.x1, own.y1, own.x2, own.y2);
    scene.shapeLists[cell * scene.layers.length + layer] = list;
    scene.flatCounts[cell * scene.layers.length + layer] = count;
    scene.flatTotals[cell] += count;
    scene.storedCount += count;
  }

  private addPlacements(cell: number, extent: Bounds): void {
    const { scene, end: list } = this;
    const { placements } = this.layout.cells[cell];
    if (placements.length === 0) return;
    const records = list + PLACEMENT_LIST_HEADER + indexSize(placements.length / PLACEMENT_SIZE);
    const boxes = new Int32Array((4 * placements.length) / PLACEMENT_SIZE);
    const { copies } = this;
    const children: number[] = [];
    const placed = emptyBounds();
    let count = 0;
    for (let at = 0; at < placements.length; at += PLACEMENT_SIZE) {
      const child = placements[at + Field.cell];
      if (scene.flatTotals[child] === 0) continue;
      if (copies[child] === 0) children.push(child);
      copies[child] += placements[at + Field.columns] * placements[at + Field.rows];
      for (let field = 0; field < PLACEMENT_SIZE; field++) {
        scene.data[records + count * PLACEMENT_SIZE + field] = placements[at + field];
      }
      setPlacedExtent(placed, placements, at, this.extents[child]);
      const { x1, y1, x2, y2 } = placed;
      extend(extent, x1, y1, x2, y2);
      boxes[4 * count] = x1;
      boxes[4 * count + 1] = y1;
      boxes[4 * count + 2] = x2;
      boxes[4 * count++ + 3] = y2;
    }
    if (count === 0) return;
    scene.data[list] = records;
    writeIndex(scene.data, list + PLACEMENT_LIST_HEADER, boxes.subarray(0, 4 * count));
    this.end = records + count * PLACEMENT_SIZE;
    scene.placementLists[cell] = list;
    scene.storedCount += count;
    for (const child of children) {
      this.countChild(cell, child, copies[child]);
      copies[child] = 0;
    }
  }

  private countChild(cell: number, child: number, times: number): void {
    const { flatCounts, flatTotals, layers } = this.scene;
    for (let layer = 0; layer < layers.length; layer++) {
      flatCounts[cell * layers.length + layer] += times * flatCounts[child * layers.length + layer];
    }
    flatTotals[cell] += times * flatTotals[child];
  }
}
