/** How edges move outwards, or inwards for negative distances. The two are whole, and of one sign or 0. */
export interface Sizing {
  dx: number;
  dy: number;
  /** How far a moved edge may run on past its end to meet the next, as a multiple of how far it moved. */
  limit: number;
}

/** The limits that give a right angle a straight cut, the corner of a regular octagon, and no cut. */
export const CORNER_LIMITS = { diamond: 0, octagon: Math.SQRT2 - 1, square: 1 } as const;

export const grows = ({ dx, dy }: Sizing): boolean => dx + dy > 0;

export const largerDistance = ({ dx, dy }: Sizing): number => Math.max(Math.abs(dx), Math.abs(dy));

export function keepsRightAngles({ dx, dy, limit }: Sizing): boolean {
  return Math.min(Math.abs(dx), Math.abs(dy)) <= limit * Math.max(Math.abs(dx), Math.abs(dy));
}

/** How far along either axis a region matters to what sizing makes of a point. */
export function reachOf(sizing: Sizing): number {
  const { dx, dy, limit } = sizing;
  const factor = dx === 0 || dy === 0 ? 1 : dx === dy ? Math.hypot(1, Math.max(limit, 0.5)) : 1 + Math.max(limit, 0.5);
  return Math.ceil(factor * largerDistance(sizing)) + 3;
}
