// Digests of what is drawn in a window. They stay the same when the window moves or turns with all that is in it.
import { type Bounds, encloses, intersection } from '../../geometry/bounds';
import { heightAt } from '../../geometry/lines/line';
import type { Region } from '../../geometry/region/region';
import { WHOLE_PLANE } from '../../geometry/region/soup';
import { findOwnShapes, type FoundShape, outlineOf } from '../../layout/scene/find';
import { cellExtent, type Scene } from '../../layout/scene/scene';
import { type Transform, transformBounds, transformX, transformY, XX, XY, YX, YY } from '../../layout/scene/transform';
import { type Instance, rootInstance, walk } from '../../layout/scene/walk';
import { isVast, regionOf, shapesIn } from '../blame/shapes';
import { Digest } from './digest';

/** Up to so many shapes are merged, so that it does not matter how they are cut or which cells hold them. */
const MOST_MERGED = 2000;
const ORIENTATIONS = [...XX.keys()];

/** Vertices off the grid count in such parts of a database unit. */
const settled = (value: number): number => Math.round(value * 256) / 256;

function cornersOf(region: Region): [number, number][] {
  const corners = new Map<string, [number, number]>();
  for (let edge = 0; edge < region.edgeCount; edge++) {
    const { line, x1, x2 } = region.span(edge);
    for (const end of [x1, x2]) {
      const [x, y] = [settled(end), settled(heightAt(line, end))];
      corners.set(`${x} ${y}`, [x, y]);
    }
  }
  return [...corners.values()];
}

/** The inverse of the transform, for x, y, x, y and so on. */
function within({ orientation: o, dx, dy }: Transform, points: readonly number[]): number[] {
  return points.map((_, at) => {
    const [x, y] = [points[at & ~1] - dx, points[at | 1] - dy];
    return at & 1 ? XY[o] * x + YY[o] * y : XX[o] * x + YX[o] * y;
  });
}

/** A layer, and the window in which it counts. All windows of one marker have the same middle. */
export interface View {
  layer: number;
  window: Bounds;
}

export class Drawing {
  /** By cell and layer. */
  private readonly cells = new Map<number, Digest>();

  constructor(
    readonly scene: Scene,
    private readonly dbu: number,
  ) {}

  /** `owner` gives the coordinates for windows that hold too much to merge. */
  digestOf(views: readonly View[], owner: Transform): Digest {
    const turned = ORIENTATIONS.map(() => new Digest());
    for (const { layer, window } of views) {
      const shapes = shapesIn(this.scene, [layer], window, MOST_MERGED);
      const isCrowded = shapes.length === MOST_MERGED || shapes.some(isVast);
      const crowd = isCrowded ? this.asPlaced(rootInstance(this.scene), layer, window, owner) : undefined;
      const corners = crowd || shapes.length === 0 ? [] : cornersOf(regionOf(shapes, window));
      if (!crowd && corners.length === 0) continue;
      turned.forEach((digest, o) =>
        digest.addNamed(this.scene.layers[layer], crowd ?? this.around(window, corners, o)),
      );
    }
    return turned.reduce((a, b) => (b.value < a.value ? b : a));
  }

  private around({ x1, y1, x2, y2 }: Bounds, corners: readonly [number, number][], orientation: number): Digest {
    const frame = { orientation, dx: (x1 + x2) / 2, dy: (y1 + y2) / 2 };
    const digest = new Digest();
    for (const corner of corners) digest.addNumbers(within(frame, corner).map((units) => units * this.dbu));
    return digest;
  }

  /** Shapes as they are drawn. A cell that lies wholly in the window is hashed once, however often it is placed. */
  private asPlaced(root: Instance, layer: number, window: Bounds, frame: Transform): Digest {
    const { scene } = this;
    const digest = new Digest();
    const addShape = ({ points, bounds }: FoundShape): void => {
      const outline = within(frame, outlineOf({ points, bounds: intersection(bounds, window) }));
      // A turned box starts at another corner, so its order does not count.
      const own = new Digest();
      for (let at = 0; at < outline.length; at += 2) own.addNumbers([outline[at], outline[at + 1], points ? at : 0]);
      digest.addNamed('', own);
    };
    walk(scene, root, window, (instance) => {
      if (scene.flatCounts[instance.cell * scene.layers.length + layer] === 0) return false;
      if (instance === root || !encloses(window, transformBounds(instance, cellExtent(scene, instance.cell))))
        return findOwnShapes(scene, instance, [layer], window, addShape);
      const axes = [0, 1].flatMap((x) => [transformX(instance, x, 2 * x), transformY(instance, x, 2 * x)]);
      const { high, low } = this.ofCell(instance.cell, layer);
      digest.addNumbers([high, low, ...within(frame, axes)]);
      return false;
    });
    return digest;
  }

  private ofCell(cell: number, layer: number): Digest {
    const key = cell * this.scene.layers.length + layer;
    const root = { ...rootInstance(this.scene), cell };
    const digest = this.cells.get(key) ?? this.asPlaced(root, layer, WHOLE_PLANE, root);
    this.cells.set(key, digest);
    return digest;
  }
}
