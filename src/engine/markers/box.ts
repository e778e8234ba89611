import type { Bounds } from '../../geometry/bounds';
import type { Marker } from '../result';

export function boxMarker({ x1, y1, x2, y2 }: Bounds): Marker {
  return { kind: 'polygon', rings: [[x1, y1, x2, y1, x2, y2, x1, y2]] };
}
