import { outlineOf } from './outline';
import type { Polygons } from './polygons';
import { lengthOf, type Segment, snapped, spanSegment } from '../lines/segment';

/** Of each polygon, its holes included. */
export function perimetersOf({ region, labels, count }: Polygons): Float64Array {
  const { flat, loose } = region;
  const { verticals, links, looseVerticals } = outlineOf(region);
  const lengths = new Float64Array(count);
  for (let at = 0; at < flat.length; at += 4) lengths[labels[at >> 2]] += flat[at + 2] - flat[at + 1];
  for (let at = 0; at < verticals.length; at += 4) {
    lengths[labels[links[at >> 1]]] += verticals[at + 2] - verticals[at + 1];
  }
  loose.forEach((span, i) => (lengths[labels[(flat.length >> 2) + i]] += looseLength(spanSegment(span))));
  for (const { segment, edge } of looseVerticals) lengths[labels[edge]] += looseLength(segment);
  return lengths;
}

/** The ends of an upright edge are snapped, so that a cut has exactly the same length on both its sides. */
function looseLength(edge: Segment): number {
  return lengthOf(edge.dx === 0 || edge.dy === 0 ? snapped(edge) : edge);
}
