/** The sign of a * b - c * d, exact for whole numbers up to 2^53. */
export function compareProducts(a: number, b: number, c: number, d: number): -1 | 0 | 1 {
  const left = a * b;
  const right = c * d;
  // Rounding keeps order, so only products that round to the same large number are in doubt.
  if (left !== right) return left > right ? 1 : -1;
  if (Math.abs(left) <= Number.MAX_SAFE_INTEGER) return 0;
  const difference = BigInt(a) * BigInt(b) - BigInt(c) * BigInt(d);
  return difference === 0n ? 0 : difference > 0n ? 1 : -1;
}

/** Where p lies, seen along the line from a to b: 1 on the left, -1 on the right, 0 on the line. Exact. */
export function sideOf(ax: number, ay: number, bx: number, by: number, px: number, py: number): -1 | 0 | 1 {
  return compareProducts(bx - ax, py - ay, by - ay, px - ax);
}

/** Whether p lies on the closed segment from a to b. */
export function onSegment(ax: number, ay: number, bx: number, by: number, px: number, py: number): boolean {
  return (ax - px) * (bx - px) <= 0 && (ay - py) * (by - py) <= 0 && sideOf(ax, ay, bx, by, px, py) === 0;
}

/**
 * `cross`: they share one point, inside both. `touch`: they share one point, an end of at least one.
 * `overlap`: they share a stretch.
 */
export type SegmentRelation = 'apart' | 'cross' | 'touch' | 'overlap';

/** How the closed segments from a to b and from c to d meet. Exact; a segment may be a single point. */
export function relateSegments(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  cx: number,
  cy: number,
  dx: number,
  dy: number,
): SegmentRelation {
  const sharedX = sharedLength(ax, bx, cx, dx);
  const sharedY = sharedLength(ay, by, cy, dy);
  if (sharedX < 0 || sharedY < 0) return 'apart';
  const sideC = sideOf(ax, ay, bx, by, cx, cy);
  const sideD = sideOf(ax, ay, bx, by, dx, dy);
  if (sideC * sideD > 0) return 'apart';
  const sideA = sideOf(cx, cy, dx, dy, ax, ay);
  const sideB = sideOf(cx, cy, dx, dy, bx, by);
  if (sideA * sideB > 0) return 'apart';
  if (sideA * sideB < 0 && sideC * sideD < 0) return 'cross';
  return sideC === 0 && sideD === 0 && sharedX + sharedY > 0 ? 'overlap' : 'touch';
}

/** Negative where the two intervals are apart. */
function sharedLength(a: number, b: number, c: number, d: number): number {
  return Math.min(Math.max(a, b), Math.max(c, d)) - Math.max(Math.min(a, b), Math.min(c, d));
}

/** The point (x / divisor, y / divisor). The divisor is positive. */
export interface ExactPoint {
  x: bigint;
  y: bigint;
  divisor: bigint;
}

/** Where the line through a and b meets that through c and d, exactly; undefined if they are parallel. */
export function lineIntersection(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  cx: number,
  cy: number,
  dx: number,
  dy: number,
): ExactPoint | undefined {
  const sign = BigInt(compareProducts(bx - ax, dy - cy, by - ay, dx - cx));
  if (sign === 0n) return undefined;
  const [ux, uy, vx, vy] = [bx - ax, by - ay, dx - cx, dy - cy].map(BigInt);
  const divisor = sign * (ux * vy - uy * vx);
  const along = sign * (BigInt(cx - ax) * vy - BigInt(cy - ay) * vx);
  return { x: BigInt(ax) * divisor + along * ux, y: BigInt(ay) * divisor + along * uy, divisor };
}
