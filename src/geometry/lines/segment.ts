import type { Bounds } from '../bounds';
import { greatestDivisor, heightAt, type Line, lineThrough, makeLine, type Span } from './line';

/** Lengths that differ by no more than this, in grid units, are equal. Grid geometry never comes near it. */
export const EPSILON = 1e-6;

/** A directed edge with the material on its left. Its ends may lie off the grid. */
export interface Segment {
  x1: number;
  y1: number;
  x2: number;
  y2: number;
  /** The smallest whole step in its direction, which is exact even where the ends are not. */
  dx: number;
  dy: number;
  /** Of a slanted edge that comes straight from a region. */
  line?: Line;
}

export interface Point {
  x: number;
  y: number;
}

export function spanSegment({ line, x1, x2, sign }: Span): Segment {
  const forward = { x1, y1: heightAt(line, x1), x2, y2: heightAt(line, x2), dx: line.run, dy: line.rise, line };
  return sign > 0 ? forward : reversed(forward);
}

export function horizontalSegment(y: number, left: number, right: number, sign: number): Segment {
  return { x1: sign > 0 ? left : right, y1: y, x2: sign > 0 ? right : left, y2: y, dx: sign, dy: 0, line: undefined };
}

/** A positive sign has the material on the right. */
export function verticalSegment(x: number, low: number, high: number, sign: number): Segment {
  return { x1: x, y1: sign > 0 ? high : low, x2: x, y2: sign > 0 ? low : high, dx: 0, dy: -sign, line: undefined };
}

export function reversed({ x1, y1, x2, y2, dx, dy, line }: Segment): Segment {
  return { x1: x2, y1: y2, x2: x1, y2: y1, dx: 0 - dx, dy: 0 - dy, line };
}

export function movedSegment({ x1, y1, x2, y2, dx, dy }: Segment, x: number, y: number): Segment {
  return { x1: x1 + x, y1: y1 + y, x2: x2 + x, y2: y2 + y, dx, dy, line: undefined };
}

export const startOf = ({ x1, y1 }: Segment): Point => ({ x: x1, y: y1 });
export const endOf = ({ x2, y2 }: Segment): Point => ({ x: x2, y: y2 });

/** Faster than Math.hypot, and exact for a vector along an axis. */
export const norm = (x: number, y: number): number => (x === 0 || y === 0 ? Math.abs(x + y) : Math.sqrt(x * x + y * y));

export const distanceBetween = (a: Point, b: Point): number => norm(a.x - b.x, a.y - b.y);
export const lengthOf = (edge: Segment): number => along(edge, edge.x2, edge.y2);

export function segmentBounds({ x1, y1, x2, y2 }: Segment): Bounds {
  return { x1: Math.min(x1, x2), y1: Math.min(y1, y2), x2: Math.max(x1, x2), y2: Math.max(y1, y2) };
}

/** How far a point lies ahead of the edge's start. */
export function along({ x1, y1, dx, dy }: Segment, x: number, y: number): number {
  return ((x - x1) * dx + (y - y1) * dy) / norm(dx, dy);
}

/** How far a point lies left of the edge's line. */
export function leftOf({ x1, y1, dx, dy }: Segment, x: number, y: number): number {
  return ((y - y1) * dx - (x - x1) * dy) / norm(dx, dy);
}

export function pointAt({ x1, y1, dx, dy }: Segment, distance: number): Point {
  const steps = distance / norm(dx, dy);
  return { x: x1 + steps * dx, y: y1 + steps * dy };
}

export function nearestPoint(edge: Segment, { x, y }: Point): Point {
  return pointAt(edge, Math.min(Math.max(along(edge, x, y), 0), lengthOf(edge)));
}

/** A stretch of an edge, by distances from its start. */
export interface Stretch {
  from: number;
  to: number;
}

export const wholeOf = (edge: Segment): Stretch => ({ from: 0, to: lengthOf(edge) });

export function partOf(edge: Segment, { from, to }: Stretch): Segment {
  const [start, end] = [pointAt(edge, from), pointAt(edge, to)];
  return { x1: start.x, y1: start.y, x2: end.x, y2: end.y, dx: edge.dx, dy: edge.dy, line: edge.line };
}

/** Narrows a stretch to where value + slope · t is not negative. */
export function keepWhere(stretch: Stretch, value: number, slope: number): void {
  if (Math.abs(slope) < 1e-12) {
    if (value < -EPSILON) stretch.to = -Infinity;
  } else if (slope > 0) stretch.from = Math.max(stretch.from, -value / slope);
  else stretch.to = Math.min(stretch.to, -value / slope);
}

/** The stretch in the closed box. It is empty where `from` is past `to`. */
export function stretchWithin(edge: Segment, box: Bounds): Stretch {
  const stretch = wholeOf(edge);
  const step = norm(edge.dx, edge.dy);
  keepWhere(stretch, edge.x1 - box.x1, edge.dx / step);
  keepWhere(stretch, box.x2 - edge.x1, -edge.dx / step);
  keepWhere(stretch, edge.y1 - box.y1, edge.dy / step);
  keepWhere(stretch, box.y2 - edge.y1, -edge.dy / step);
  return stretch;
}

/**
 * Rounds to 1/1024 of the grid, so that a point is the same number however it was computed.
 * The odd bias keeps simple fractions away from ties.
 */
export function snap(value: number): number {
  return Math.floor(value * 1024 + 0.5137) / 1024;
}

/** The nearest whole number. Halves go down, as in KLayout, however the value was computed. */
export const onGrid = (value: number): number => Math.ceil(snap(value) - 0.5) + 0;

export function snapped({ x1, y1, x2, y2, dx, dy }: Segment): Segment {
  return { x1: snap(x1), y1: snap(y1), x2: snap(x2), y2: snap(y2), dx, dy, line: undefined };
}

/** Undoes the snapping of a slanted edge: it goes back on the nearest line through grid points. */
export function onExactLine(edge: Segment): Segment {
  const { x1, y1, x2, dx, dy } = edge;
  if (dx === 0 || dy === 0) return edge;
  const [rise, run] = [Math.sign(dx) * dy, Math.abs(dx)];
  const line = makeLine(rise, run, BigInt(Math.round(run * y1 - rise * x1)));
  return { ...edge, y1: heightAt(line, x1), y2: heightAt(line, x2), line };
}

/** From 0 to 90. */
export function degreesToXAxis({ dx, dy }: Segment): number {
  return Number(((Math.atan2(Math.abs(dy), Math.abs(dx)) * 180) / Math.PI).toFixed(8));
}

/** From one grid point to another, or a dot where they are the same. */
export function edgeBetween(x1: number, y1: number, x2: number, y2: number): Segment {
  const divisor = greatestDivisor(x2 - x1, y2 - y1);
  const [dx, dy] = divisor === 0 ? [1, 0] : [(x2 - x1) / divisor + 0, (y2 - y1) / divisor + 0];
  return { x1, y1, x2, y2, dx, dy, line: dx === 0 || dy === 0 ? undefined : lineThrough(x1, y1, dx, dy) };
}
