// The parts of two edges of any direction that are too close to each other.
import {
  aheadness,
  boxGap,
  crossProduct,
  dotProduct,
  type Edge,
  edgeLength,
  flipped,
  isDot,
  isOnLine,
  leftness,
  meets,
  roundAway,
  runsAlong,
} from '../edge-layers/grid-lines';
import type { Pair } from '../pair-layers/pair-list';
import { allowsAngle, allowsProjection, type DistanceRule, limitsProjection, MEASURED_SIDES } from './rule';

const NOISE = 1e-10;

/** A stretch of an edge's line. The edge runs from 0 to 1. */
interface Shares {
  from: number;
  to: number;
}

export function closeParts(first: Edge, second: Edge, rule: DistanceRule): Pair | undefined {
  if (isDot(first) || isDot(second) || boxGap(first, second) >= rule.limit) return undefined;
  // From here on, each edge has the measured side on its right. Ties are rounded away from its start.
  const [sideA, sideB] = MEASURED_SIDES[rule.relation];
  const [a, b] = [sideA > 0 ? flipped(first) : first, sideB > 0 ? flipped(second) : second];
  if (!allowsAngle(rule, -dotProduct(a, b) / (edgeLength(a) * edgeLength(b)))) return undefined;
  if (rule.zeroDistance !== 'always' && areBackToBack(a, b)) return undefined;
  if (limitsProjection(rule) && ![projection(a, b), projection(b, a)].some((run) => allowsProjection(rule, run))) {
    return undefined;
  }
  const partA = partNear(a, b, rule);
  const partB = partA && partNear(b, a, rule);
  if (!partA || !partB) return undefined;
  if (rule.wholeEdges) return [first, second];
  return [sideA > 0 ? flipped(partA) : partA, sideB > 0 ? flipped(partB) : partB];
}

/** Neither has a point strictly on the other's measured side, and they are not on one line. */
function areBackToBack(a: Edge, b: Edge): boolean {
  const sides = [leftness(a, b.x1, b.y1), leftness(a, b.x2, b.y2), leftness(b, a.x1, a.y1), leftness(b, a.x2, a.y2)];
  return Math.min(...sides) >= 0 && Math.max(...sides) > 0;
}

/** How much of `onto` lies square across from the edge. */
function projection(onto: Edge, edge: Edge): number {
  const length = edgeLength(onto);
  const foot = (x: number, y: number): number => Math.min(Math.max(aheadness(onto, x, y) / length, 0), length);
  return roundAway(Math.abs(foot(edge.x1, edge.y1) - foot(edge.x2, edge.y2)));
}

function countsZeroDistance(edge: Edge, other: Edge, { zeroDistance }: DistanceRule): boolean {
  if (zeroDistance === 'never' || zeroDistance === 'always') return zeroDistance === 'always';
  if (zeroDistance === 'overlapping') return runsAlong(other, edge);
  return meets(edge, other) && (zeroDistance === 'touching' || isOnLine(edge, other));
}

const pointAt = ({ x1, y1, x2, y2 }: Edge, share: number): [number, number] => [
  x1 + roundAway(share * (x2 - x1)),
  y1 + roundAway(share * (y2 - y1)),
];

/** What lies on the other's measured side. It ends on a grid point. */
function partBeside(edge: Edge, other: Edge, withLine: boolean): Edge | undefined {
  const isOut = (x: number, y: number): boolean => (withLine ? leftness(other, x, y) > 0 : leftness(other, x, y) >= 0);
  const [startsOut, endsOut] = [isOut(edge.x1, edge.y1), isOut(edge.x2, edge.y2)];
  if (startsOut === endsOut) return startsOut ? undefined : edge;
  const [start, end] = [leftness(edge, other.x1, other.y1), leftness(edge, other.x2, other.y2)];
  const [x, y] = pointAt(other, start / (start - end));
  return startsOut ? { x1: x, y1: y, x2: edge.x2, y2: edge.y2 } : { x1: edge.x1, y1: edge.y1, x2: x, y2: y };
}

function partNear(edge: Edge, other: Edge, rule: DistanceRule): Edge | undefined {
  const part = partBeside(edge, other, countsZeroDistance(edge, other, rule));
  if (!part) return undefined;
  if (isDot(part)) return isPointNear(part.x1, part.y1, other, rule) ? part : undefined;
  const isParallel = crossProduct(part, other) === 0;
  if (isParallel && roundedDistance(other, part.x1, part.y1) >= rule.limit) return undefined;
  const shares = sharesInRectangle(part, other, rule);
  if (rule.metric === 'euclidean') {
    // Beside a parallel edge, the discs around its ends decide alone.
    if (isParallel || shares.from > shares.to) [shares.from, shares.to] = [Infinity, -Infinity];
    addDisc(shares, part, other.x1, other.y1, rule.limit);
    addDisc(shares, part, other.x2, other.y2, rule.limit);
  }
  const [from, to] = [Math.max(0, shares.from), Math.min(1, shares.to)];
  if (from >= to - NOISE) return undefined;
  const [[x1, y1], [x2, y2]] = [pointAt(part, from), pointAt(part, to)];
  return { x1, y1, x2, y2 };
}

/** KLayout divides by the rounded length, which shows on short slanted edges. */
const roundedDistance = (line: Edge, x: number, y: number): number =>
  roundAway(Math.abs(leftness(line, x, y)) / roundAway(edgeLength(line)));

function isPointNear(x: number, y: number, other: Edge, { metric, limit }: DistanceRule): boolean {
  const length = edgeLength(other);
  const ahead = aheadness(other, x, y) / length;
  const beyond = Math.max(0, -ahead, ahead - length);
  if (metric === 'euclidean') return Math.hypot(beyond, leftness(other, x, y) / length) < limit - NOISE;
  return beyond <= (metric === 'square' ? limit : 0) + NOISE && roundedDistance(other, x, y) < limit;
}

/** The rectangle stands on the other edge. With the square metric it juts out past both ends. */
function sharesInRectangle(edge: Edge, other: Edge, { metric, limit }: DistanceRule): Shares {
  const shares = { from: -Infinity, to: Infinity };
  const length = edgeLength(other);
  if (crossProduct(edge, other) !== 0) {
    const [start, end] = [-leftness(other, edge.x1, edge.y1) / length, -leftness(other, edge.x2, edge.y2) / length];
    keepPositive(shares, start, end);
    keepPositive(shares, limit - start, limit - end);
  }
  const overhang = metric === 'square' ? limit : 0;
  const [start, end] = [aheadness(other, edge.x1, edge.y1) / length, aheadness(other, edge.x2, edge.y2) / length];
  keepPositive(shares, start + overhang, end + overhang);
  keepPositive(shares, length + overhang - start, length + overhang - end);
  return shares;
}

/** Narrows the stretch to where a linear function, given at the edge's ends, is not negative. */
function keepPositive(shares: Shares, start: number, end: number): void {
  if (Math.abs(start - end) < NOISE) {
    if (start < -NOISE) shares.from = Infinity;
  } else if (end > start) shares.from = Math.max(shares.from, start / (start - end));
  else shares.to = Math.min(shares.to, start / (start - end));
}

function addDisc(shares: Shares, edge: Edge, x: number, y: number, radius: number): void {
  const squared = dotProduct(edge, edge);
  const middle = aheadness(edge, x, y) / squared;
  const halfSquared = (radius * radius - leftness(edge, x, y) ** 2 / squared) / squared;
  if (halfSquared < -NOISE / squared) return;
  const half = Math.sqrt(Math.max(0, halfSquared));
  shares.from = Math.min(shares.from, middle - half);
  shares.to = Math.max(shares.to, middle + half);
}
