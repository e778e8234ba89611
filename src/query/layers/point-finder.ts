import { anyCrossing } from '../../geometry/crossings';
import { edgesOf } from '../../geometry/edges/edge-set';
import { FILLS } from '../../geometry/region/fill';
import { Soup } from '../../geometry/region/soup';
import { TrapezoidalMap } from '../../geometry/trees/trapezoidal-map';
import type { Figure } from '../model/figure';
import { holdsPoint } from '../model/relations';

/** With fewer points than this, a ray through all edges for each is quicker than building a map. */
const MANY_POINTS = 32;

/** Gives a test for whether the figure holds a point, to be asked `count` times. A power mesh lies under thousands of labels. */
export function pointFinder(figure: Figure, count: number): (x: number, y: number) => boolean {
  const map = figure.rings && count >= MANY_POINTS ? mapOf(figure.rings) : undefined;
  return map ? (x, y) => map.edgeOfPolygonAt(x, y) >= 0 : (x, y) => holdsPoint(figure, x, y);
}

/** Undefined where the outline has a corner off the grid, or where three of its edges pass through one point. */
function mapOf(rings: number[][]): TrapezoidalMap | undefined {
  const soup = new Soup();
  for (const ring of rings) soup.addRing(ring);
  const ends = edgesOf(soup.merged(FILLS.nonzero))
    .segments()
    .flatMap(({ x1, y1, x2, y2 }) => [x1, y1, x2, y2]);
  const segments = Int32Array.from(ends);
  return ends.every(Number.isInteger) && !anyCrossing(segments) ? new TrapezoidalMap(segments) : undefined;
}
