import type { Fault } from '../../engine/model/faults';
import type { Edge, Marker } from '../../engine/result';
import { type Bounds, encloses, grown } from '../../geometry/bounds';
import { distanceToOutline, runsAlong } from '../../geometry/lines/outlines';
import { type FoundShape, outlineOf } from '../../layout/scene/find';
import type { Scene } from '../../layout/scene/scene';
import { type Instance, rootInstance } from '../../layout/scene/walk';
import { commonAncestor, isCovered, isUnder, isVast, shapesIn } from './shapes';
import type { EdgeSources, Sources } from './sources';

/** A marker that touches more shapes than this is taken to be the top cell's. */
const MAX_SHAPES = 2000;

export interface Provenance {
  /** The shapes at the marker's edges. */
  sides: FoundShape[];
  isPair: boolean;
  /** All shapes at the marker, on the rule's layers. */
  near: FoundShape[];
  /** The lowest instance that holds the sides. */
  lowest: Instance;
  /** The lowest that holds all material at the marker. */
  owner: Instance;
}

/** Finds the drawn shapes at a fault's marker. */
export function traceFault(
  scene: Scene,
  sources: Sources,
  { marker, shapes, pair }: Pick<Fault, 'marker' | 'shapes' | 'pair'>,
  bounds: Bounds,
): Provenance {
  const isPair = marker.kind === 'edgePair';
  if (shapes) {
    const sides = shapes.map(({ bounds: extent, rank }) => {
      const corner = { x1: extent.x1, y1: extent.y1, x2: extent.x1, y2: extent.y1 };
      const alike = shapesIn(scene, sources.all, corner, Infinity).filter((shape) => areEqual(shape.bounds, extent));
      return alike[Math.min(rank, alike.length - 1)];
    });
    const lowest = holderOf(sides);
    return { sides, isPair, near: sides, lowest, owner: lowest };
  }
  let window = grown(bounds, 1);
  let near = shapesIn(scene, sources.all, window, MAX_SHAPES);
  // Sizing moves a marker away from all that is drawn.
  if (near.length === 0) near = shapesIn(scene, sources.all, (window = grown(bounds, sources.reach)), MAX_SHAPES);
  if (near.length === 1 && sources.second.layers.length === 0) {
    const [shape] = near;
    return { sides: isPair ? [shape, shape] : near, isPair, near, lowest: shape.instance, owner: shape.instance };
  }
  const groups = candidatesOf(pair ?? marker, near, sources).filter((group) => group.length > 0);
  const sides = groups.length > 0 ? closestKin(groups) : [];
  const lowest = sides.length > 0 && near.length < MAX_SHAPES ? holderOf(sides) : rootInstance(scene);
  return { sides, isPair, near, lowest, owner: widen(lowest, near, window) };
}

const areEqual = (a: Bounds, b: Bounds): boolean => encloses(a, b) && encloses(b, a);

const holderOf = (shapes: FoundShape[]): Instance => shapes.map(({ instance }) => instance).reduce(commonAncestor);

/** For each side, the shapes that could be named for it. */
function candidatesOf(marker: Marker, near: FoundShape[], { first, second }: Sources): FoundShape[][] {
  const on = ({ layers }: EdgeSources): FoundShape[] => near.filter(({ layer }) => layers.includes(layer));
  const along = (own: EdgeSources, edge: Edge): FoundShape[] => preferring(own.bases, alongEdge(on(own), edge));
  if (marker.kind === 'edgePair') {
    return [along(first, marker.first), along(second.layers.length > 0 ? second : first, marker.second)];
  }
  if (marker.kind === 'edge') return [along(first, marker.edge)];
  if (marker.kind === 'point') return [preferring(first.bases, nearest(on(first), marker.x, marker.y))];
  const [x1, y1, x2, y2] = marker.rings[0];
  return [first, second].map((own) => along(own, [x1, y1, x2, y2]));
}

function preferring(layers: readonly number[], shapes: FoundShape[]): FoundShape[] {
  const preferred = shapes.length < 2 ? shapes : shapes.filter(({ layer }) => layers.includes(layer));
  return preferred.length > 0 ? preferred : shapes;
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

/** Moves up until no shape from outside adds material at the marker that the instance does not have itself. */
function widen(lowest: Instance, near: FoundShape[], window: Bounds): Instance {
  let owner = lowest;
  for (; owner.parent; owner = owner.parent) {
    const foreign = near.filter((shape) => !isUnder(shape, owner));
    if (foreign.length === 0) break;
    const own = near.filter((shape) => isUnder(shape, owner));
    if (foreign.every((shape) => isCovered(shape, own, window))) break;
  }
  return owner;
}
