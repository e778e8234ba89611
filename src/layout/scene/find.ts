import type { Bounds } from '../../geometry/bounds';
import type { Layout } from '../model';
import type { Scene } from './scene';
import { extentAt, polygonAt, polygonPoints, searchShapes, shapeList, shapeNumber } from './shapes';
import { combineOrientations, transformBounds, untransformBounds } from './transform';
import { type Instance, rootInstance, walk } from './walk';

/** One placed copy of a drawn shape, in the coordinates of the walk's root. */
export class FoundShape {
  /** Its number in the cell's `Shapes`: boxes first, then polygons. */
  readonly number: number;
  readonly bounds: Bounds;
  private readonly polygon: number;
  private outline?: number[];

  constructor(
    private readonly scene: Scene,
    readonly instance: Instance,
    /** Index into `Scene.layers`. */
    readonly layer: number,
    slot: number,
  ) {
    const { data } = scene;
    const list = shapeList(scene, instance.cell, layer);
    const at = extentAt(data, list, slot);
    this.number = shapeNumber(data, list, slot);
    this.bounds = transformBounds(instance, { x1: data[at], y1: data[at + 1], x2: data[at + 2], y2: data[at + 3] });
    this.polygon = polygonAt(data, list, slot);
  }

  get vertices(): number {
    return this.polygon === 0 ? 4 : (this.scene.data[this.polygon + 2] - this.scene.data[this.polygon]) / 2;
  }

  /** x, y of each vertex; absent for a box. */
  get points(): number[] | undefined {
    return this.polygon === 0
      ? undefined
      : (this.outline ??= polygonPoints(this.scene.data, this.polygon, this.instance));
  }
}

/** Visits the shapes whose extent touches the window, without flattening anything else. `visit` returns false to stop. */
export function findShapes(
  scene: Scene,
  layers: readonly number[],
  window: Bounds,
  visit: (shape: FoundShape) => unknown,
  root: Instance = rootInstance(scene),
): void {
  let goOn = true;
  walk(scene, root, window, (instance) => {
    if (!goOn || !holdsAny(scene, instance.cell, layers)) return false;
    return (goOn = findOwnShapes(scene, instance, layers, window, visit));
  });
}

function holdsAny({ flatCounts, layers: all }: Scene, cell: number, layers: readonly number[]): boolean {
  for (const layer of layers) if (flatCounts[cell * all.length + layer] > 0) return true;
  return false;
}

/** The same for the shapes of the instance's cell itself. Returns false if it was stopped. */
export function findOwnShapes(
  scene: Scene,
  instance: Instance,
  layers: readonly number[],
  window: Bounds,
  visit: (shape: FoundShape) => unknown,
): boolean {
  const { data } = scene;
  let local: Bounds | undefined;
  for (const layer of layers) {
    const list = shapeList(scene, instance.cell, layer);
    if (list === 0) continue;
    const slots: number[] = [];
    searchShapes(data, list, (local ??= untransformBounds(instance, window)), slots);
    for (const slot of slots) if (visit(new FoundShape(scene, instance, layer, slot)) === false) return false;
  }
  return true;
}

/** x, y of each vertex, for boxes too. */
export function outlineOf({ points, bounds: { x1, y1, x2, y2 } }: Pick<FoundShape, 'points' | 'bounds'>): number[] {
  return points ?? [x1, y1, x2, y1, x2, y2, x1, y2];
}

/** The instance that a user knows: repeated shapes belong to the cell that repeats them. */
export function namedInstance(layout: Layout, instance: Instance): Instance {
  while (instance.parent && layout.cells[instance.cell].kind === 'repetition') instance = instance.parent;
  return instance;
}

/** Where an instance stands in its parent's coordinates. */
export function placementInParent(instance: Instance): { orientation: number; x: number; y: number } {
  const { parent, dx, dy } = instance;
  if (!parent) return { orientation: 0, x: 0, y: 0 };
  const undo = parent.orientation & 4 ? parent.orientation : (4 - parent.orientation) & 3;
  const { x1: x, y1: y } = untransformBounds(parent, { x1: dx, y1: dy, x2: dx, y2: dy });
  return { orientation: combineOrientations(undo, instance.orientation), x, y };
}
