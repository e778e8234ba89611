import { type Bounds, intersection } from '../../geometry/bounds';
import type { Point } from '../../geometry/lines/segment';
import { cellExtent, type Scene } from '../../layout/scene/scene';
import { groupBy } from '../../support/group';
import type { Program } from '../model/program';
import { splitAtBlocks } from './blocks';
import { type Axis, cutGrid, type Part, roundestNearMiddle, shapesOf, split, spreadOf } from './part';
import { type PictureOf, pictureTaker } from './picture';
import { findPitch } from './pitch';
import { cutWhereRepeated } from './repeats';
import { weighScene } from './weights';

/** A tile is cut until it has no more shapes than this, so that one layer's edges fit the processor's cache. */
const TILE_SHAPES = 60_000;
/** A small layout is cut into about this many tiles, for threads to share, but none with fewer shapes than that. */
const [FEW_TILES, LEAST_SHAPES] = [12, 10_000];
const MAX_TILES = 100_000;
const LUMPS_PER_TILE = 24;
/** A part with fewer tiles than this is nearly all rim. */
const LEAST_REPEATS = 8;
/** A pitch aims at this many tiles, so that many fit between what does not repeat, but none is more than that smaller. */
const [REPEATED_TILES, SMALLER] = [400, 8];
/** Keeps a tile's coordinates, with its margin, within 31 bits. */
const MAX_SIDE = 2 ** 29;
const ORIGIN: Point = { x: 0, y: 0 };

export interface Tiling {
  strips: number;
  tiles: Bounds[];
  /** Those that were cut on the pitch of an array or the borders of a large cell, and so are likely to repeat. */
  repeating: Set<Bounds>;
}

interface Cutter {
  /** Shapes in a tile. */
  most: number;
  leastSide: number;
  scene: Scene;
  /** Set where repeats are worth looking for. */
  pictureOf?: PictureOf;
  /** The shapes of the last part around this one that was searched for a pitch. A far smaller one may have its own. */
  searched: number;
  /** Where round lines are counted from. */
  anchor: Point;
  repeating: Set<Bounds>;
}

/** Cuts the program's domain into horizontal strips, and each strip into tiles with similar numbers of shapes. */
export function cutIntoTiles(program: Program, stripCount?: number): Tiling {
  const { scene, rules, measured } = program.setup;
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
  const cutter = {
    most,
    leastSide,
    scene,
    pictureOf,
    searched: Infinity,
    anchor: ORIGIN,
    repeating: new Set<Bounds>(),
  };
  const whole = { bounds: program.domain, weights: weighScene(scene, Math.ceil(most / LUMPS_PER_TILE)) };
  const tiles =
    stripCount === undefined
      ? cutAtBlocks(whole, cutter)
      : cutEvenly(whole, stripCount).flatMap((strip) => cutTiles(strip, cutter));
  return { strips: stripCount ?? new Set(tiles.map(({ y1 }) => y1)).size, tiles, repeating: cutter.repeating };
}

/** Whether looking for repeated tiles can pay. */
function isRepetitive({ flatTotals, top, storedCount }: Scene): boolean {
  return flatTotals[top] > 3 * storedCount;
}

/** A grid of square tiles, whatever they hold. */
export function cutIntoSquares({ domain }: Program, side: number): Tiling {
  const strips = Math.ceil((domain.y2 - domain.y1) / side);
  return { strips, tiles: cutGrid(domain, { width: side, height: side, anchor: ORIGIN }), repeating: new Set() };
}

/** Blocks, and the gaps between them, that are of one size are cut alike. */
function cutAtBlocks(whole: Part, cutter: Cutter): Bounds[] {
  const { scene, most, leastSide, pictureOf } = cutter;
  const parts = pictureOf ? splitAtBlocks(whole, scene, { leastShapes: most, leastSide }) : [whole];
  const sizeOf = ({ bounds: { x1, y1, x2, y2 } }: Part): string => `${x2 - x1} ${y2 - y1}`;
  return [...groupBy(parts, sizeOf).values()].flatMap((twins) => {
    const shapes = shapesOf(twins.flatMap(({ weights }) => weights)) / twins.length;
    if (twins.length === 1) return cutStrips(twins[0], cutter);
    return twins.flatMap((part) => {
      const own = { ...cutter, anchor: { x: part.bounds.x1, y: part.bounds.y1 } };
      const tiles = cutByPitch(part, own) ?? cutAlike(part, 2 ** Math.ceil(Math.log2(shapes / most)), own);
      for (const tile of tiles) cutter.repeating.add(tile);
      return tiles;
    });
  });
}

/** Into about that many tiles of one size. */
function cutAlike(part: Part, count: number, cutter: Cutter): Bounds[] {
  const { x1, y1, x2, y2 } = part.bounds;
  const longer = Math.max(x2 - x1, y2 - y1);
  if (longer <= MAX_SIDE && (count <= 1 || longer < 2 * cutter.leastSide)) return [part.bounds];
  const halves = halve(part, x2 - x1 >= y2 - y1 ? 'x' : 'y', part.bounds, cutter);
  const shareOf = ({ bounds }: Part): number =>
    ((bounds.x2 - bounds.x1) * (bounds.y2 - bounds.y1)) / ((x2 - x1) * (y2 - y1));
  return halves.flatMap((half) => cutAlike(half, Math.round(count * shareOf(half)), cutter));
}

/** Where some of a part is an array, a grid of its pitch makes tiles that repeat. */
function cutByPitch(part: Part, cutter: Cutter): Bounds[] | undefined {
  const { most, leastSide, scene, pictureOf, searched, anchor } = cutter;
  const shapes = shapesOf(part.weights);
  if (!pictureOf || shapes < LEAST_REPEATS * most || shapes > searched / LEAST_REPEATS) return undefined;
  const { x1, y1, x2, y2 } = intersection(part.bounds, cellExtent(scene, scene.top));
  const inTile = Math.min(Math.max(shapes / REPEATED_TILES, most / SMALLER), most);
  const area = ((x2 - x1) * (y2 - y1) * inTile) / shapes;
  const side = Math.max(Math.round(2 ** (Math.round(Math.log2(area)) / 2)), 2 * leastSide);
  const pitch = side < MAX_SIDE / 8 ? findPitch(scene, pictureOf, part.weights, side) : undefined;
  const { tiles, rest } = pitch ? cutWhereRepeated(part, { ...pitch, anchor }, pictureOf) : { tiles: [], rest: [part] };
  for (const tile of tiles) cutter.repeating.add(tile);
  return [...tiles, ...rest.flatMap((left) => cutStrips(left, { ...cutter, searched: shapes }))];
}

/** Strips are as high as a square tile would be. */
function cutStrips(part: Part, cutter: Cutter): Bounds[] {
  const spread = spreadOf(part);
  const { x1, y1, x2, y2 } = spread;
  const inSquare = shapesOf(part.weights) * Math.min(1, (y2 - y1) / (x2 - x1));
  if (!(inSquare > 1.5 * cutter.most) || y2 - y1 < 2 * cutter.leastSide) return cutTiles(part, cutter);
  return cutByPitch(part, cutter) ?? halve(part, 'y', spread, cutter).flatMap((half) => cutStrips(half, cutter));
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
  const spread = isHuge ? bounds : spreadOf(part);
  const { x1, y1, x2, y2 } = spread;
  if (Math.max(x2 - x1, y2 - y1) < 2 * leastSide) return [bounds];
  const halves = (): Part[] => halve(part, x2 - x1 >= y2 - y1 ? 'x' : 'y', spread, cutter);
  return cutByPitch(part, cutter) ?? halves().flatMap((half) => cutTiles(half, cutter));
}

function halve(part: Part, axis: Axis, spread: Bounds, { anchor }: Cutter): Part[] {
  const from = anchor[axis];
  return split(part, axis, from + roundestNearMiddle(spread[`${axis}1`] - from, spread[`${axis}2`] - from));
}
