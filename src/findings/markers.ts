import { pointsOf } from '../engine/markers/extent';
import type { Marker } from './model';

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
