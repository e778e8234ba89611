import { type Bounds, grown } from '../../geometry/bounds';
import { clip } from '../../geometry/region/clip';
import { type Polygons, polygonsOf } from '../../geometry/polygons/polygons';
import type { Region } from '../../geometry/region/region';
import { segmentBounds, snap } from '../../geometry/lines/segment';
import { UnionFind } from '../../geometry/union-find';

/** What the main thread needs of a tile's pieces: the parts of polygons that reach the border of its core. */
export interface SeamPieces {
  count: number;
  /** Five numbers for each stretch of border: 0 along x or 1 along y, its level, from, to, and the piece. */
  contacts: number[];
}

export interface Cut {
  /** The parts within the core. */
  polygons: Polygons;
  /** By polygon: its number as a piece, or -1 if it is whole. */
  pieceOf: Int32Array;
  seams: SeamPieces;
}

/** Whether a polygon stays clear of the box's border. */
function liesWithin({ boxes }: Polygons, polygon: number, { x1, y1, x2, y2 }: Bounds): boolean {
  const at = 4 * polygon;
  return boxes[at] > x1 && boxes[at + 1] > y1 && boxes[at + 2] < x2 && boxes[at + 3] < y2;
}

export function cutAtSeams(region: Region, core: Bounds): Cut {
  const polygons = polygonsOf(clip(region, core));
  const pieceOf = new Int32Array(polygons.count).fill(-1);
  const isPiece = new Uint8Array(polygons.count);
  const inner = grown(core, -1e-4);
  let count = 0;
  for (let polygon = 0; polygon < polygons.count; polygon++) {
    if (liesWithin(polygons, polygon, inner)) continue;
    pieceOf[polygon] = count++;
    isPiece[polygon] = 1;
  }
  const contacts: number[] = [];
  const touch = (axis: number, level: number, from: number, to: number, polygon: number): void => {
    contacts.push(axis, level, from, to, pieceOf[polygon]);
  };
  polygons.forEachSegment(isPiece, (polygon, segment) => {
    const { x1, y1, x2, y2 } = segmentBounds(segment);
    if (x1 > inner.x1 && y1 > inner.y1 && x2 < inner.x2 && y2 < inner.y2) return;
    // An edge along the border stands for all its points. Of any other it is enough to note the start.
    const [x, y] = [snap(segment.x1), snap(segment.y1)];
    const [alongX, alongY] = [segment.dy === 0, segment.dx === 0];
    if (y === core.y1 || y === core.y2) touch(0, y, alongX ? snap(x1) : x, alongX ? snap(x2) : x, polygon);
    if (x === core.x1 || x === core.x2) touch(1, x, alongY ? snap(y1) : y, alongY ? snap(y2) : y, polygon);
  });
  return { polygons, pieceOf, seams: { count, contacts } };
}

export interface JoinedPieces {
  /** The number of polygons that the pieces make. */
  count: number;
  /** Which of them a tile's piece belongs to. */
  polygonOf(tile: number, piece: number): number;
}

/** Adds a tile's contacts, moved to the top cell's coordinates, to the lists of the lines that they lie on. */
export function fileBySeam<Contact>(
  seams: Map<number, Contact[]>,
  { x1, y1 }: Bounds,
  contacts: ArrayLike<number>,
  make: (from: number, to: number, piece: number) => Contact,
): void {
  for (let at = 0; at < contacts.length; at += 5) {
    const axis = contacts[at];
    const key = 2 * (contacts[at + 1] + (axis === 0 ? y1 : x1)) + axis;
    const shift = axis === 0 ? x1 : y1;
    const seam = seams.get(key) ?? [];
    if (seam.length === 0) seams.set(key, seam);
    seam.push(make(contacts[at + 2] + shift, contacts[at + 3] + shift, contacts[at + 4]));
  }
}

/** Joins the pieces of all tiles, by union-find, where their contacts meet. */
export function joinPieces(tiles: readonly Bounds[], parts: readonly (SeamPieces | undefined)[]): JoinedPieces {
  const starts = [0];
  parts.forEach((part, tile) => starts.push(starts[tile] + (part?.count ?? 0)));
  const seams = new Map<number, { from: number; to: number; piece: number }[]>();
  parts.forEach((part, tile) => {
    fileBySeam(seams, tiles[tile], part?.contacts ?? [], (from, to, piece) => ({
      from,
      to,
      piece: starts[tile] + piece,
    }));
  });
  const sets = new UnionFind(starts[parts.length]);
  for (const seam of seams.values()) {
    let [furthest] = seam.sort((a, b) => a.from - b.from);
    for (const contact of seam) {
      if (contact.from <= furthest.to) sets.join(contact.piece, furthest.piece);
      if (contact.to > furthest.to) furthest = contact;
    }
  }
  const { labels, count } = sets.label();
  return { count, polygonOf: (tile, piece) => labels[starts[tile] + piece] };
}
