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
  const { data } = scene;
  const list = scene.placementLists[parent.cell];
  if (list === 0) return;
  const local = untransformBounds(parent, window);
  const slots: number[] = [];
  searchIndex(data, list + PLACEMENT_LIST_HEADER, local, slots);
  for (const slot of slots) {
    const record = data[list] + PLACEMENT_SIZE * itemAt(data, list + PLACEMENT_LIST_HEADER, slot);
    if (data[record + Field.columns] === 1 && data[record + Field.rows] === 1) visit(child(data, record, parent, 0, 0));
    else forEachCopy(scene, record, parent, local, visit);
  }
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

function forEachCopy(
  scene: Scene,
  record: number,
  parent: Instance,
  window: Bounds,
  visit: (i: Instance) => void,
): void {
  const { data } = scene;
  const first = transformBounds(
    { orientation: data[record + Field.orientation], dx: data[record + Field.x], dy: data[record + Field.y] },
    cellExtent(scene, data[record + Field.cell]),
  );
  // A copy touches the window when its offset from the first copy lies in this box.
  const left = window.x1 - first.x2;
  const right = window.x2 - first.x1;
  const bottom = window.y1 - first.y2;
  const top = window.y2 - first.y1;
  const lastColumn = data[record + Field.columns] - 1;
  const columnX = data[record + Field.columnStepX];
  const columnY = data[record + Field.columnStepY];
  const rowX = data[record + Field.rowStepX];
  const rowY = data[record + Field.rowStepY];

  const rows = { first: 0, last: data[record + Field.rows] - 1 };
  narrow(rows, rowX, left - Math.max(0, lastColumn * columnX), right - Math.min(0, lastColumn * columnX));
  narrow(rows, rowY, bottom - Math.max(0, lastColumn * columnY), top - Math.min(0, lastColumn * columnY));
  for (let row = rows.first; row <= rows.last; row++) {
    const columns = { first: 0, last: lastColumn };
    narrow(columns, columnX, left - row * rowX, right - row * rowX);
    narrow(columns, columnY, bottom - row * rowY, top - row * rowY);
    for (let column = columns.first; column <= columns.last; column++) visit(child(data, record, parent, column, row));
  }
}

/** Keeps the k for which k · step lies between low and high. */
function narrow(range: { first: number; last: number }, step: number, low: number, high: number): void {
  if (step === 0) {
    if (low > 0 || high < 0) range.last = -1;
    return;
  }
  const first = Math.ceil((step > 0 ? low : high) / step);
  const last = Math.floor((step > 0 ? high : low) / step);
  if (first > range.first) range.first = first;
  if (last < range.last) range.last = last;
}
