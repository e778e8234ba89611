import type { Bounds } from '../../geometry/bounds';
import { boxAt, itemAt, searchIndex } from '../../geometry/box-index';
import { type Scene, SHAPE_LIST_HEADER } from './scene';
import { type Transform, transformX, transformY } from './transform';

/** The offset of the cell's own shapes on that layer, or 0. */
export function shapeList(scene: Scene, cell: number, layer: number): number {
  return scene.shapeLists[cell * scene.layers.length + layer];
}

export function shapesIn(data: Int32Array, list: number): number {
  return data[list + SHAPE_LIST_HEADER];
}

/** About how many of the shapes' edges are not vertical. */
export function edgeCountOf(data: Int32Array, list: number): number {
  const [boxes, table] = [data[list], data[list + 1]];
  const polygons = shapesIn(data, list) - boxes;
  return 2 * boxes + (polygons === 0 ? 0 : (data[table + 2 * polygons] - data[table]) / 4);
}

/** Appends the slots of the shapes whose extent touches the window, which is in the cell's coordinates. */
export function searchShapes(data: Int32Array, list: number, window: Bounds, slots: number[]): void {
  searchIndex(data, list + SHAPE_LIST_HEADER, window, slots);
}

/** The offset of the shape's extent: x1, y1, x2, y2. */
export function extentAt(data: Int32Array, list: number, slot: number): number {
  return boxAt(data, list + SHAPE_LIST_HEADER, slot);
}

/** The shape's number in the Layout's `Shapes`: boxes first, then polygons. */
export function shapeNumber(data: Int32Array, list: number, slot: number): number {
  return itemAt(data, list + SHAPE_LIST_HEADER, slot);
}

/**
 * 0 for a box. For a polygon, the offset of three integers: where its points start, a note that its users may keep
 * there (0 at first), and where its points end.
 */
export function polygonAt(data: Int32Array, list: number, slot: number): number {
  const polygon = shapeNumber(data, list, slot) - data[list];
  return polygon < 0 ? 0 : data[list + 1] + 2 * polygon;
}

/** x, y of each vertex. */
export function polygonPoints(data: Int32Array, polygon: number, transform: Transform): number[] {
  const points: number[] = [];
  for (let at = data[polygon]; at < data[polygon + 2]; at += 2) {
    points.push(transformX(transform, data[at], data[at + 1]), transformY(transform, data[at], data[at + 1]));
  }
  return points;
}
