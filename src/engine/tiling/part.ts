import { type Bounds, emptyBounds, extend } from '../../geometry/bounds';
import type { Point } from '../../geometry/lines/segment';
import type { Weight } from './weights';

export type Axis = 'x' | 'y';

/** A piece of the layout that is yet to be cut into tiles. */
export interface Part {
  bounds: Bounds;
  weights: Weight[];
}

export const shapesOf = (weights: readonly Weight[]): number => weights.reduce((sum, { shapes }) => sum + shapes, 0);

/** The part's box, less the sides where it is mostly empty. */
export function spreadOf({ bounds, weights }: Part): Bounds {
  const spread = emptyBounds();
  for (const { x, y } of weights) extend(spread, x, y, x, y);
  const fills = (low: 'x1' | 'y1', high: 'x2' | 'y2'): boolean =>
    spread[high] - spread[low] > (bounds[high] - bounds[low]) / 4;
  const [inX, inY] = [fills('x1', 'x2') ? bounds : spread, fills('y1', 'y2') ? bounds : spread];
  return {
    x1: Math.max(inX.x1, bounds.x1),
    y1: Math.max(inY.y1, bounds.y1),
    x2: Math.min(inX.x2, bounds.x2),
    y2: Math.min(inY.y2, bounds.y2),
  };
}

/** The multiple of the highest power of two in the middle third. It stays put when the ends move a little. */
export function roundestNearMiddle(low: number, high: number): number {
  const [from, to] = [low + (high - low) / 3, high - (high - low) / 3];
  let step = 2 ** 33;
  while (Math.ceil(from / step) * step > to) step /= 2;
  return Math.ceil(from / step) * step + 0;
}

export function split({ bounds, weights }: Part, axis: Axis, at: number): Part[] {
  return [
    { bounds: { ...bounds, [`${axis}2`]: at }, weights: weights.filter((weight) => weight[axis] < at) },
    { bounds: { ...bounds, [`${axis}1`]: at }, weights: weights.filter((weight) => weight[axis] >= at) },
  ];
}

/** Lines that are whole numbers of widths and heights from the anchor. Parts that are cut alike have tiles in common. */
export interface Lattice {
  width: number;
  height: number;
  anchor: Point;
}

export function cutGrid({ x1, y1, x2, y2 }: Bounds, { width, height, anchor }: Lattice): Bounds[] {
  const nextX = (x: number): number => Math.min(anchor.x + (Math.floor((x - anchor.x) / width) + 1) * width, x2);
  const nextY = (y: number): number => Math.min(anchor.y + (Math.floor((y - anchor.y) / height) + 1) * height, y2);
  const tiles: Bounds[] = [];
  for (let y = y1; y < y2; y = nextY(y)) {
    for (let x = x1; x < x2; x = nextX(x)) tiles.push({ x1: x, y1: y, x2: nextX(x), y2: nextY(y) });
  }
  return tiles;
}
