import { type Bounds, grown, halves, intersection, packBounds, touches } from '../geometry/bounds';
import { intersectRectangles, joinRectangles, type RectangleAlgorithm } from '../geometry/rectangle-intersection';
import type { Hit, LayerIndex } from './layers/layer-index';
import type { Probe } from './model/probe';
import { distanceBetween, RELATIONS } from './model/relations';

const SHAPES_PER_TILE = 50_000;

export interface Join {
  first: LayerIndex;
  second: LayerIndex;
  by: keyof typeof RELATIONS | 'distance';
  /** In database units; 0 unless the join is by distance. */
  distance: number;
  /** Only shapes that meet it take part. */
  window?: Probe;
  algorithm?: RectangleAlgorithm;
  /** Awaited before each tile. */
  pause?(): Promise<void>;
}

export const holdsBothWays = (by: Join['by']): boolean => by !== 'encloses' && by !== 'within';

/**
 * Reports each pair of shapes that stand in the relation. Within one layer a shape is not paired with itself, and a
 * relation that holds both ways is reported once. Only one tile is flat at a time.
 */
export async function joinLayers(
  join: Join,
  report: (first: Hit, second: Hit) => void,
  tileSize = SHAPES_PER_TILE,
): Promise<void> {
  const { first, second, by, distance, window } = join;
  if (first.size === 0 || second.size === 0) return;
  const reach = Math.ceil(distance);
  const holds = by === 'distance' ? (a: Hit, b: Hit) => distanceBetween(a, b) <= distance : RELATIONS[by];
  let area = intersection(grown(first.bounds, reach), grown(second.bounds, reach));
  if (window) area = intersection(area, onGrid(window.bounds));
  if (area.x1 > area.x2 || area.y1 > area.y2) return;

  const sizeOf = (tile: Bounds): number =>
    [first, second].reduce((sum, layer) => sum + layer.count(grown(tile, reach), () => true), 0);
  for (const tile of tilesOf(area, sizeOf(area), sizeOf, tileSize)) {
    await join.pause?.();
    candidatesIn(join, grown(tile, reach), (a, b) => {
      // Both shapes are within reach of this corner, so the one tile that holds it sees the pair.
      const x = Math.max(a.bounds.x1, b.bounds.x1, area.x1);
      const y = Math.max(a.bounds.y1, b.bounds.y1, area.y1);
      if (touches(tile, { x1: x, y1: y, x2: x, y2: y }) && holds(a, b)) report(a, b);
    });
  }
}

function onGrid({ x1, y1, x2, y2 }: Bounds): Bounds {
  return { x1: Math.floor(x1), y1: Math.floor(y1), x2: Math.ceil(x2), y2: Math.ceil(y2) };
}

/** Halves the area until each part is small enough, or until its shapes are so long that halving gains little. */
function* tilesOf(area: Bounds, size: number, sizeOf: (tile: Bounds) => number, tileSize: number): Generator<Bounds> {
  const parts = size > tileSize && (area.x1 < area.x2 || area.y1 < area.y2) ? halves(area) : [];
  const sizes = parts.map(sizeOf);
  if (parts.length === 0 || sizes[0] + sizes[1] > 1.5 * size) yield area;
  else for (const i of [0, 1]) yield* tilesOf(parts[i], sizes[i], sizeOf, tileSize);
}

/** The pairs in the view whose extents are near enough. */
function candidatesIn(join: Join, view: Bounds, visit: (first: Hit, second: Hit) => void): void {
  const { by, algorithm } = join;
  const firsts = shapesIn(join.first, view, join.window);
  if (join.first !== join.second) {
    const seconds = firsts.length > 0 ? shapesIn(join.second, view, join.window) : [];
    const boxes = packBounds(firsts, Math.ceil(join.distance));
    return joinRectangles(boxes, packBounds(seconds), (a, b) => visit(firsts[a], seconds[b]), algorithm);
  }
  const visitPair = (a: number, b: number): void => {
    visit(firsts[a], firsts[b]);
    if (!holdsBothWays(by)) visit(firsts[b], firsts[a]);
  };
  intersectRectangles(packBounds(firsts, Math.ceil(join.distance / 2)), visitPair, algorithm);
}

function shapesIn(layer: LayerIndex, view: Bounds, window: Probe | undefined): Hit[] {
  const hits: Hit[] = [];
  layer.search(view, (hit) => {
    if (!window || window.matches(hit, 'intersects')) hits.push(hit);
  });
  return hits;
}
