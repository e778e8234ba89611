import { boxAt } from '../../geometry/box-index';
import { PLACEMENT_SIZE, PlacementField as Field } from '../../layout/model';
import { PLACEMENT_LIST_HEADER, type Scene, SHAPE_LIST_HEADER } from '../../layout/scene/scene';
import { shapeList, shapesIn } from '../../layout/scene/shapes';
import { transformX, transformY } from '../../layout/scene/transform';
import { child, type Instance, rootInstance } from '../../layout/scene/walk';

/** A place that stands for a number of shapes around it. */
export interface Weight {
  x: number;
  y: number;
  shapes: number;
}

/** Where the top cell's shapes are, in lumps of about `grain`. It looks at a sample only, and flattens nothing. */
export function weighScene(scene: Scene, grain: number): Weight[] {
  const weights: Weight[] = [];
  weighInstance(scene, rootInstance(scene), 1, grain, weights);
  return weights;
}

/** The instance stands for `times` copies of itself. */
function weighInstance(scene: Scene, instance: Instance, times: number, grain: number, weights: Weight[]): void {
  const { data, extents } = scene;
  const { cell } = instance;
  const add = (boxes: Int32Array, at: number, shapes: number): void => {
    const [x, y] = [(boxes[at] + boxes[at + 2]) / 2, (boxes[at + 1] + boxes[at + 3]) / 2];
    weights.push({ x: transformX(instance, x, y), y: transformY(instance, x, y), shapes });
  };
  if (scene.flatTotals[cell] * times <= 2 * grain) return add(extents, 4 * cell, scene.flatTotals[cell] * times);
  const stride = Math.ceil(grain / times);
  for (let layer = 0; layer < scene.layers.length; layer++) {
    const list = shapeList(scene, cell, layer);
    const count = list === 0 ? 0 : shapesIn(data, list);
    for (let slot = 0; slot < count; slot += stride) {
      const shapes = Math.min(stride, count - slot);
      add(data, boxAt(data, list + SHAPE_LIST_HEADER, slot + (shapes >> 1)), shapes * times);
    }
  }
  weighPlacements(scene, instance, times, grain, weights);
}

/** Placements are stored in Z order, so a run of small ones can be lumped into its last. */
function weighPlacements(scene: Scene, parent: Instance, times: number, grain: number, weights: Weight[]): void {
  const { data } = scene;
  const list = scene.placementLists[parent.cell];
  const count = list === 0 ? 0 : data[list + PLACEMENT_LIST_HEADER];
  for (let slot = 0, carried = 0; slot < count; slot++) {
    const record = data[list] + PLACEMENT_SIZE * data[list + PLACEMENT_LIST_HEADER + 1 + slot];
    const [columns, rows] = [data[record + Field.columns], data[record + Field.rows]];
    const each = scene.flatTotals[data[record + Field.cell]] * times;
    if (each * columns * rows < grain) {
      carried += each * columns * rows;
      if (carried < grain && slot + 1 < count) continue;
      const { dx: x, dy: y } = child(data, record, parent, columns >> 1, rows >> 1);
      weights.push({ x, y, shapes: carried });
      carried = 0;
      continue;
    }
    const lump = Math.max(1, grain / each);
    const across = Math.min(columns, Math.floor(Math.max(Math.sqrt(lump), lump / rows)));
    const up = Math.floor(lump / across);
    for (let row = 0; row < rows; row += up) {
      for (let column = 0; column < columns; column += across) {
        const [width, height] = [Math.min(across, columns - column), Math.min(up, rows - row)];
        const copy = child(data, record, parent, column + (width >> 1), row + (height >> 1));
        weighInstance(scene, copy, times * width * height, grain, weights);
      }
    }
  }
}
