import { type Bounds, emptyBounds, extend } from '../../geometry/bounds';
import type { Program } from '../program/program';
import { type Weight, weighScene } from './weights';

/** A tile is cut until it has no more shapes than this, so that one layer's edges fit the processor's cache. */
const TILE_SHAPES = 60_000;
/** A small layout is cut into about this many tiles, for threads to share, but none with fewer shapes than that. */
const [FEW_TILES, LEAST_SHAPES] = [12, 10_000];
const MAX_TILES = 100_000;
const LUMPS_PER_TILE = 24;
/** Keeps a tile's coordinates, with its margin, within 31 bits. */
const MAX_SIDE = 2 ** 29;

export interface Tiling {
  strips: number;
  tiles: Bounds[];
}

interface Part {
  bounds: Bounds;
  weights: Weight[];
}

type Axis = 'x' | 'y';

const shapesOf = (weights: Weight[]): number => weights.reduce((sum, { shapes }) => sum + shapes, 0);

/** Cuts the program's domain into horizontal strips, and each strip into tiles with similar numbers of shapes. */
export function cutIntoTiles({ setup: { scene }, domain, nearMargin }: Program, stripCount?: number): Tiling {
  const total = scene.flatTotals[scene.top];
  // A power of two, so that an edit leaves it as it is.
  const scaled = 2 ** Math.floor(Math.log2(total / FEW_TILES));
  const most = Math.max(
    Math.min(Math.max(scaled, LEAST_SHAPES), TILE_SHAPES),
    2 ** Math.ceil(Math.log2(total / MAX_TILES)),
  );
  const whole = { bounds: domain, weights: weighScene(scene, Math.ceil(most / LUMPS_PER_TILE)) };
  const leastSide = Math.max(8 * nearMargin, 16);
  const strips = stripCount === undefined ? cutStrips(whole, most, leastSide) : cutEvenly(whole, stripCount);
  return { strips: strips.length, tiles: strips.flatMap((strip) => cutTiles(strip, most, leastSide)) };
}

/** A grid of square tiles, whatever they hold. */
export function cutIntoSquares({ domain }: Program, side: number): Tiling {
  const tiles: Bounds[] = [];
  for (let y = domain.y1; y < domain.y2; y += side) {
    for (let x = domain.x1; x < domain.x2; x += side) {
      tiles.push({ x1: x, y1: y, x2: Math.min(x + side, domain.x2), y2: Math.min(y + side, domain.y2) });
    }
  }
  return { strips: Math.ceil((domain.y2 - domain.y1) / side), tiles };
}

/** As high as a square tile would be. */
function cutStrips(part: Part, most: number, leastSide: number): Part[] {
  const { x1, y1, x2, y2 } = spreadOf(part);
  const inSquare = shapesOf(part.weights) * Math.min(1, (y2 - y1) / (x2 - x1));
  if (inSquare <= 1.5 * most || y2 - y1 < 2 * leastSide) return [part];
  return split(part, 'y', roundestNearMiddle(y1, y2)).flatMap((half) => cutStrips(half, most, leastSide));
}

function cutEvenly(whole: Part, count: number): Part[] {
  const { y1, y2 } = whole.bounds;
  const weights = whole.weights.toSorted((a, b) => a.y - b.y);
  const total = shapesOf(weights);
  const strips: Part[] = [];
  let [bottom, first, next, passed] = [y1, 0, 0, 0];
  for (let strip = 1; strip <= count && bottom < y2; strip++) {
    while (next + 1 < weights.length && passed + weights[next].shapes < (total * strip) / count) {
      passed += weights[next++].shapes;
    }
    // Mixing in an even spacing keeps the cuts apart where the sample is coarse.
    const even = y1 + ((y2 - y1) * strip) / count;
    const share = Math.min(1, count / Math.max(weights.length, 1));
    const top = strip === count ? y2 : Math.round(share * even + (1 - share) * (weights[next]?.y ?? even));
    if (top <= bottom) continue;
    let after = first;
    while (after < weights.length && weights[after].y < top) after++;
    strips.push({ bounds: { ...whole.bounds, y1: bottom, y2: top }, weights: weights.slice(first, after) });
    [bottom, first] = [top, after];
  }
  return strips;
}

function cutTiles(part: Part, most: number, leastSide: number): Bounds[] {
  const { bounds } = part;
  const isHuge = Math.max(bounds.x2 - bounds.x1, bounds.y2 - bounds.y1) > MAX_SIDE;
  if (!isHuge && shapesOf(part.weights) <= most) return [bounds];
  const { x1, y1, x2, y2 } = isHuge ? bounds : spreadOf(part);
  if (Math.max(x2 - x1, y2 - y1) < 2 * leastSide) return [bounds];
  const halves =
    x2 - x1 >= y2 - y1 ? split(part, 'x', roundestNearMiddle(x1, x2)) : split(part, 'y', roundestNearMiddle(y1, y2));
  return halves.flatMap((half) => cutTiles(half, most, leastSide));
}

/** The part's box, less the sides where it is mostly empty. */
function spreadOf({ bounds, weights }: Part): Bounds {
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
function roundestNearMiddle(low: number, high: number): number {
  const [from, to] = [low + (high - low) / 3, high - (high - low) / 3];
  let step = 2 ** 33;
  while (Math.ceil(from / step) * step > to) step /= 2;
  return Math.ceil(from / step) * step + 0;
}

function split({ bounds, weights }: Part, axis: Axis, at: number): Part[] {
  return [
    { bounds: { ...bounds, [`${axis}2`]: at }, weights: weights.filter((weight) => weight[axis] < at) },
    { bounds: { ...bounds, [`${axis}1`]: at }, weights: weights.filter((weight) => weight[axis] >= at) },
  ];
}
