// Brute force for shapes on a coarse grid with edges at multiples of 45 degrees. The diagonals cut each square of the
// grid into four wedges, and such a shape covers a wedge wholly or not at all.
import fc from 'fast-check';
import '../../support/seed';

/** The side of a square. It is odd, so that diagonals cross off the database grid. */
export const UNIT = 3;
const [LOW, HIGH] = [-12, 24];

/** x, y, x, y in database units. */
export type Ring = number[];

export interface Wedge {
  corners: [number, number][];
  /** A point inside. */
  x: number;
  y: number;
}

export type Cover = Set<Wedge>;

export const WEDGES: Wedge[] = [];
for (let x = LOW; x < HIGH; x++) {
  for (let y = LOW; y < HIGH; y++) {
    const square = [
      [x, y],
      [x + 1, y],
      [x + 1, y + 1],
      [x, y + 1],
    ];
    for (let side = 0; side < 4; side++) {
      const corners = [square[side], square[(side + 1) % 4], [x + 0.5, y + 0.5]].map(([u, v]): [number, number] => [
        u * UNIT,
        v * UNIT,
      ]);
      const [middleX, middleY] = [0, 1].map((axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / 3);
      WEDGES.push({ corners, x: middleX, y: middleY });
    }
  }
}

function neighboursBy(keysOf: (wedge: Wedge) => string[]) {
  const byKey = new Map<string, Wedge[]>();
  for (const wedge of WEDGES) for (const key of keysOf(wedge)) byKey.set(key, [...(byKey.get(key) ?? []), wedge]);
  return new Map(WEDGES.map((wedge) => [wedge, keysOf(wedge).flatMap((key) => byKey.get(key) ?? [])]));
}

export const AT_CORNERS = neighboursBy(({ corners }) => corners.map(String));
export const AT_SIDES = neighboursBy(({ corners }) =>
  corners.map((p, i) => [`${p}`, `${corners[(i + 1) % 3]}`].sort().join()),
);

const coordinate = fc.integer({ min: 0, max: 8 });
const side = fc.integer({ min: 1, max: 5 });
const scaled = (ring: Ring) => ring.map((value) => value * UNIT);
export const boxRing = (x1: number, y1: number, x2: number, y2: number): Ring => [x1, y1, x2, y1, x2, y2, x1, y2];

export const boxes = fc
  .tuple(coordinate, coordinate, side, side)
  .map(([x, y, w, h]) => scaled(boxRing(x, y, x + w, y + h)));

/** One polygon, with a cut line to its hole. */
const frames = fc
  .tuple(coordinate, coordinate, side, side)
  .map(([x, y, w, h]) =>
    scaled([
      ...boxRing(x - 1, y - 1, x + w + 1, y + h + 1),
      x - 1,
      y - 1,
      x,
      y,
      x,
      y + h,
      x + w,
      y + h,
      x + w,
      y,
      x,
      y,
    ]),
  );

const slanted = fc
  .tuple(coordinate, coordinate, fc.integer({ min: -3, max: 3 }), side, fc.nat(3))
  .map(([x, y, d, w, kind]) =>
    scaled(
      [
        [x - d, y, x, y - d, x + d, y, x, y + d],
        [x, y, x + w, y, x, y + Math.sign(d) * w],
        [x, y, x + w, y, x + w + d, y + Math.abs(d), x + d, y + Math.abs(d)],
        // A bow tie: its loops wind opposite ways.
        [x, y, x + w, y + w, x + w, y, x, y + w],
      ][kind],
    ),
  );

export const uprightShapes = fc.array(fc.oneof(boxes, boxes, frames), { maxLength: 8, size: 'max' });
export const diagonalShapes = fc.array(fc.oneof(boxes, frames, slanted, slanted), { maxLength: 8, size: 'max' });

export function windingOf(ring: Ring, x: number, y: number): number {
  let winding = 0;
  for (let at = 0, last = ring.length - 2; at < ring.length; last = at, at += 2) {
    const [x1, y1, x2, y2] = [ring[last], ring[last + 1], ring[at], ring[at + 1]];
    if (x1 <= x !== x2 <= x && y1 + ((x - x1) * (y2 - y1)) / (x2 - x1) < y) winding += Math.sign(x2 - x1);
  }
  return winding;
}

export const where = (holds: (wedge: Wedge) => boolean): Cover => new Set(WEDGES.filter(holds));
export const coverOf = (rings: Ring[]): Cover => where(({ x, y }) => rings.some((ring) => windingOf(ring, x, y) !== 0));

export function partsOf(cover: Cover, neighbours = AT_CORNERS): Cover[] {
  const left = new Set(cover);
  return Array.from(left.values(), (first) => {
    const part = new Set([first]);
    left.delete(first);
    for (const wedge of part) for (const next of neighbours.get(wedge) ?? []) if (left.delete(next)) part.add(next);
    return part;
  });
}

/** x1, y1, x2, y2 and the area. */
export function factsOf(cover: Cover): number[] {
  const [xs, ys] = [0, 1].map((axis) => [...cover].flatMap(({ corners }) => corners.map((corner) => corner[axis])));
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys), (cover.size * UNIT * UNIT) / 4];
}

export const inOrder = (lists: number[][]) =>
  lists.map((list) => list.map((value) => Math.round(value * 1e4) / 1e4 + 0).join(' ')).sort();
