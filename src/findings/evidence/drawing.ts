// Digests of what is drawn in a window. They stay the same when the window moves or turns with all that is in it.
import { type Bounds, encloses, intersection } from '../../geometry/bounds';
import { heightAt } from '../../geometry/lines/line';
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

/** The vertices of what the shapes cover in the window, as x, y, x, y and so on. */
function cornersOf(shapes: FoundShape[], window: Bounds): number[] {
  if (shapes.length === 0) return [];
  if (shapes.length === 1 && !shapes[0].points) {
    const bounds = intersection(shapes[0].bounds, window);
    return bounds.x1 < bounds.x2 && bounds.y1 < bounds.y2 ? outlineOf({ points: undefined, bounds }) : [];
  }
  const region = regionOf(shapes, window);
  const corners = new Map<string, number[]>();
  for (let edge = 0; edge < region.edgeCount; edge++) {
    const { line, x1, x2 } = region.span(edge);
    for (const end of [x1, x2]) {
      const corner = [settled(end), settled(heightAt(line, end))];
      corners.set(corner.join(), corner);
    }
  }
  return [...corners.values()].flat();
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

  /** The least of the digests of all eight orientations. `owner` gives the coordinates for windows that hold too much to merge. */
  digestOf(views: readonly View[], owner: Transform): Digest {
    const turned = ORIENTATIONS.map(() => new Digest());
    for (const { layer, window } of views) {
      const shapes = shapesIn(this.scene, [layer], window, MOST_MERGED);
      const isCrowded = shapes.length === MOST_MERGED || shapes.some(isVast);
      const crowd = isCrowded ? this.asPlaced(rootInstance(this.scene), layer, window, owner) : undefined;
      const corners = crowd ? [] : cornersOf(shapes, window);
      if (!crowd && corners.length === 0) continue;
      turned.forEach((digest, o) =>
        digest.addNamed(this.scene.layers[layer], crowd ?? this.around(window, corners, o)),
      );
    }
    return turned.reduce((a, b) => (b.value < a.value ? b : a));
  }

  private around({ x1, y1, x2, y2 }: Bounds, corners: readonly number[], o: number): Digest {
    const digest = new Digest();
    for (let at = 0; at < corners.length; at += 2) {
      const x = (corners[at] - (x1 + x2) / 2) * this.dbu;
      const y = (corners[at + 1] - (y1 + y2) / 2) * this.dbu;
      digest.addPoint(XX[o] * x + XY[o] * y, YX[o] * x + YY[o] * y);
    }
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
