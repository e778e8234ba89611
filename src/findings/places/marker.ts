import type { Edge, Marker } from '../model';

/** Positive for a ring that runs counter-clockwise. */
export function signedArea(ring: readonly number[]): number {
  // Measured from the first vertex, so that the rounding does not depend on where the ring lies.
  const [x0, y0] = ring;
  let twice = 0;
  for (let i = 2; i + 3 < ring.length; i += 2) {
    twice += (ring[i] - x0) * (ring[i + 3] - y0) - (ring[i + 2] - x0) * (ring[i + 1] - y0);
  }
  return twice / 2;
}

const lengthOf = ([x1, y1, x2, y2]: Edge): number => Math.hypot(x2 - x1, y2 - y1);

/** How much is marked: a length of edges, or an area. */
export function sizeOfMarker(marker: Marker): number {
  switch (marker.kind) {
    case 'edgePair':
      return lengthOf(marker.first) + lengthOf(marker.second);
    case 'edge':
      return lengthOf(marker.edge);
    case 'point':
      return 0;
    case 'polygon':
      return Math.abs(marker.rings.reduce((sum, ring) => sum + signedArea(ring), 0));
  }
}
