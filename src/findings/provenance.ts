import { type Bounds, encloses, grown, intersection } from '../geometry/bounds';
import { combine } from '../geometry/region/merge';
import type { Region } from '../geometry/region/region';
import { polygonRegion, Soup, WHOLE_PLANE } from '../geometry/region/soup';
import { findShapes, type FoundShape, outlineOf } from '../layout/scene/find';
import type { Scene } from '../layout/scene/scene';
import { type Instance, rootInstance } from '../layout/scene/walk';
import type { Fault } from '../engine/model/faults';
import type { Edge } from './model';
import { distanceToOutline, runsAlong } from './outlines';

/** A marker that touches more shapes than this is taken to be the top cell's. */
const MAX_SHAPES = 2000;
const MAX_VERTICES = 2000;

/** The scene's layers from which a rule's `layer` and `other` are made, and how far from a marker shapes can be. */
export interface Sources {
  first: number[];
  second: number[];
  all: number[];
  reach: number;
}

export interface Provenance {
  sides: FoundShape[];
  /** The lowest instance that holds all shapes that take part. */
  owner: Instance;
}

/** Finds the drawn shapes behind a fault. It looks at the layout alone, so the answer cannot depend on the tiles. */
export function traceFault(
  scene: Scene,
  sources: Sources,
  fault: Pick<Fault, 'marker' | 'shapes'>,
  bounds: Bounds,
): Provenance {
  const layers = sources.all;
  const window = grown(bounds, 1);
  if (fault.shapes) {
    const sides = fault.shapes.map(({ bounds: extent, rank }) => {
      const corner = { x1: extent.x1, y1: extent.y1, x2: extent.x1, y2: extent.y1 };
      const alike = shapesIn(scene, layers, corner, Infinity).filter((shape) => areEqual(shape.bounds, extent));
      return alike[Math.min(rank, alike.length - 1)];
    });
    return { sides, owner: sides.map(({ instance }) => instance).reduce(commonAncestor) };
  }
  let near = shapesIn(scene, layers, window, MAX_SHAPES);
  // Sizing moves a marker away from all that is drawn.
  const isSized = near.length === 0;
  if (isSized) near = shapesIn(scene, layers, grown(bounds, sources.reach), MAX_SHAPES);
  if (near.length === 1 && sources.second.length === 0 && fault.marker.kind !== 'edgePair') {
    return { sides: near, owner: near[0].instance };
  }
  const groups = candidatesOf(fault, near, sources).filter((group) => group.length > 0);
  if (groups.length === 0) return { sides: [], owner: rootInstance(scene) };
  const sides = closestKin(groups);
  if (near.length >= MAX_SHAPES) return { sides, owner: rootInstance(scene) };
  const lowest = sides.map(({ instance }) => instance).reduce(commonAncestor);
  return { sides, owner: widen(lowest, near, isSized ? grown(bounds, sources.reach) : window) };
}

/** Too long to go through for each of many violations. It is taken to be involved wherever its box is. */
const isVast = (shape: FoundShape): boolean => shape.vertices > MAX_VERTICES;

const areEqual = (a: Bounds, b: Bounds): boolean => encloses(a, b) && encloses(b, a);

function shapesIn(scene: Scene, layers: number[], window: Bounds, most: number): FoundShape[] {
  const shapes: FoundShape[] = [];
  findShapes(scene, layers, window, (shape) => shapes.push(shape) < most);
  return shapes;
}

/** For each side, the shapes that could be named for it. */
function candidatesOf(
  { marker }: Pick<Fault, 'marker'>,
  near: FoundShape[],
  { first, second }: Sources,
): FoundShape[][] {
  const on = (layers: number[]): FoundShape[] => near.filter(({ layer }) => layers.includes(layer));
  if (marker.kind === 'edgePair') {
    return [alongEdge(on(first), marker.first), alongEdge(on(second.length > 0 ? second : first), marker.second)];
  }
  if (marker.kind === 'edge') return [alongEdge(on(first), marker.edge)];
  if (marker.kind === 'point') return [nearest(on(first), marker.x, marker.y)];
  const [x1, y1, x2, y2] = marker.rings[0];
  return [first, second].map((layers) => alongEdge(on(layers), [x1, y1, x2, y2]));
}

function alongEdge(shapes: FoundShape[], edge: Edge): FoundShape[] {
  if (shapes.length < 2) return shapes;
  const along = shapes.filter((shape) => isVast(shape) || runsAlong(outlineOf(shape), edge));
  return along.length > 0 ? along : nearest(shapes, (edge[0] + edge[2]) / 2, (edge[1] + edge[3]) / 2);
}

function nearest(shapes: FoundShape[], x: number, y: number): FoundShape[] {
  const distances = shapes.map((shape) => (isVast(shape) ? 0 : distanceToOutline(outlineOf(shape), x, y)));
  const least = Math.min(...distances);
  return shapes.filter((_, i) => distances[i] <= least + 0.01);
}

/** One shape of each group, such that they share as low an instance as can be. */
function closestKin([first, second]: FoundShape[][]): FoundShape[] {
  let best = { sides: [first[0]], score: -1 };
  for (const a of first.slice(0, 32)) {
    for (const b of second?.slice(0, 32) ?? [a]) {
      const score = 1e4 * commonAncestor(a.instance, b.instance).depth + a.instance.depth + b.instance.depth;
      if (score > best.score) best = { sides: second ? [a, b] : [a], score };
    }
  }
  return best.sides;
}

function isSame(a: Instance | undefined, b: Instance | undefined): boolean {
  if (a === b || !a || !b) return a === b;
  return (
    a.cell === b.cell && a.dx === b.dx && a.dy === b.dy && a.orientation === b.orientation && isSame(a.parent, b.parent)
  );
}

function commonAncestor(a: Instance, b: Instance): Instance {
  while (!isSame(a, b)) {
    if (a.parent && a.depth >= b.depth) a = a.parent;
    else if (b.parent) b = b.parent;
  }
  return a;
}

/** Moves up until no shape from outside adds material at the marker that the instance does not have itself. */
function widen(lowest: Instance, near: FoundShape[], window: Bounds): Instance {
  let owner = lowest;
  for (; owner.parent; owner = owner.parent) {
    const { depth } = owner;
    const isOwn = ({ instance }: FoundShape): boolean => commonAncestor(instance, lowest).depth >= depth;
    const foreign = near.filter((shape) => !isOwn(shape));
    if (foreign.length === 0) break;
    const own = near.filter(isOwn);
    if (foreign.every((shape) => isCovered(shape, own, window))) break;
  }
  return owner;
}

function isCovered(shape: FoundShape, others: FoundShape[], window: Bounds): boolean {
  if (isVast(shape)) return false;
  const covers = others.filter((other) => other.layer === shape.layer && !isVast(other));
  const part = intersection(shape.bounds, window);
  if (covers.some(({ points, bounds }) => !points && encloses(bounds, part))) return true;
  const { x1, y1, x2, y2 } = intersection(part, WHOLE_PLANE);
  const whole = { x1: Math.floor(x1), y1: Math.floor(y1), x2: Math.ceil(x2), y2: Math.ceil(y2) };
  return combine(regionOf([shape], whole), regionOf(covers, whole), 'not').isEmpty;
}

function regionOf(shapes: FoundShape[], window: Bounds): Region {
  const soup = new Soup(window);
  for (const { points, bounds } of shapes) {
    if (points) soup.addRegion(polygonRegion(points, window));
    else soup.addBox(bounds.x1, bounds.y1, bounds.x2, bounds.y2);
  }
  return soup.merged();
}
