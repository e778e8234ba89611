import { combine } from '../region/merge';
import { type Polygons, polygonsOf } from '../polygons/polygons';
import { looseCountOf, type Region } from '../region/region';
import { sizeByOutline } from './moved-outline';
import { CORNER_LIMITS, grows, keepsRightAngles, type Sizing } from './sizing';
import { sizeUpright } from './upright';

/** Grown by a whole distance, or shrunk where it is negative. Corners stay sharp, but acute ones are cut off. */
export function size(region: Region, by: number): Region {
  return sizeBy(region, { dx: by, dy: by, limit: CORNER_LIMITS.square });
}

/** How far along either axis a region matters to what `size` makes of a point. */
export function sizeReach(by: number): number {
  return Math.ceil(Math.SQRT2 * Math.abs(by)) + 3;
}

export function sizeBy(region: Region, sizing: Sizing): Region {
  const { dx, dy } = sizing;
  if (region.isEmpty || (dx === 0 && dy === 0)) return region;
  if (grows(sizing) && looseCountOf(region) > region.flat.length >> 2) return sizeByOutline(region, sizing);
  if (looseCountOf(region) > 0 || !keepsRightAngles(sizing)) return sizeApart(region, sizing);
  return sizeUpright(region, dx, dy);
}

/** Only the polygons that have or get a slanted edge take the slow way, and only if something of them can be left. */
function sizeApart(region: Region, sizing: Sizing): Region {
  const polygons = polygonsOf(region);
  const isSlow = new Uint8Array(polygons.count).fill(keepsRightAngles(sizing) ? 0 : 1);
  for (const polygon of polygons.labels.subarray(polygons.region.flat.length >> 2)) isSlow[polygon] = 1;
  const slow = polygons.select(isSlow.map((flag, polygon) => Number(flag && !vanishes(polygons, polygon, sizing))));
  const fast = polygons.select(isSlow.map((flag) => 1 - flag));
  return combine(slow.isEmpty ? slow : sizeByOutline(slow, sizing), sizeBy(fast, sizing), 'or');
}

/** Where corners are cut no closer than a square's, a point is left only if a whole ellipse fits around it. */
function vanishes(polygons: Polygons, polygon: number, sizing: Sizing): boolean {
  if (grows(sizing) || sizing.limit < CORNER_LIMITS.square) return false;
  const { x1, y1, x2, y2 } = polygons.boundsOf(polygon);
  const [a, b] = [Math.max(0, -sizing.dx - 2), Math.max(0, -sizing.dy - 2)];
  return x2 - x1 < 2 * a || y2 - y1 < 2 * b || polygons.areas[polygon] < Math.PI * a * b;
}
