// Cuts on a pitch only where that makes tiles which repeat: in the filler cells around logic, but not in the logic.
import { type Bounds, encloses } from '../../geometry/bounds';
import { groupBy } from '../../support/group';
import { cutGrid, type Lattice, type Part, roundestNearMiddle, split } from './part';
import type { PictureOf } from './picture';
import type { Pitch } from './pitch';

const LEAST_COPIES = 3;

export interface Repeats {
  tiles: Bounds[];
  /** What is left of the part. */
  rest: Part[];
}

export function cutWhereRepeated(part: Part, pitch: Pitch & Lattice, pictureOf: PictureOf): Repeats {
  const grid = cutGrid(part.bounds, pitch);
  const { layer } = pitch;
  if (layer === undefined) return { tiles: grid, rest: [] };
  const lookOf = (tile: Bounds): number | undefined => {
    const { looks, shapes } = pictureOf(tile, [layer]);
    return shapes[0] > 0 ? looks[0] : undefined;
  };
  const tiles = [...groupBy(grid, lookOf)].flatMap(([look, own]) =>
    look !== undefined && own.length >= LEAST_COPIES ? own : [],
  );
  return { tiles, rest: partsAround(part, tiles, pitch) };
}

/** Halves the part along the pitch's lines until each piece is one of the tiles or has none of them. */
function partsAround(part: Part, tiles: Bounds[], pitch: Lattice): Part[] {
  if (tiles.length === 0) return [part];
  const { x1, y1, x2, y2 } = part.bounds;
  if (encloses(tiles[0], part.bounds)) return [];
  const { width, height, anchor } = pitch;
  const [column, row] = [lineBetween(x1, x2, width, anchor.x), lineBetween(y1, y2, height, anchor.y)];
  const isByColumn = column !== undefined && (row === undefined || x2 - x1 > y2 - y1);
  const halves = isByColumn ? split(part, 'x', column) : split(part, 'y', row as number);
  return halves.flatMap((half) =>
    partsAround(
      half,
      tiles.filter((tile) => encloses(half.bounds, tile)),
      pitch,
    ),
  );
}

function lineBetween(low: number, high: number, step: number, from: number): number | undefined {
  const [first, last] = [Math.floor((low - from) / step) + 1, Math.ceil((high - from) / step) - 1];
  if (first > last) return undefined;
  return from + step * Math.min(Math.max(Math.round(roundestNearMiddle(first - 1, last + 1)), first), last);
}
