import { type Bounds, emptyBounds, extend } from '../../geometry/bounds';
import type { Scene } from '../../layout/scene/scene';
import type { Program } from '../model/program';
import { findPitch, type PictureOf, pictureTaker } from './pitch';
import { type Weight, weighScene } from './weights';

/** A tile is cut until it has no more shapes than this, so that one layer's edges fit the processor's cache. */
const TILE_SHAPES = 60_000;
/** A small layout is cut into about this many tiles, for threads to share, but none with fewer shapes than that. */
const [FEW_TILES, LEAST_SHAPES] = [12, 10_000];
const MAX_TILES = 100_000;
const LUMPS_PER_TILE = 24;
/** A part with fewer tiles than this is nearly all rim. */
const LEAST_REPEATS = 8;
/** Keeps a tile's coordinates, with its margin, within 31 bits. */
const MAX_SIDE = 2 ** 29;

export interface Tiling {
  strips: number;
  tiles: Bounds[];
  /** Those that were cut on the pitch of an array, and so are likely to repeat. */
  onPitch: Set<Bounds>;
}

interface Part {
  bounds: Bounds;
  weights: Weight[];
}

interface Cutter {
  /** Shapes in a tile. */
  most: number;
  leastSide: number;
  scene: Scene;
  /** Set where repeats are worth looking for. */
  pictureOf?: PictureOf;
  onPitch: Set<Bounds>;
}

type Axis = 'x' | 'y';

const shapesOf = (weights: Weight[]): number => weights.reduce((sum, { shapes }) => sum + shapes, 0);

/** Cuts the program's domain into horizontal strips, and each strip into tiles with similar numbers of shapes. */
export function cutIntoTiles(program: Program, stripCount?: number): Tiling {
  const { scene } = program.setup;
  const { rules, measured } = program.setup;
  // A question about light layers is answered on whole layers, however large the rest is.
  const isLight =
    rules.length === 0 && [...program.wanted, ...measured.map(program.stepOf)].every((step) => step.isLight);
  if (isLight && stripCount === undefined) return cutIntoSquares(program, MAX_SIDE);
  const total = scene.flatTotals[scene.top];
  // Powers of two, so that an edit leaves them as they are.
  const [forFew, forMany] = [FEW_TILES, MAX_TILES / 2].map((tiles) => 2 ** Math.floor(Math.log2(total / tiles)));
  const most = Math.max(Math.min(Math.max(forFew, LEAST_SHAPES), TILE_SHAPES), forMany);
  const leastSide = Math.max(8 * program.nearMargin, 16);
  const pictureOf = isRepetitive(scene) ? pictureTaker(program) : undefined;
  const cutter = { most, leastSide, scene, pictureOf, onPitch: new Set<Bounds>() };
  const whole = { bounds: program.domain, weights: weighScene(scene, Math.ceil(most / LUMPS_PER_TILE)) };
  const tiles =
    stripCount === undefined
      ? cutStrips(whole, cutter)
      : cutEvenly(whole, stripCount).flatMap((strip) => cutTiles(strip, cutter));
  return { strips: stripCount ?? new Set(tiles.map(({ y1 }) => y1)).size, tiles, onPitch: cutter.onPitch };
}

/** Whether looking for repeated tiles can pay. */
function isRepetitive({ flatTotals, top, storedCount }: Scene): boolean {
  return flatTotals[top] > 8 * storedCount;
}

/** A grid of square tiles, whatever they hold. */
export function cutIntoSquares({ domain }: Program, side: number): Tiling {
  return { strips: Math.ceil((domain.y2 - domain.y1) / side), tiles: cutGrid(domain, side, side), onPitch: new Set() };
}

/** The lines lie on multiples of the sides, so parts that are cut alike have tiles in common. */
function cutGrid({ x1, y1, x2, y2 }: Bounds, width: number, height: number): Bounds[] {
  const next = (from: number, step: number, end: number): number =>
    Math.min((Math.floor(from / step) + 1) * step + 0, end);
  const tiles: Bounds[] = [];
  for (let y = y1; y < y2; y = next(y, height, y2)) {
    for (let x = x1; x < x2; x = next(x, width, x2)) {
      tiles.push({ x1: x, y1: y, x2: next(x, width, x2), y2: next(y, height, y2) });
    }
  }
  return tiles;
}

/** Where a part is mostly one array, a grid of its pitch makes tiles that repeat. */
function cutByPitch(
  { bounds, weights }: Part,
  { most, leastSide, scene, pictureOf, onPitch }: Cutter,
): Bounds[] | undefined {
  const shapes = shapesOf(weights);
  if (!pictureOf || shapes < LEAST_REPEATS * most) return undefined;
  const area = (bounds.x2 - bounds.x1) * (bounds.y2 - bounds.y1);
  const side = Math.max(Math.round(Math.sqrt((area * most) / 3 / shapes)), leastSide);
  const pitch = side < MAX_SIDE / 8 ? findPitch(scene, pictureOf, weights, side) : undefined;
  const tiles = pitch && cutGrid(bounds, ...pitch);
  for (const tile of tiles ?? []) onPitch.add(tile);
  return tiles;
}

/** Strips are as high as a square tile would be. */
function cutStrips(part: Part, cutter: Cutter): Bounds[] {
  const { x1, y1, x2, y2 } = spreadOf(part);
  const inSquare = shapesOf(part.weights) * Math.min(1, (y2 - y1) / (x2 - x1));
  if (!(inSquare > 1.5 * cutter.most) || y2 - y1 < 2 * cutter.leastSide) return cutTiles(part, cutter);
  return (
    cutByPitch(part, cutter) ?? split(part, 'y', roundestNearMiddle(y1, y2)).flatMap((half) => cutStrips(half, cutter))
  );
}

/** Strips of about one height, on round lines that an edit does not move. A crowded one gets more tiles. */
function cutEvenly({ bounds, weights }: Part, count: number): Part[] {
  const height = Math.max((bounds.y2 - bounds.y1) / count, 1);
  const slack = Math.max(height, 3) / 2;
  const byHeight = weights.toSorted((a, b) => a.y - b.y);
  const strips: Part[] = [];
  for (let strip = 1, bottom = bounds.y1, next = 0; bottom < bounds.y2; strip++) {
    const even = bounds.y1 + strip * height;
    const top = strip === count ? bounds.y2 : Math.min(roundestNearMiddle(even - slack, even + slack), bounds.y2);
    if (top <= bottom) continue;
    const first = next;
    while (next < byHeight.length && byHeight[next].y < top) next++;
    strips.push({ bounds: { ...bounds, y1: bottom, y2: top }, weights: byHeight.slice(first, next) });
    bottom = top;
  }
  return strips;
}

function cutTiles(part: Part, cutter: Cutter): Bounds[] {
  const { bounds } = part;
  const { most, leastSide } = cutter;
  const isHuge = Math.max(bounds.x2 - bounds.x1, bounds.y2 - bounds.y1) > MAX_SIDE;
  if (!isHuge && shapesOf(part.weights) <= most) return [bounds];
  const { x1, y1, x2, y2 } = isHuge ? bounds : spreadOf(part);
  if (Math.max(x2 - x1, y2 - y1) < 2 * leastSide) return [bounds];
  const halves =
    x2 - x1 >= y2 - y1 ? split(part, 'x', roundestNearMiddle(x1, x2)) : split(part, 'y', roundestNearMiddle(y1, y2));
  return cutByPitch(part, cutter) ?? halves.flatMap((half) => cutTiles(half, cutter));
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
