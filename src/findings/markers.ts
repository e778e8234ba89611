import type { Marker } from './model';

/** x, y of all its points. */
export function pointsOf(marker: Marker): number[] {
  if (marker.kind === 'edgePair') return [...marker.first, ...marker.second];
  if (marker.kind === 'edge') return marker.edge;
  if (marker.kind === 'point') return [marker.x, marker.y];
  return marker.rings.length === 1 ? marker.rings[0] : marker.rings.flat();
}

/** Equal for markers that differ only in which edge comes first, or in where a ring starts. */
export function identityOf(marker: Marker): string {
  const edges =
    marker.kind === 'polygon'
      ? marker.rings.flatMap(edgesOfRing)
      : marker.kind === 'edgePair'
        ? [marker.first, marker.second]
        : [pointsOf(marker)];
  return `${marker.kind} ${edges.map(String).sort().join(' ')}`;
}

function edgesOfRing(ring: readonly number[]): number[][] {
  const closed = [...ring, ring[0], ring[1]];
  return Array.from({ length: ring.length / 2 }, (_, edge) => closed.slice(2 * edge, 2 * edge + 4));
}
