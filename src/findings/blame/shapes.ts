// Placed shapes: how their instances are related, and what they add to each other.
import { type Bounds, encloses, intersection } from '../../geometry/bounds';
import { combine } from '../../geometry/region/merge';
import type { Region } from '../../geometry/region/region';
import { polygonRegion, Soup, WHOLE_PLANE } from '../../geometry/region/soup';
import { findShapes, type FoundShape } from '../../layout/scene/find';
import type { Scene } from '../../layout/scene/scene';
import type { Instance } from '../../layout/scene/walk';

const MAX_VERTICES = 2000;

/** Too long to go through for each of many violations. It is taken to be involved wherever its box is. */
export const isVast = (shape: FoundShape): boolean => shape.vertices > MAX_VERTICES;

export function shapesIn(scene: Scene, layers: readonly number[], window: Bounds, most: number): FoundShape[] {
  const shapes: FoundShape[] = [];
  findShapes(scene, layers, window, (shape) => shapes.push(shape) < most);
  return shapes;
}

export function isSame(a: Instance | undefined, b: Instance | undefined): boolean {
  if (a === b || !a || !b) return a === b;
  return (
    a.cell === b.cell && a.dx === b.dx && a.dy === b.dy && a.orientation === b.orientation && isSame(a.parent, b.parent)
  );
}

export function commonAncestor(a: Instance, b: Instance): Instance {
  while (!isSame(a, b)) {
    if (a.parent && a.depth >= b.depth) a = a.parent;
    else if (b.parent) b = b.parent;
  }
  return a;
}

/** Whether the shape is the instance's own, or of a cell that it places. */
export const isUnder = (shape: FoundShape, instance: Instance): boolean =>
  commonAncestor(shape.instance, instance).depth === instance.depth;

/** Whether the others have all the material that the shape has in the window. */
export function isCovered(shape: FoundShape, others: readonly FoundShape[], window: Bounds): boolean {
  if (isVast(shape)) return false;
  const covers = others.filter((other) => other.layer === shape.layer && !isVast(other));
  const part = intersection(shape.bounds, window);
  if (covers.some(({ points, bounds }) => !points && encloses(bounds, part))) return true;
  if (covers.length === 0 && !shape.points) return part.x1 >= part.x2 || part.y1 >= part.y2;
  const { x1, y1, x2, y2 } = intersection(part, WHOLE_PLANE);
  const whole = { x1: Math.floor(x1), y1: Math.floor(y1), x2: Math.ceil(x2), y2: Math.ceil(y2) };
  return combine(regionOf([shape], whole), regionOf(covers, whole), 'not').isEmpty;
}

export function regionOf(shapes: FoundShape[], window: Bounds): Region {
  const soup = new Soup(window);
  for (const { points, bounds } of shapes) {
    if (points) soup.addRegion(polygonRegion(points, window));
    else soup.addBox(bounds.x1, bounds.y1, bounds.x2, bounds.y2);
  }
  return soup.merged();
}
