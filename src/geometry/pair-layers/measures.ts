import {
  aheadness,
  crossProduct,
  dotProduct,
  type Edge,
  edgeLength,
  isDot,
  leftness,
  meets,
  roundAway,
} from '../edge-layers/grid-lines';
import { ringArea } from '../lines/rings';

/** Rounded. KLayout gives 0 where an edge is a dot. */
export function pairDistance(a: Edge, b: Edge): number {
  if (isDot(a) || isDot(b) || meets(a, b)) return 0;
  return Math.min(
    pointDistance(a, b.x1, b.y1),
    pointDistance(a, b.x2, b.y2),
    pointDistance(b, a.x1, a.y1),
    pointDistance(b, a.x2, a.y2),
  );
}

function pointDistance(edge: Edge, x: number, y: number): number {
  const ahead = aheadness(edge, x, y);
  if (ahead < 0) return roundAway(Math.hypot(x - edge.x1, y - edge.y1));
  if (ahead > dotProduct(edge, edge)) return roundAway(Math.hypot(x - edge.x2, y - edge.y2));
  return roundAway(Math.abs(leftness(edge, x, y)) / roundAway(edgeLength(edge)));
}

/** Of the ring through the edges as they run, rounded down. */
export const pairArea = (a: Edge, b: Edge): number =>
  Math.floor(Math.abs(ringArea([a.x1, a.y1, a.x2, a.y2, b.x1, b.y1, b.x2, b.y2])));

const inDegrees = (y: number, x: number): number => Math.round((Math.atan2(y, x) * 180e9) / Math.PI) / 1e9;

/** From 0 for parallel edges to 90. */
export const internalAngle = (a: Edge, b: Edge): number =>
  inDegrees(Math.abs(crossProduct(a, b)), Math.abs(dotProduct(a, b)));

/** Against the x axis: above -90, up to 90. Not a number for a dot. */
export function slopeAngle(dx: number, dy: number): number {
  if (dx === 0 || dy === 0) return dy !== 0 ? 90 : dx !== 0 ? 0 : NaN;
  return inDegrees(Math.sign(dx) * dy, Math.abs(dx));
}
