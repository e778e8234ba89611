import { type Bounds, boundsOfPoints } from '../geometry/bounds';
import type { Edge, Marker } from './model';

/** x, y of all its points. */
export function pointsOf(marker: Marker): number[] {
  if (marker.kind === 'edgePair') return [...marker.first, ...marker.second];
  if (marker.kind === 'edge') return marker.edge;
  if (marker.kind === 'point') return [marker.x, marker.y];
  return marker.rings.length === 1 ? marker.rings[0] : marker.rings.flat();
}

export const markerBounds = (marker: Marker): Bounds => boundsOfPoints(pointsOf(marker));

export function scaledMarker(marker: Marker, scale: (value: number) => number): Marker {
  const edge = ([x1, y1, x2, y2]: Edge): Edge => [scale(x1), scale(y1), scale(x2), scale(y2)];
  if (marker.kind === 'edgePair') {
    return { kind: 'edgePair', first: edge(marker.first), second: edge(marker.second), way: edge(marker.way) };
  }
  if (marker.kind === 'edge') return { kind: 'edge', edge: edge(marker.edge) };
  if (marker.kind === 'point') return { kind: 'point', x: scale(marker.x), y: scale(marker.y) };
  return { kind: 'polygon', rings: marker.rings.map((ring) => ring.map(scale)) };
}
