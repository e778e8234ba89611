import { onSegment, sideOf } from './predicates';

export type PointLocation = 'inside' | 'outside' | 'outline';

/**
 * Follows a ray from the point to the right, and adds `downwards` for each edge that crosses it downwards and 1 for
 * each that crosses it upwards. A vertex on the ray counts as below it. Undefined if the point is on the outline.
 */
function sumAlongRay(points: ArrayLike<number>, x: number, y: number, downwards: 1 | -1): number | undefined {
  let sum = 0;
  for (let from = points.length - 2, to = 0; to < points.length; from = to, to += 2) {
    const ay = points[from + 1];
    const by = points[to + 1];
    if ((ay < y && by < y) || (ay > y && by > y)) continue;
    if (onSegment(points[from], ay, points[to], by, x, y)) return undefined;
    if (ay > y === by > y) continue;
    const side = sideOf(points[from], ay, points[to], by, x, y);
    if (by > y && side > 0) sum += 1;
    else if (ay > y && side < 0) sum += downwards;
  }
  return sum;
}

/** How often the polygon x, y, x, y and so on runs counter-clockwise around the point; undefined on its outline. */
export function windingNumber(points: ArrayLike<number>, x: number, y: number): number | undefined {
  return sumAlongRay(points, x, y, -1);
}

/** Inside is where a ray crosses the outline an odd number of times. Where two loops overlap, that is outside. */
export function locateByCrossings(points: ArrayLike<number>, x: number, y: number): PointLocation {
  const crossings = sumAlongRay(points, x, y, 1);
  if (crossings === undefined) return 'outline';
  return crossings % 2 === 1 ? 'inside' : 'outside';
}

/** Inside is what the outline winds around, in either sense and however often. This is how layouts are filled. */
export function locateByWinding(points: ArrayLike<number>, x: number, y: number): PointLocation {
  const winding = windingNumber(points, x, y);
  if (winding === undefined) return 'outline';
  return winding === 0 ? 'outside' : 'inside';
}
