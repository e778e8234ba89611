import type { Bounds } from '../../geometry/bounds';
import { itemAt, searchIndex } from '../../geometry/box-index';
import { PLACEMENT_SIZE, PlacementField as Field } from '../model';
import { cellExtent, PLACEMENT_LIST_HEADER, type Scene } from './scene';
import {
  combineOrientations,
  type Transform,
  transformBounds,
  transformX,
  transformY,
  untransformBounds,
} from './transform';

/** One placed copy of a cell. As a Transform it leads from the cell's coordinates to those of the walk's root. */
export interface Instance extends Transform {
  cell: number;
  parent: Instance | undefined;
  depth: number;
}

/** The top cell, moved so that (x, y) becomes the origin. */
export function rootInstance(scene: Scene, x = 0, y = 0): Instance {
  return { cell: scene.top, orientation: 0, dx: 0 - x, dy: 0 - y, parent: undefined, depth: 0 };
}

/**
 * Visits `instance` and every instance under it whose extent touches the window, parents first, in an order that
 * depends on the scene alone. `enter` returns false to leave out an instance's children.
 */
export function walk(scene: Scene, instance: Instance, window: Bounds, enter: (instance: Instance) => boolean): void {
  if (!enter(instance) || scene.placementLists[instance.cell] === 0) return;
  forEachChild(scene, instance, window, (child) => walk(scene, child, window, enter));
}

export function forEachChild(scene: Scene, parent: Instance, window: Bounds, visit: (child: Instance) => void): void {
  if (scene.placementLists[parent.cell] === 0) return;
  const local = untransformBounds(parent, window);
  for (const record of placementsNear(scene, parent.cell, local)) forEachCopy(scene, record, parent, local, visit);
}

/** The offsets of the cell's placement records whose extent touches the window, which is in the cell's coordinates. */
export function placementsNear({ data, placementLists }: Scene, cell: number, window: Bounds): number[] {
  const list = placementLists[cell];
  const found: number[] = [];
  if (list !== 0) searchIndex(data, list + PLACEMENT_LIST_HEADER, window, found);
  for (let i = 0; i < found.length; i++) {
    found[i] = data[list] + PLACEMENT_SIZE * itemAt(data, list + PLACEMENT_LIST_HEADER, found[i]);
  }
  return found;
}

export function child(data: Int32Array, record: number, parent: Instance, column: number, row: number): Instance {
  const x = data[record + Field.x] + column * data[record + Field.columnStepX] + row * data[record + Field.rowStepX];
  const y = data[record + Field.y] + column * data[record + Field.columnStepY] + row * data[record + Field.rowStepY];
  return {
    cell: data[record + Field.cell],
    orientation: combineOrientations(parent.orientation, data[record + Field.orientation]),
    dx: transformX(parent, x, y),
    dy: transformY(parent, x, y),
    parent,
    depth: parent.depth + 1,
  };
}

export interface Indices {
  first: number;
  last: number;
}

/** Visits the copies of a placement from `placementsNear` that touch the same window. */
export function forEachCopy(
  scene: Scene,
  record: number,
  parent: Instance,
  window: Bounds,
  visit: (i: Instance) => void,
): void {
  const { data } = scene;
  if (data[record + Field.columns] === 1 && data[record + Field.rows] === 1)
    return visit(child(data, record, parent, 0, 0));
  const offsets = offsetsNear(scene, record, window);
  const rows = indicesNear(data, record, offsets, 'rows');
  for (let row = rows.first; row <= rows.last; row++) {
    const x = row * data[record + Field.rowStepX];
    const y = row * data[record + Field.rowStepY];
    const columns = { first: 0, last: data[record + Field.columns] - 1 };
    narrow(columns, data[record + Field.columnStepX], offsets.x1 - x, offsets.x2 - x);
    narrow(columns, data[record + Field.columnStepY], offsets.y1 - y, offsets.y2 - y);
    for (let column = columns.first; column <= columns.last; column++) visit(child(data, record, parent, column, row));
  }
}

/** A copy touches the window when its offset from the first copy lies in this box. */
export function offsetsNear(scene: Scene, record: number, window: Bounds): Bounds {
  const { data } = scene;
  const first = transformBounds(
    { orientation: data[record + Field.orientation], dx: data[record + Field.x], dy: data[record + Field.y] },
    cellExtent(scene, data[record + Field.cell]),
  );
  return { x1: window.x1 - first.x2, y1: window.y1 - first.y2, x2: window.x2 - first.x1, y2: window.y2 - first.y1 };
}

/** The rows or columns that can have a copy at such an offset. */
export function indicesNear(data: Int32Array, record: number, offsets: Bounds, of: 'rows' | 'columns'): Indices {
  const step = record + (of === 'rows' ? Field.rowStepX : Field.columnStepX);
  const otherStep = record + (of === 'rows' ? Field.columnStepX : Field.rowStepX);
  const lastOther = data[record + (of === 'rows' ? Field.columns : Field.rows)] - 1;
  const x = lastOther * data[otherStep];
  const y = lastOther * data[otherStep + 1];
  const indices = { first: 0, last: data[record + Field[of]] - 1 };
  narrow(indices, data[step], offsets.x1 - Math.max(0, x), offsets.x2 - Math.min(0, x));
  narrow(indices, data[step + 1], offsets.y1 - Math.max(0, y), offsets.y2 - Math.min(0, y));
  return indices;
}

/** Keeps the k for which k · step lies between low and high. */
function narrow(range: Indices, step: number, low: number, high: number): void {
  if (step === 0) {
    if (low > 0 || high < 0) range.last = -1;
    return;
  }
  const first = Math.ceil((step > 0 ? low : high) / step);
  const last = Math.floor((step > 0 ? high : low) / step);
  if (first > range.first) range.first = first;
  if (last < range.last) range.last = last;
}
