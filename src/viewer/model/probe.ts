import { windingNumber } from '../../geometry/point-in-polygon';
import type { Box } from '../../page/data';
import type { PlacedShape } from '../../page/picture/picture';
import type { LoadedLayout } from './load';
import { boxesTouch, type Point } from './view';

/** Enough for any place that can be seen, and quick where a whole array lies under the pointer. */
const MOST_SHAPES = 2000;

/** A drawn shape, in micrometres. */
export interface SeenShape {
  /** Index into the page's layers. */
  layer: number;
  /** The cells from the top down to the one that drew it. */
  path: string[];
  /** x, y of each vertex. */
  outline: number[];
}

/** Whether the page has every shape at that point. */
export function isHeld({ picture: { dbu }, reduced }: LoadedLayout, [x, y]: Point): boolean {
  return reduced?.squares.some((square) => boxesTouch(square, [x / dbu, y / dbu, x / dbu, y / dbu])) ?? true;
}

/** The shapes on the wanted layers whose extent touches a window; nothing if they are too many to tell apart. */
export function shapesIn({ picture }: LoadedLayout, window: Box, isWanted: (layer: number) => boolean): SeenShape[] {
  const { dbu } = picture;
  const [x1, y1, x2, y2] = window.map((value) => value / dbu);
  const found: PlacedShape[] = [];
  let met = 0;
  picture.find({ x1, y1, x2, y2 }, (shape) => {
    if (isWanted(shape.layer)) found.push(shape);
    return ++met <= MOST_SHAPES;
  });
  if (met > MOST_SHAPES) return [];
  return found.map((shape) => ({
    layer: shape.layer,
    path: picture.cellPath(shape.instance),
    outline: shape.outline.map((value) => value * dbu),
  }));
}

/** The shapes on the wanted layers that cover a point, the uppermost first. */
export function shapesAt(layout: LoadedLayout, point: Point, isWanted: (layer: number) => boolean): SeenShape[] {
  if (!isHeld(layout, point)) return [];
  return shapesIn(layout, [...point, ...point], isWanted)
    .filter(({ outline }) => windingNumber(outline, ...point) !== 0)
    .sort((a, b) => b.layer - a.layer);
}

export function* edgesOf(outline: readonly number[]): Generator<Box> {
  for (let at = 0, before = outline.length - 2; at < outline.length; before = at, at += 2) {
    yield [outline[before], outline[before + 1], outline[at], outline[at + 1]];
  }
}

/** The nearest corner within reach, or else the nearest point of an edge, or else the point itself. */
export function snap(shapes: readonly SeenShape[], [x, y]: Point, reach: number): Point {
  let best = { point: [x, y] as Point, cost: Infinity };
  const offer = (point: Point, handicap: number): void => {
    const distance = Math.hypot(point[0] - x, point[1] - y);
    if (distance <= reach && distance + handicap < best.cost) best = { point, cost: distance + handicap };
  };
  for (const { outline } of shapes) {
    for (const [ax, ay, bx, by] of edgesOf(outline)) {
      const t = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
      offer([ax, ay], 0);
      if (t > 0 && t < 1) offer([ax + t * (bx - ax), ay + t * (by - ay)], reach);
    }
  }
  return best.point;
}
