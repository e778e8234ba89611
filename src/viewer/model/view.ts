import type { Box } from '../../page/data';
import { boundsOfPoints } from '../../geometry/bounds';

export type Point = [x: number, y: number];

/** What the canvas shows: its centre in micrometres, CSS pixels a micrometre, and its size in CSS pixels. */
export interface View {
  x: number;
  y: number;
  scale: number;
  width: number;
  height: number;
}

export function toScreen({ x, y, scale, width, height }: View, worldX: number, worldY: number): Point {
  return [width / 2 + (worldX - x) * scale, height / 2 - (worldY - y) * scale];
}

export function toWorld({ x, y, scale, width, height }: View, screenX: number, screenY: number): Point {
  return [x + (screenX - width / 2) / scale, y - (screenY - height / 2) / scale];
}

/** The part of the layout that shows, with a margin in pixels. */
export function windowOf(view: View, margin = 0): Box {
  return [...toWorld(view, -margin, view.height + margin), ...toWorld(view, view.width + margin, -margin)];
}

export function centreOf([x1, y1, x2, y2]: Box): Point {
  return [(x1 + x2) / 2, (y1 + y2) / 2];
}

export function longerSide([x1, y1, x2, y2]: Box): number {
  return Math.max(Math.abs(x2 - x1), Math.abs(y2 - y1));
}

export function boxAround(boxes: readonly Box[]): Box {
  return boxes.reduce((a, b) => [
    Math.min(a[0], b[0]),
    Math.min(a[1], b[1]),
    Math.max(a[2], b[2]),
    Math.max(a[3], b[3]),
  ]);
}

export function boxOfPoints(points: readonly number[]): Box {
  const { x1, y1, x2, y2 } = boundsOfPoints(points);
  return [x1, y1, x2, y2];
}

/** Grown about its centre until both sides are at least that long. */
export function atLeast(box: Box, side: number): Box {
  const [x, y] = centreOf(box);
  return boxAround([box, [x - side / 2, y - side / 2, x + side / 2, y + side / 2]]);
}

export function boxesTouch(a: Box, b: Box): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

/** `share` is how much of the canvas the box may take. */
export function fitted(view: View, box: Box, share: number): View {
  const [x, y] = centreOf(box);
  return { ...view, x, y, scale: share * Math.min(view.width / (box[2] - box[0]), view.height / (box[3] - box[1])) };
}
