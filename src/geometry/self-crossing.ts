import { relateSegments } from './predicates';
import { OrderedSegments } from './segments/ordered-segments';
import { edgesOf, netOutline } from './segments/outline';
import { findFaultyNeighbours } from './segments/shamos-hoey';
import { NONE } from './segments/sweep-status';

/** Up to here, trying all pairs of edges is quicker than setting up a sweep. */
const FEW_VERTICES = 100;

/**
 * Whether the polygon x, y, x, y and so on crosses itself: it winds twice around some area, or around two areas in
 * opposite senses. Touching itself, a cut line to a hole and a spike without width do not count. Exact, in O(n log n).
 */
export function crossesItself(points: ArrayLike<number>): boolean {
  if (points.length <= 2 * FEW_VERTICES && !edgesMeet(points)) return false;
  const drawn = new OrderedSegments(edgesOf(points));
  if (isPlainOutline(drawn, drawn.directions)) return false;
  // What was found may be the work of edges that lie on one another and cancel.
  const { edges, weights } = netOutline(drawn);
  return weights.some((weight) => Math.abs(weight) > 1) || !isPlainOutline(new OrderedSegments(edges), weights);
}

/** Going up, edges must lead in and out by turns. That also finds the crossings that happen at a vertex. */
function isPlainOutline(edges: OrderedSegments, directions: ArrayLike<number>): boolean {
  let inwards = 0;
  return !findFaultyNeighbours(edges, {
    clash: (relation) => relation === 'cross' || relation === 'overlap',
    misfit: (lower, upper) =>
      directions[upper] !== (lower === NONE ? (inwards ||= directions[upper]) : -directions[lower]),
  });
}

/** Whether two edges share a point that do not follow one another. */
function edgesMeet(points: ArrayLike<number>): boolean {
  const { length } = points;
  for (let i = 0; i + 4 < length; i += 2) {
    const ax = points[i];
    const ay = points[i + 1];
    const bx = points[i + 2];
    const by = points[i + 3];
    const left = Math.min(ax, bx);
    const right = Math.max(ax, bx);
    const bottom = Math.min(ay, by);
    const top = Math.max(ay, by);
    for (let j = i + 4, end = i === 0 ? length - 2 : length; j < end; j += 2) {
      const next = j + 2 === length ? 0 : j + 2;
      const cx = points[j];
      const cy = points[j + 1];
      const dx = points[next];
      const dy = points[next + 1];
      if ((cx < left && dx < left) || (cx > right && dx > right)) continue;
      if ((cy < bottom && dy < bottom) || (cy > top && dy > top)) continue;
      if (relateSegments(ax, ay, bx, by, cx, cy, dx, dy) !== 'apart') return true;
    }
  }
  return false;
}
