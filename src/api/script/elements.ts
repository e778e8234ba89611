import type { Value } from '../../engine/model/values';
import { EdgeSet } from '../../geometry/edges/edge-set';
import { lowestOf } from '../../geometry/elements/ring-corners';
import { separatePolygons } from '../../geometry/lists/shape-list';
import { Region } from '../../geometry/region/region';
import type { Elements } from '../../script/world';

/** The other way round, from its lowest point. */
function reversedRing(ring: number[]): number[] {
  const lowest = lowestOf(ring);
  return ring.map((_, at) => ring[((lowest - (at & ~1) + ring.length) % ring.length) + (at & 1)]);
}

const reversedEdges = (ends: ArrayLike<number>): number[] => Array.from(ends, (_, at) => ends[at ^ 2]);

/** A value of the engine as a script sees it. */
export function elementsOf(value: Value): Elements {
  if (value instanceof EdgeSet) {
    const ends = value.segments().flatMap(({ x1, y1, x2, y2 }) => [x2, y2, x1, y1]);
    return { kind: 'edges', coordinates: ends.map((each) => Math.round(each) + 0) };
  }
  if ('strings' in value) return { kind: 'texts', strings: value.strings, points: [...value.points] };
  if ('symmetric' in value)
    return { kind: 'edgePairs', coordinates: reversedEdges(value.coordinates), symmetric: [...value.symmetric] };
  const { polygons } = value instanceof Region ? separatePolygons(value) : value;
  return { kind: 'polygons', polygons: polygons.map((rings) => rings.map(reversedRing)) };
}

export function countOf(elements: Elements): number {
  switch (elements.kind) {
    case 'polygons':
      return elements.polygons.length;
    case 'edges':
      return elements.coordinates.length / 4;
    case 'edgePairs':
      return elements.symmetric.length;
    case 'texts':
      return elements.strings.length;
  }
}
