import { combine } from '../../geometry/region/merge';
import type { Region } from '../../geometry/region/region';
import { polygonRegion } from '../../geometry/region/soup';
import type { Edge, Marker } from '../model';
import { signedArea } from './marker';

/** Of a database unit: how far rounding may put a point beside a slanted edge. */
const ROUNDING = 0.75;

function distanceToEdge([x1, y1, x2, y2]: Edge, x: number, y: number): number {
  const [dx, dy] = [x2 - x1, y2 - y1];
  const share = Math.min(Math.max(((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy || 1), 0), 1);
  return Math.hypot(x1 + share * dx - x, y1 + share * dy - y);
}

/** A mirrored polygon has all its rings the other way round. */
function regionOf(rings: readonly number[][], dbu: number): Region {
  const sense = Math.sign(rings.reduce((sum, ring) => sum + signedArea(ring), 0));
  const [outline, ...others] = rings
    .map((ring) => ({
      area: sense * signedArea(ring),
      region: polygonRegion(ring.map((value) => Math.round(value / dbu))),
    }))
    .sort((a, b) => Math.abs(b.area) - Math.abs(a.area));
  return others.reduce((sum, { area, region }) => combine(sum, region, area > 0 ? 'or' : 'not'), outline.region);
}

/** Whether `inner` marks nothing but what `outer` marks. Its edges may lie up to `slack` aside. */
export function liesOn(inner: Marker, outer: Marker, dbu: number, slack = 0): boolean {
  const near = slack + ROUNDING * dbu;
  const runsAlong = ([x1, y1, x2, y2]: Edge, edge: Edge): boolean =>
    distanceToEdge(edge, x1, y1) <= near && distanceToEdge(edge, x2, y2) <= near;
  if (inner.kind === 'point' && outer.kind === 'point') return Math.hypot(inner.x - outer.x, inner.y - outer.y) <= near;
  if (inner.kind === 'edge' && outer.kind === 'edge') return runsAlong(inner.edge, outer.edge);
  if (inner.kind === 'edgePair' && outer.kind === 'edgePair') {
    return (
      (runsAlong(inner.first, outer.first) && runsAlong(inner.second, outer.second)) ||
      (runsAlong(inner.first, outer.second) && runsAlong(inner.second, outer.first))
    );
  }
  if (inner.kind !== 'polygon' || outer.kind !== 'polygon') return false;
  return combine(regionOf(inner.rings, dbu), regionOf(outer.rings, dbu), 'not').isEmpty;
}
