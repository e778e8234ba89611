// A stored layer is parts: polygons cut at the seams, and other elements whole, each in one part.
import { type Bounds, emptyBounds, encloses, extend, intersection, moved } from '../../geometry/bounds';
import { clip } from '../../geometry/region/clip';
import { movedRegion } from '../../geometry/region/move';
import { EMPTY_REGION, Region } from '../../geometry/region/region';
import { Soup, WHOLE_PLANE } from '../../geometry/region/soup';
import type { Part } from '../model/task';
import type { Value, ValueKind } from '../model/values';
import { boundsOfLayer, flagByBox, isEmptyLayer, joinLayers, pickByBox, toolsFor, touching } from './kinds';

/** A part in the coordinates of the tile that made it. */
export type Piece = Pick<Part, 'bounds' | 'packed'>;

/** Undefined for an empty layer. */
export function pieceOf(kind: ValueKind, layer: Value): Piece | undefined {
  if (isEmptyLayer(kind, layer)) return undefined;
  return { bounds: { ...boundsOfLayer(kind, layer) }, packed: { ...toolsFor(kind).moved(layer, 0, 0) } };
}

export const placed = ({ bounds, packed }: Piece, x: number, y: number): Part => ({
  x,
  y,
  bounds: moved(bounds, x, y),
  packed,
});

/** What the parts hold in a window, which like the result is in coordinates that start at (x, y). */
export function readParts(kind: ValueKind, parts: readonly Part[], x: number, y: number, window: Bounds): Value {
  const near = parts.filter(({ bounds }) => touching(moved(window, x, y))(bounds.x1, bounds.y1, bounds.x2, bounds.y2));
  if (kind === 'polygons') return readPolygons(near, x, y, window);
  const tools = toolsFor(kind);
  const layers = near.map((part) => tools.moved(part.packed as Value, part.x - x, part.y - y));
  return joinLayers(
    kind,
    layers.map((layer) => pickByBox(kind, layer, touching(window))),
  );
}

function readPolygons(parts: Part[], x: number, y: number, window: Bounds): Region {
  if (parts.length === 0) return EMPTY_REGION;
  if (parts.length === 1) return clip(movedRegion(parts[0].packed as Region, parts[0].x - x, parts[0].y - y), window);
  const soup = new Soup(intersection(window, WHOLE_PLANE));
  for (const part of parts) addMoved(soup, part.packed as Region, part.x - x, part.y - y);
  return soup.merged();
}

function addMoved(soup: Soup, { flat, loose }: Region, dx: number, dy: number): void {
  for (let at = 0; at < flat.length; at += 4)
    soup.addFlat(flat[at] + dy, flat[at + 1] + dx, flat[at + 2] + dx, flat[at + 3]);
  if (loose.length > 0) soup.addRegion(movedRegion(new Region(EMPTY_REGION.flat, loose), dx, dy));
}

export const wholeOfParts = (kind: ValueKind, parts: readonly Part[]): Value =>
  readParts(kind, parts, 0, 0, WHOLE_PLANE);

/** Cuts a whole layer along the seams, by halves, until a part has no more than `grain` edges or elements. */
export function cutIntoParts(kind: ValueKind, layer: Value, tiles: readonly Bounds[], grain: number): Part[] {
  if (isEmptyLayer(kind, layer)) return [];
  const tools = toolsFor(kind);
  const halves = tools.size(layer) > grain ? halvesOf(tiles) : undefined;
  if (!halves) {
    const { x1, y1 } = tiles.length === 1 ? tiles[0] : { x1: 0, y1: 0 };
    return [placed(pieceOf(kind, tools.moved(layer, -x1, -y1)) as Piece, x1, y1)];
  }
  const [low, high] = halves.map(hullOf);
  const bounds = boundsOfLayer(kind, layer);
  const whole = [low, high].findIndex((half) => encloses(half, bounds));
  if (whole >= 0) return cutIntoParts(kind, layer, halves[whole], grain);
  return splitLayer(kind, layer, low, high).flatMap((half, i) => cutIntoParts(kind, half, halves[i], grain));
}

function splitLayer(kind: ValueKind, layer: Value, low: Bounds, high: Bounds): Value[] {
  if (layer instanceof Region) return [low, high].map((half) => clip(layer, intersection(half, WHOLE_PLANE)));
  const isHigh = flagByBox(kind, layer, (x, y) => (high.x1 > low.x1 ? x >= high.x1 : y >= high.y1));
  return [isHigh.map((flag) => 1 - flag), isHigh].map((flags) => toolsFor(kind).pick(layer, flags));
}

function hullOf(tiles: readonly Bounds[]): Bounds {
  const hull = emptyBounds();
  for (const { x1, y1, x2, y2 } of tiles) extend(hull, x1, y1, x2, y2);
  return hull;
}

const knownHalves = new WeakMap<readonly Bounds[], Bounds[][] | undefined>();

/** Tiles come from cutting straight through, so some line parts them without crossing any. */
function halvesOf(tiles: readonly Bounds[]): Bounds[][] | undefined {
  if (tiles.length < 2 || knownHalves.has(tiles)) return knownHalves.get(tiles);
  let best: Bounds[][] | undefined;
  for (const [start, end] of [
    ['y1', 'y2'],
    ['x1', 'x2'],
  ] as const) {
    const sorted = tiles.toSorted((a, b) => a[start] - b[start]);
    const smaller = (count: number): number => Math.min(count, tiles.length - count);
    let cut = 0;
    for (let at = 1, reached = sorted[0][end]; at < sorted.length; reached = Math.max(reached, sorted[at++][end])) {
      if (reached <= sorted[at][start] && smaller(at) > smaller(cut)) cut = at;
    }
    if (smaller(cut) > smaller(best?.[0].length ?? 0)) best = [sorted.slice(0, cut), sorted.slice(cut)];
  }
  knownHalves.set(tiles, best);
  return best;
}
