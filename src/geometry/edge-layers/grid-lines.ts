// Exact tests on edges between grid points, and KLayout's ways of rounding.

/** A directed edge. It may be a dot. */
export interface Edge {
  x1: number;
  y1: number;
  x2: number;
  y2: number;
}

export const flipped = ({ x1, y1, x2, y2 }: Edge): Edge => ({ x1: x2, y1: y2, x2: x1, y2: y1 });
export const isDot = (edge: Edge): boolean => edge.x1 === edge.x2 && edge.y1 === edge.y2;
export const isUpright = (edge: Edge): boolean => edge.x1 === edge.x2 || edge.y1 === edge.y2;
export const edgeLength = ({ x1, y1, x2, y2 }: Edge): number => Math.sqrt((x2 - x1) ** 2 + (y2 - y1) ** 2);

export const dotProduct = (a: Edge, b: Edge): number => (a.x2 - a.x1) * (b.x2 - b.x1) + (a.y2 - a.y1) * (b.y2 - b.y1);
export const crossProduct = (a: Edge, b: Edge): number => (a.x2 - a.x1) * (b.y2 - b.y1) - (a.y2 - a.y1) * (b.x2 - b.x1);

/** How far a point lies left of the edge's line, times the edge's length. */
export const leftness = ({ x1, y1, x2, y2 }: Edge, x: number, y: number): number =>
  (x2 - x1) * (y - y1) - (y2 - y1) * (x - x1);

/** How far a point lies ahead of the edge's start, times the edge's length. */
export const aheadness = ({ x1, y1, x2, y2 }: Edge, x: number, y: number): number =>
  (x2 - x1) * (x - x1) + (y2 - y1) * (y - y1);

export function holdsPoint(edge: Edge, x: number, y: number): boolean {
  return (x - edge.x1) * (x - edge.x2) <= 0 && (y - edge.y1) * (y - edge.y2) <= 0 && leftness(edge, x, y) === 0;
}

/** The greater of the horizontal and the vertical gap between the boxes of two edges. Negative where they overlap. */
export function boxGap(a: Edge, b: Edge): number {
  const { max, min } = Math;
  return max(
    min(a.x1, a.x2) - max(b.x1, b.x2),
    min(b.x1, b.x2) - max(a.x1, a.x2),
    min(a.y1, a.y2) - max(b.y1, b.y2),
    min(b.y1, b.y2) - max(a.y1, a.y2),
  );
}

const reachesLine = (edge: Edge, line: Edge): boolean =>
  leftness(line, edge.x1, edge.y1) * leftness(line, edge.x2, edge.y2) <= 0;

/** Whether the two share a point. */
export const meets = (a: Edge, b: Edge): boolean => boxGap(a, b) <= 0 && reachesLine(a, b) && reachesLine(b, a);

export const isOnLine = (edge: Edge, line: Edge): boolean =>
  leftness(line, edge.x1, edge.y1) === 0 && leftness(line, edge.x2, edge.y2) === 0;

/** Whether the two share more than a point. */
export function runsAlong(a: Edge, b: Edge): boolean {
  if (!isOnLine(b, a)) return false;
  const [start, end] = [aheadness(a, b.x1, b.y1), aheadness(a, b.x2, b.y2)];
  return Math.max(0, Math.min(start, end)) < Math.min(dotProduct(a, a), Math.max(start, end));
}

/** Keeps the noise of a computation from deciding a tie. */
const TIE = 1e-9;

export const roundUp = (value: number): number => Math.floor(value + 0.5 + TIE);
export const roundDown = (value: number): number => Math.ceil(value - 0.5 - TIE) + 0;
export const roundAway = (value: number): number => (value < 0 ? roundDown(value) : roundUp(value));

/** A grid point that two edges which meet have in common, or nearly. Of many, the one that KLayout picks. */
export function meetingPoint(a: Edge, b: Edge): [x: number, y: number] {
  const [start, end] = [leftness(b, a.x1, a.y1), leftness(b, a.x2, a.y2)];
  if (start !== end) {
    const share = start / (start - end);
    return [a.x1 + roundDown(share * (a.x2 - a.x1)), a.y1 + roundDown(share * (a.y2 - a.y1))];
  }
  if (isUpright(a) && isUpright(b)) {
    const { min, max } = Math;
    return [max(min(a.x1, a.x2), min(b.x1, b.x2)), max(min(a.y1, a.y2), min(b.y1, b.y2))];
  }
  if (holdsPoint(a, b.x2, b.y2)) return [b.x2, b.y2];
  return holdsPoint(a, b.x1, b.y1) ? [b.x1, b.y1] : [a.x1, a.y1];
}
