import { type EdgeSet, edgeSetOf } from '../edges/edge-set';
import { edgeBetween, onGrid, type Segment } from '../lines/segment';
import { type Rings, reversedRing } from '../lists/shape-list';

/** Mirrored in the x axis or not, turned counter-clockwise by degrees, magnified, and moved. */
export interface Placement {
  mirror: boolean;
  angle: number;
  scale: number;
  dx: number;
  dy: number;
}

const awayFromZero = (value: number): number => Math.sign(value) * Math.round(Math.abs(value)) + 0;

/** Maps x, y, x, y to the nearest grid points. */
export function pointMapper({ mirror, angle, scale, dx, dy }: Placement): (points: ArrayLike<number>) => number[] {
  const exact = (value: number): number => scale * (angle % 90 === 0 ? Math.round(value) : value);
  const [cosine, sine] = [Math.cos, Math.sin].map((of) => exact(of((angle * Math.PI) / 180)));
  return (points) => {
    const mapped: number[] = [];
    for (let at = 0; at < points.length; at += 2) {
      const [x, y] = [points[at], mirror ? -points[at + 1] : points[at + 1]];
      mapped.push(awayFromZero(x * cosine - y * sine + dx), awayFromZero(x * sine + y * cosine + dy));
    }
    if (mapped.some((value) => value !== (value | 0))) throw new RangeError('A transformed point is out of range.');
    return mapped;
  };
}

export function placedShapes(polygons: readonly Rings[], placement: Placement): Rings[] {
  const map = pointMapper(placement);
  return polygons.map((rings) => rings.map((ring) => (placement.mirror ? reversedRing(map(ring)) : map(ring))));
}

/** Of x1, y1, x2, y2 for each edge. A mirror turns them round, which keeps the material on their left. */
export function placedEnds(ends: ArrayLike<number>, placement: Placement): number[] {
  const mapped = pointMapper(placement)(ends);
  return placement.mirror ? mapped.map((_, at) => mapped[at ^ 2]) : mapped;
}

export function placedEdges(edges: EdgeSet, placement: Placement): EdgeSet {
  const ends = edges.segments().flatMap(({ x1, y1, x2, y2 }) => [x1, y1, x2, y2].map(onGrid));
  return edgesBetween(placedEnds(ends, placement));
}

/** From x1, y1, x2, y2 of each, all on the grid. */
export function edgesBetween(ends: ArrayLike<number>): EdgeSet {
  const edgeAt = (at: number): Segment => edgeBetween(ends[at], ends[at + 1], ends[at + 2], ends[at + 3]);
  return edgeSetOf(Array.from({ length: ends.length >> 2 }, (_, edge) => edgeAt(4 * edge)));
}
