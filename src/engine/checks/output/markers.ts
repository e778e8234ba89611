import type { EdgeSet } from '../../../geometry/edges/edge-set';
import { contactPoint, shortestWay } from '../../../geometry/lines/distance';
import { edgeBetween, reversed, type Segment, snap } from '../../../geometry/lines/segment';
import { type EdgePairs, PAIR_SIZE } from '../../../geometry/lists/edge-pairs';
import { ringsOfPolygons, type ShapeList } from '../../../geometry/lists/shape-list';
import type { Texts } from '../../../geometry/lists/texts';
import { polygonsOf } from '../../../geometry/polygons/polygons';
import type { Region } from '../../../geometry/region/region';
import { asEdge } from '../../markers/edges';
import type { Value, ValueKind } from '../../model/values';
import type { Edge, Marker } from '../../result';

export function countElements(kind: ValueKind, layer: Value): number {
  if (kind === 'edges') return (layer as EdgeSet).count;
  if (kind === 'edgePairs') return (layer as EdgePairs).symmetric.length;
  if (kind === 'texts') return (layer as Texts).strings.length;
  return kind === 'shapes' ? (layer as ShapeList).polygons.length : polygonsOf(layer as Region).count;
}

/** One for each element of a layer. */
export function* markersOf(kind: ValueKind, layer: Value): Generator<Marker> {
  if (kind === 'polygons' || kind === 'shapes') {
    const polygons = kind === 'shapes' ? (layer as ShapeList).polygons : ringsOfPolygons(polygonsOf(layer as Region));
    for (const rings of polygons) if (rings.length > 0) yield { kind: 'polygon', rings };
    return;
  }
  for (let i = 0, count = countElements(kind, layer); i < count; i++) {
    if (kind === 'edges') yield { kind: 'edge', edge: asEdge((layer as EdgeSet).segment(i)) };
    else if (kind === 'edgePairs') yield pairMarker((layer as EdgePairs).coordinates, PAIR_SIZE * i);
    else yield { kind: 'point', x: (layer as Texts).points[2 * i], y: (layer as Texts).points[2 * i + 1] };
  }
}

function pairMarker(c: Int32Array, start: number): Marker {
  const edgeAt = (at: number): Segment => edgeBetween(c[at], c[at + 1], c[at + 2], c[at + 3]);
  const [first, second] = [edgeAt(start), edgeAt(start + 4)];
  return { kind: 'edgePair', first: asEdge(first), second: asEdge(second), way: wayBetween(first, second) };
}

/** The edges may cross, and those of an enclosure run the same way. */
function wayBetween(a: Segment, b: Segment): Edge {
  const contact = a.dx * b.dy === a.dy * b.dx ? undefined : contactPoint(a, b);
  const { from, to } = contact
    ? { from: contact, to: contact }
    : shortestWay(a, a.dx * b.dx + a.dy * b.dy > 0 ? reversed(b) : b);
  return [snap(from.x), snap(from.y), snap(to.x), snap(to.y)];
}
