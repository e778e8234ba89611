import { type Bounds, emptyBounds, extend, touches } from '../../geometry/bounds';
import { type Cell, type Layout, PLACEMENT_SIZE, PlacementField as Field, type Shapes } from '../../layout/model';
import { outlineOf } from '../../layout/scene/find';
import { buildScene, cellExtent, cellsUnder, type Scene } from '../../layout/scene/scene';
import { transformBounds, transformX, transformY, untransformBounds } from '../../layout/scene/transform';
import { type Instance, rootInstance, walk } from '../../layout/scene/walk';
import type { Box } from '../data';
import { nestArrays } from './nest-arrays';
import { ShapeList } from './shape-list';

/** A cell that has lost shapes on its way to the page tells its whole extent. */
export interface PictureCell extends Cell {
  extent?: Box;
}

/** One placed copy of a drawn shape, in the top cell's database units. */
export interface PlacedShape {
  /** Index into `Picture.layers`. */
  layer: number;
  instance: Instance;
  /** Its number in the cell's list for that layer. */
  item: number;
  bounds: Bounds;
  /** x, y of each vertex. */
  outline: number[];
}

/** The area that a cell and all under it draw on a layer, overlaps counted twice. */
export interface LayerArea {
  layer: number;
  area: number;
}

function extentAsShape(lists: readonly ShapeList[]): Shapes | undefined {
  if (lists.length === 0) return undefined;
  const all = emptyBounds();
  for (const { bounds } of lists) extend(all, bounds.x1, bounds.y1, bounds.x2, bounds.y2);
  const boxes = Int32Array.of(all.x1, all.y1, all.x2, all.y2);
  return { boxes, points: new Int32Array(0), polygonStarts: new Int32Array(1) };
}

function placedShape(list: ShapeList, item: number, instance: Instance): PlacedShape {
  const { layer, extents } = list;
  const at = 4 * item;
  const bounds = transformBounds(instance, {
    x1: extents[at],
    y1: extents[at + 1],
    x2: extents[at + 2],
    y2: extents[at + 3],
  });
  const points = item < list.boxCount ? undefined : placedPoints(list.pointsOf(item), instance);
  return { layer, instance, item, bounds, outline: outlineOf({ bounds, points }) };
}

function placedPoints(own: Int32Array, instance: Instance): number[] {
  const points: number[] = [];
  for (let at = 0; at < own.length; at += 2) {
    points.push(transformX(instance, own[at], own[at + 1]), transformY(instance, own[at], own[at + 1]));
  }
  return points;
}

/** A hierarchy made ready for painting. This folder runs both in the writer and in the browser. */
export class Picture {
  readonly dbu: number;
  /** Indexes the placements. Of a cell's shapes it knows the extent alone: they have quadtrees of their own. */
  readonly scene: Scene;
  readonly bounds: Bounds;
  /** By cell. */
  readonly lists: ShapeList[][] = [];
  readonly areas: LayerArea[][] = [];
  readonly cells: PictureCell[];

  constructor(
    layout: Layout,
    top: number,
    readonly layers: readonly string[],
  ) {
    this.dbu = layout.dbu;
    this.cells = nestArrays(layout.cells.slice(0, top + 1));
    const nested = { ...layout, cells: this.cells };
    const extents = new Map<Cell, Shapes | undefined>();
    for (const index of cellsUnder(nested, this.cells.length - 1)) {
      this.lists[index] = this.listsOf(this.cells[index]);
      this.areas[index] = this.areasOf(index);
      extents.set(this.cells[index], extentAsShape(this.lists[index]));
    }
    this.scene = buildScene(nested, this.cells.length - 1, [{ name: 'extent', shapesOf: (cell) => extents.get(cell) }]);
    this.bounds = cellExtent(this.scene, this.scene.top);
  }

  /** Of the cells that `decodePicture` gives. */
  static ofCells(cells: Cell[], dbu: number, layers: readonly string[]): Picture {
    const top = cells.length - 1;
    return new Picture({ dbu, format: 'gds', cells, topCells: [top], missingCells: [], warnings: [] }, top, layers);
  }

  /** Visits the shapes whose extent touches the window, until `visit` returns false. */
  find(window: Bounds, visit: (shape: PlacedShape) => boolean): void {
    let goOn = true;
    walk(this.scene, rootInstance(this.scene), window, (instance) => {
      const local = untransformBounds(instance, window);
      const shape = (list: ShapeList, item: number): void => {
        goOn &&= visit(placedShape(list, item, instance));
      };
      for (const list of this.lists[instance.cell]) {
        if (goOn && touches(list.bounds, local)) list.summarize(local, -1, { shape, group: () => undefined });
      }
      return goOn;
    });
  }

  /** The names of the cells from the top down to the one that drew the instance's shapes. */
  cellPath(instance: Instance | undefined): string[] {
    if (!instance) return [];
    const { kind, name } = this.cells[instance.cell];
    return [...this.cellPath(instance.parent), ...(kind === 'repetition' ? [] : [name])];
  }

  private listsOf(cell: Cell): ShapeList[] {
    return this.layers
      .flatMap((layer, index) => {
        const shapes = cell.shapes.get(layer);
        return shapes ? [new ShapeList(index, shapes)] : [];
      })
      .filter((list) => list.count > 0);
  }

  private areasOf(cell: number): LayerArea[] {
    const { placements } = this.cells[cell];
    const copies = new Map<number, number>();
    for (let at = 0; at < placements.length; at += PLACEMENT_SIZE) {
      const child = placements[at + Field.cell];
      copies.set(child, (copies.get(child) ?? 0) + placements[at + Field.columns] * placements[at + Field.rows]);
    }
    const sums = new Map(this.lists[cell].map(({ layer, area }) => [layer, area]));
    for (const [child, times] of copies) {
      for (const { layer, area } of this.areas[child]) sums.set(layer, (sums.get(layer) ?? 0) + times * area);
    }
    return [...sums].map(([layer, area]) => ({ layer, area }));
  }
}
