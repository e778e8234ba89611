import type { IntList } from '../draft/int-list';
import { damaged } from '../messages';

/** `a` and `b` say how far the two slanted sides lean. */
export function setTrapezoid(
  outline: IntList,
  width: number,
  height: number,
  a: number,
  b: number,
  isVertical: boolean,
): void {
  outline.length = 0;
  if (isVertical) {
    outline.pushPoint(0, Math.max(a, 0));
    outline.pushPoint(0, height + Math.min(b, 0));
    outline.pushPoint(width, height - Math.max(b, 0));
    outline.pushPoint(width, -Math.min(a, 0));
  } else {
    outline.pushPoint(Math.max(a, 0), height);
    outline.pushPoint(width + Math.min(b, 0), height);
    outline.pushPoint(width - Math.max(b, 0), 0);
    outline.pushPoint(-Math.min(a, 0), 0);
  }
}

/** By type from 0 to 15, the lean of the two sides: in heights for the first eight, in widths for the vertical rest. */
const LEAN_A = [0, 0, 1, -1, 1, -1, 1, -1, 0, 0, -1, 1, -1, 1, -1, 1];
const LEAN_B = [-1, 1, 0, 0, -1, 1, 1, -1, 1, -1, 0, 0, 1, -1, -1, 1];

/** By type from 16 to 25, x and y of each corner, in halves of the width and the height. */
const CORNERS = [
  [0, 0, 0, 2, 2, 0],
  [0, 0, 0, 2, 2, 2],
  [0, 0, 2, 2, 2, 0],
  [0, 2, 2, 2, 2, 0],
  [0, 0, 1, 2, 2, 0],
  [0, 2, 2, 2, 1, 0],
  [0, 0, 0, 2, 2, 1],
  [2, 0, 0, 1, 2, 2],
  [0, 0, 0, 2, 2, 2, 2, 0],
  [0, 0, 0, 2, 2, 2, 2, 0],
];

/** Some compact trapezoids give only their height. */
export function impliedWidth(type: number, width: number, height: number): number {
  return type === 20 || type === 21 ? 2 * height : width;
}

/** Some give only their width. */
export function impliedHeight(type: number, width: number, height: number): number {
  if ((type >= 16 && type <= 19) || type === 25) return width;
  return type === 22 || type === 23 ? 2 * width : height;
}

export function setCompactTrapezoid(outline: IntList, type: number, width: number, height: number): void {
  if (type < LEAN_A.length) {
    const isVertical = type >= LEAN_A.length / 2;
    const unit = isVertical ? width : height;
    return setTrapezoid(outline, width, height, LEAN_A[type] * unit, LEAN_B[type] * unit, isVertical);
  }
  const corners = CORNERS.at(type - LEAN_A.length);
  if (!corners) throw damaged(`a trapezoid has the unknown type ${type}`);
  outline.length = 0;
  for (let i = 0; i < corners.length; i += 2)
    outline.pushPoint((corners[i] * width) / 2, (corners[i + 1] * height) / 2);
}
