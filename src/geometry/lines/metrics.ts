// Ways to measure between two edges that face each other, each with the measured side on its left.
import { shortestWay, stretchBeside, stretchNear } from './distance';
import { along, EPSILON, leftOf, lengthOf, partOf, type Segment, type Stretch } from './segment';

export interface Metric {
  /** Whether an edge is too close that reaches the measured side of another only in a point that they share. */
  countsPoints: boolean;
  /** How far from a piece of an edge anything matters to it. */
  reach(limit: number): number;
  /** The stretch of `a` that is closer to `b` than the limit, if there is one. */
  closeStretch(a: Segment, b: Segment, limit: number): Stretch | undefined;
  /** The stretch of `b` that goes with a piece of that. Those of adjacent pieces make up that of both together. */
  counterpart(piece: Segment, b: Segment, limit: number): Stretch;
  /** Whether `b` finds `a` too close as well, near that piece of it. Some piece of a pair must pass this. */
  isMutual(piece: Segment, a: Segment, b: Segment, limit: number): boolean;
  distance(a: Segment, b: Segment): number;
}

/** Taken off a limit, so that what only touches its border is not too close. */
const HAIR = 1e-4;

const euclideanDistance = (a: Segment, b: Segment): number => shortestWay(a, b).length;

const euclidean: Metric = {
  countsPoints: true,
  reach: (limit) => limit,
  closeStretch: (a, b, limit) => (euclideanDistance(a, b) < limit - EPSILON ? stretchNear(a, b, limit) : undefined),
  counterpart: (piece, b, limit) => stretchNear(b, piece, limit),
  isMutual: () => true,
  distance: euclideanDistance,
};

/** The stretch of `onto` that lies square across from `edge`, and up to `overhang` beyond. */
function shadow(edge: Segment, onto: Segment, overhang: number): Stretch {
  const ends = [along(onto, edge.x1, edge.y1), along(onto, edge.x2, edge.y2)];
  return {
    from: Math.max(0, Math.min(...ends) - overhang),
    to: Math.min(lengthOf(onto), Math.max(...ends) + overhang),
  };
}

/** Too close is what lies in a rectangle on the other edge, which juts out past its ends by that share of the limit. */
function rectangleMetric(overhang: 0 | 1): Omit<Metric, 'distance'> {
  const within = (edge: Segment, other: Segment, limit: number): Stretch =>
    stretchBeside(edge, partOf(other, { from: -overhang * limit, to: lengthOf(other) + overhang * limit }), limit);
  const enters = (edge: Segment, other: Segment, limit: number): boolean => {
    const { from, to } = within(edge, other, limit - HAIR);
    return to - from > EPSILON || lengthOf(edge) === 0;
  };
  return {
    countsPoints: overhang > 0,
    reach: (limit) => limit * Math.hypot(1, 1 + overhang),
    closeStretch: (a, b, limit) => (enters(a, b, limit) ? within(a, b, limit) : undefined),
    counterpart: (piece, b, limit) => shadow(piece, b, overhang * limit),
    isMutual: (piece, a, b, limit) => enters(b, partOf(a, shadow(piece, a, limit)), limit),
  };
}

function squareDistance(a: Segment, b: Segment): number {
  const { from, to } = shortestWay(a, b);
  return Math.max(...[along, leftOf].map((axis) => Math.abs(axis(b, to.x, to.y) - axis(b, from.x, from.y))));
}

export const METRICS = {
  euclidean,
  projection: { ...rectangleMetric(0), distance: euclideanDistance },
  square: { ...rectangleMetric(1), distance: squareDistance },
} satisfies Record<string, Metric>;

/** How far two edges run side by side. Where they are not parallel, it is the shorter of their two shadows. */
export function parallelRun(a: Segment, b: Segment): number {
  return Math.max(0, Math.min(...[shadow(a, b, 0), shadow(b, a, 0)].map(({ from, to }) => to - from)));
}
