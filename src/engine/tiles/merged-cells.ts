import { remembered } from '../../geometry/region/region';
import { polygonRegion, Soup } from '../../geometry/region/soup';
import { FoundShape } from '../../layout/scene/find';
import type { Scene } from '../../layout/scene/scene';
import { shapeList, shapesIn } from '../../layout/scene/shapes';
import type { Instance } from '../../layout/scene/walk';

/** A cell with more shapes on a layer, or larger than this, is seldom wholly in a tile. */
const MAX_SHAPES = 300;
const MAX_REACH = 2 ** 24;
const MAX_VERTICES = 1000;
/** Integers that one thread keeps. */
const MAX_KEPT = 2 ** 23;
/** Merging pays only for a cell that is met this often. */
const LEAST_USES = 6;

/** Merges a small cell's own shapes once for each layer: as drawn, and turned by a quarter. */
class MergedCells {
  /** The edges, null where the cell does not qualify, or how often it was met so far. */
  private readonly known = new Map<number, Int32Array | null | number>();
  private kept = 0;

  constructor(private readonly scene: Scene) {}

  /** Horizontal edges that the instance mirrors in x, y or both, and moves. Null if the shapes must go one by one. */
  edgesOf({ cell, orientation }: Instance, layer: number, list: number): Int32Array | null {
    const key = 2 * list + (orientation & 1);
    const known = this.known.get(key) ?? 0;
    if (typeof known !== 'number') return known;
    if (this.kept >= MAX_KEPT) return null;
    const edges = known < LEAST_USES ? null : this.merge(cell, orientation & 1, layer);
    this.known.set(key, known < LEAST_USES ? known + 1 : edges);
    this.kept += edges?.length ?? 1;
    return edges;
  }

  private merge(cell: number, orientation: number, layer: number): Int32Array | null {
    const { scene } = this;
    const count = shapesIn(scene.data, shapeList(scene, cell, layer));
    const isFar = scene.extents.subarray(4 * cell, 4 * cell + 4).some((value) => Math.abs(value) > MAX_REACH);
    if (count > MAX_SHAPES || isFar) return null;
    const atOrigin = { cell, orientation, dx: 0, dy: 0, parent: undefined, depth: 0 };
    const soup = new Soup();
    for (let slot = 0; slot < count; slot++) {
      const shape = new FoundShape(scene, atOrigin, layer, slot);
      if (shape.vertices > MAX_VERTICES) return null;
      if (shape.points) soup.addRegion(polygonRegion(shape.points));
      else soup.addBox(shape.bounds.x1, shape.bounds.y1, shape.bounds.x2, shape.bounds.y2);
    }
    const { flat, loose } = soup.merged();
    return loose.length === 0 ? flat.slice() : null;
  }
}

export const mergedCellsOf = remembered((scene: Scene) => new MergedCells(scene));
