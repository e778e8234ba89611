import { OrderedSegments } from './segments/ordered-segments';
import { findFaultyNeighbours } from './segments/shamos-hoey';

export interface AnyCrossingOptions {
  /** Whether segments that only touch or overlap count too. They do not by default. */
  touching?: boolean;
}

/** Two segments (x1, y1, x2, y2) that cross, lower index first, or undefined if none do. Exact, in O(n log n). */
export function anyCrossing(
  segments: Int32Array,
  { touching = false }: AnyCrossingOptions = {},
): [number, number] | undefined {
  return findFaultyNeighbours(new OrderedSegments(segments), {
    clash: (relation) => (touching ? relation !== 'apart' : relation === 'cross'),
  })?.sort((a, b) => a - b);
}
