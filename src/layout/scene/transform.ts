import type { Bounds } from '../../geometry/bounds';

/** One of the eight orientations (see `PlacementField`), then a move. */
export interface Transform {
  orientation: number;
  dx: number;
  dy: number;
}

// By orientation: x' = XX·x + XY·y, y' = YX·x + YY·y.
export const XX = Int8Array.of(1, 0, -1, 0, 1, 0, -1, 0);
export const XY = Int8Array.of(0, -1, 0, 1, 0, 1, 0, -1);
export const YX = Int8Array.of(0, 1, 0, -1, 0, 1, 0, -1);
export const YY = Int8Array.of(1, 0, -1, 0, -1, 0, 1, 0);

export function transformX({ orientation, dx }: Transform, x: number, y: number): number {
  return XX[orientation] * x + XY[orientation] * y + dx;
}

export function transformY({ orientation, dy }: Transform, x: number, y: number): number {
  return YX[orientation] * x + YY[orientation] * y + dy;
}

/** `inner` first, then `outer`. */
export function combineOrientations(outer: number, inner: number): number {
  return ((outer ^ inner) & 4) | ((outer & 4 ? outer - inner : outer + inner) & 3);
}

function between(ax: number, ay: number, bx: number, by: number): Bounds {
  return { x1: Math.min(ax, bx), y1: Math.min(ay, by), x2: Math.max(ax, bx), y2: Math.max(ay, by) };
}

export function transformBounds(transform: Transform, { x1, y1, x2, y2 }: Bounds): Bounds {
  return between(
    transformX(transform, x1, y1),
    transformY(transform, x1, y1),
    transformX(transform, x2, y2),
    transformY(transform, x2, y2),
  );
}

/** The box that `transform` maps onto the given one. */
export function untransformBounds({ orientation: o, dx, dy }: Transform, bounds: Bounds): Bounds {
  const x1 = bounds.x1 - dx;
  const y1 = bounds.y1 - dy;
  const x2 = bounds.x2 - dx;
  const y2 = bounds.y2 - dy;
  // Adding 0 turns -0 into 0.
  return between(
    XX[o] * x1 + YX[o] * y1 + 0,
    XY[o] * x1 + YY[o] * y1 + 0,
    XX[o] * x2 + YX[o] * y2 + 0,
    XY[o] * x2 + YY[o] * y2 + 0,
  );
}
