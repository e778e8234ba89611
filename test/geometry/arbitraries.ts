import fc from 'fast-check';
import { relateSegments, type SegmentRelation } from '../../src/geometry/predicates';

export const MIN = -(2 ** 31);
export const MAX = 2 ** 31 - 1;

/** Kinds of coordinate: coarse grids, where nearly everything is shared, and the ends of the 32-bit range. */
const COORDINATES = [
  fc.integer({ min: 0, max: 3 }),
  fc.integer({ min: -4, max: 4 }),
  fc.integer({ min: -40, max: 40 }),
  fc.constantFrom(MIN, MIN + 1, MIN + 2, -1, 0, 1, MAX - 2, MAX - 1, MAX),
  fc.integer({ min: MIN, max: MAX }),
];

/** Builds an arbitrary in which all coordinates are of one kind. */
export function onSomeGrid<T>(build: (coordinate: fc.Arbitrary<number>) => fc.Arbitrary<T>) {
  return fc.oneof(...COORDINATES.map(build));
}

export const point = (c: fc.Arbitrary<number>) => fc.tuple(c, c);
export const segment = (c: fc.Arbitrary<number>) => fc.tuple(c, c, c, c);
export const box = (c: fc.Arbitrary<number>) =>
  segment(c).map(([a, b, x, y]) => [Math.min(a, x), Math.min(b, y), Math.max(a, x), Math.max(b, y)]);
export const many = <T>(item: fc.Arbitrary<T>, maxLength = 60, minLength = 0) =>
  fc.array(item, { minLength, maxLength, size: 'max' });
export const flat = (records: number[][]) => Int32Array.from(records.flat());

export const boxesMeet = (a: number[], b: number[]) => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];

/** The pairs that `run` reports, sorted, repeats kept. */
export function reported(run: (report: (a: number, b: number) => void) => void) {
  const pairs: number[][] = [];
  run((a, b) => pairs.push([a, b]));
  return pairs.sort((p, q) => p[0] - q[0] || p[1] - q[1]).join(' ');
}

export function pairsWhere<A, B>(as: A[], bs: B[], holds: (a: A, b: B, i: number, j: number) => boolean) {
  return reported((report) => as.forEach((a, i) => bs.forEach((b, j) => holds(a, b, i, j) && report(i, j))));
}

/** Whole numbers below a bound, the same in every run. For inputs too large for fast-check. */
export function seededRandom(seed: number) {
  return (bound: number) => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
}

export type Segment = [number, number, number, number];

export const edgesAround = (ring: number[][]) => ring.map((p, i) => [...p, ...ring[(i + 1) % ring.length]] as Segment);

/** The winding number by adding up angles. For small coordinates, and a point off the outline. */
export function windingByAngles(ring: number[][], x: number, y: number) {
  const turn = ([ax, ay, bx, by]: number[]) =>
    Math.atan2((ax - x) * (by - y) - (ay - y) * (bx - x), (ax - x) * (bx - x) + (ay - y) * (by - y));
  return Math.round(edgesAround(ring).reduce((sum, edge) => sum + turn(edge), 0) / (2 * Math.PI)) + 0;
}

/** Stretches a coordinate from 0 to 4 over nearly the whole 32-bit range. What meets what stays the same. */
export const stretched = (value: number) => MIN + value * (2 ** 30 - 1);

/** Those of the segments that are not in the given relations to one that was kept before. */
export function without(relations: SegmentRelation[], segments: Segment[]) {
  const kept: Segment[] = [];
  for (const s of segments) if (kept.every((t) => !relations.includes(relateSegments(...s, ...t)))) kept.push(s);
  return kept;
}

/** Some point in every face that small segments make: between each two lines, in each slab between ends and crossings. */
export function pointsInFaces(segments: Segment[]) {
  const lines = segments
    .filter(([ax, , bx]) => ax !== bx)
    .map(([ax, ay, bx, by]) => ({ slope: (by - ay) / (bx - ax), y: ay - (ax * (by - ay)) / (bx - ax) }));
  const middles = (values: number[]) =>
    values.sort((a, b) => a - b).flatMap((v, i) => (values[i + 1] - v > 1e-9 ? [(v + values[i + 1]) / 2] : []));
  const crossings = lines.flatMap((a) => lines.map((b) => (b.y - a.y) / (a.slope - b.slope))).filter(Number.isFinite);
  return middles([...segments.map(([x]) => x), ...crossings]).flatMap((x) =>
    middles(lines.map(({ slope, y }) => y + slope * x)).map((y) => [x, y]),
  );
}
