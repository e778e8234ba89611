import type { Edge, Marker } from '../../page/data';
import type { Point } from '../model/view';

export type EdgePair = Extract<Marker, { kind: 'edgePair' }>;

/** How far an edge has to go, and which way. */
export interface EdgeMove {
  distance: number;
  /** A unit vector. */
  x: number;
  y: number;
}

/** Coordinates are decimal fractions, so what is equal may differ by this much. */
const ROUNDING = 1e-6;
/** Radians. */
const SLIGHTEST_ANGLE = 1e-3;

export function direction([x1, y1, x2, y2]: Edge): Point {
  const length = Math.hypot(x2 - x1, y2 - y1);
  return [(x2 - x1) / length, (y2 - y1) / length];
}

const roundUp = (length: number, step: number): number => Math.ceil(length / step - ROUNDING) * step;

export function areParallel({ first, second }: EdgePair): boolean {
  const [ax, ay] = direction(first);
  const [bx, by] = direction(second);
  // The ends of a slanted edge's part are rounded. A part that is one point has no direction, and passes.
  return !(Math.abs(ax * by - ay * bx) > SLIGHTEST_ANGLE);
}

/** The move of the second edge, straight away from the first, that gives them the distance. The edges must be parallel. */
export function edgeMove(
  { first, second, way }: EdgePair,
  measured: number,
  limit: number,
  dbu: number,
): EdgeMove | undefined {
  const [alongX, alongY] = direction(second);
  const toLeft = (second[0] - first[0]) * -alongY + (second[1] - first[1]) * alongX;
  // Edges on one line do not tell which way is apart.
  if (!(Math.abs(toLeft) > ROUNDING)) return undefined;
  const across = Math.abs(toLeft);
  const aside = Math.abs((way[2] - way[0]) * alongX + (way[3] - way[1]) * alongY);
  // From corner to corner, moving straight out gains less distance than it covers.
  const isEuclidean = Math.abs(Math.hypot(across, aside) - measured) < dbu;
  const needed = isEuclidean && aside < limit ? Math.sqrt(limit ** 2 - aside ** 2) : limit;
  const sign = Math.sign(toLeft);
  return { distance: roundUp(needed - across, dbu), x: sign * -alongY, y: sign * alongX };
}

export function directionText({ x, y }: EdgeMove): string {
  const vertical = Math.abs(y) > SLIGHTEST_ANGLE && (y > 0 ? 'up' : 'down');
  const horizontal = Math.abs(x) > SLIGHTEST_ANGLE && (x > 0 ? 'right' : 'left');
  return [vertical, horizontal].filter(Boolean).join(' and ');
}
