import { type Bounds, boundsOfPoints } from '../../geometry/bounds';
import type { Marker } from '../result';

/** x, y of all its points. */
export function pointsOf(marker: Marker): number[] {
  if (marker.kind === 'edgePair') return [...marker.first, ...marker.second];
  if (marker.kind === 'edge') return marker.edge;
  if (marker.kind === 'point') return [marker.x, marker.y];
  return marker.rings.length === 1 ? marker.rings[0] : marker.rings.flat();
}

export const markerBounds = (marker: Marker): Bounds => boundsOfPoints(pointsOf(marker));
