import { boundsOfPoints, grown } from '../bounds';
import { liesOn, shortestWay, stretchBeside, turnBetween, type Way } from '../lines/distance';
import type { Facing } from './near-pairs';
import {
  along,
  distanceBetween,
  endOf,
  EPSILON,
  keepWhere,
  leftOf,
  partOf,
  type Point,
  type Segment,
  startOf,
  type Stretch,
  wholeOf,
} from '../lines/segment';

/** Less than this is no opening to see through. */
const CHINK = 1e-4;
const SAME_ANGLE = 1e-9;

/** Two edges that face each other, with the measured sides on their left, and the outlines that they are part of. */
export interface Sight {
  a: Segment;
  b: Segment;
  outlineA: Facing;
  outlineB: Facing;
  limit: number;
}

/**
 * Whether some way shorter than the limit leads from `piece`, a part of a, to b without crossing an outline. The ways
 * are the perpendiculars from either edge, and the shortest way where that runs from corner to corner.
 */
export function hasClearWay({ a, b, outlineA, outlineB, limit }: Sight, piece: Segment): boolean {
  const way = shortestWay(piece, b);
  if (way.length <= EPSILON) return true;
  const window = grown(boundsOfPoints([piece.x1, piece.y1, piece.x2, piece.y2]), limit);
  const near = ({ edges }: Facing): Segment[] => edges.near(window).map((edge) => edges.segment(edge));
  const nearA = near(outlineA);
  const nearB = outlineB.edges === outlineA.edges ? nearA : near(outlineB);
  const obstacles = nearA === nearB ? nearA : [...nearA, ...nearB];
  if (seesStraight(piece, b, limit, obstacles) || seesStraight(b, piece, limit, obstacles)) return true;
  return (
    isEnd(way.from, a) &&
    isEnd(way.to, b) &&
    startsOnSide(a, way.from, way.to, nearA) &&
    startsOnSide(b, way.to, way.from, nearB) &&
    !obstacles.some((obstacle) => crosses(obstacle, way))
  );
}

function isEnd(point: Point, edge: Segment): boolean {
  return Math.min(distanceBetween(point, startOf(edge)), distanceBetween(point, endOf(edge))) <= EPSILON;
}

/** Whether the shadows of the obstacles leave one of the perpendiculars on `from` free. */
function seesStraight(from: Segment, to: Segment, limit: number, obstacles: Segment[]): boolean {
  const target = stretchBeside(to, from, limit);
  if (target.to - target.from <= CHINK) return false;
  const open = shadowOn(from, to, target);
  if (open.to - open.from <= CHINK) return false;
  const shadows: Stretch[] = [];
  for (const obstacle of obstacles) {
    const between = wholeOf(obstacle);
    if (keepLeft(between, obstacle, from) && keepLeft(between, obstacle, to) && between.from < between.to) {
      shadows.push(shadowOn(from, obstacle, between));
    }
  }
  let covered = open.from;
  for (const shadow of shadows.sort((p, q) => p.from - q.from)) {
    if (shadow.from > covered + CHINK) break;
    covered = Math.max(covered, shadow.to);
  }
  return covered < open.to - CHINK;
}

/** Narrows a stretch of the obstacle to what lies left of the edge. False if nothing lies strictly there. */
function keepLeft(stretch: Stretch, obstacle: Segment, edge: Segment): boolean {
  const start = leftOf(edge, obstacle.x1, obstacle.y1);
  if (Math.max(start, leftOf(edge, obstacle.x2, obstacle.y2)) <= EPSILON) return false;
  keepWhere(stretch, start, turnBetween(edge, obstacle)[1]);
  return true;
}

function shadowOn(edge: Segment, other: Segment, stretch: Stretch): Stretch {
  const { x1, y1, x2, y2 } = partOf(other, stretch);
  const [p, q] = [along(edge, x1, y1), along(edge, x2, y2)];
  return { from: Math.min(p, q), to: Math.max(p, q) };
}

/** Turning from the edge to its measured side, the way must come before the next edge at that corner, or with it. */
function startsOnSide(edge: Segment, corner: Point, goal: Point, outline: Segment[]): boolean {
  const sense = distanceBetween(corner, startOf(edge)) <= EPSILON ? 1 : -1;
  const turnTo = (x: number, y: number): number => {
    const angle = Math.atan2(edge.dx * y - edge.dy * x, sense * (edge.dx * x + edge.dy * y));
    return angle > SAME_ANGLE ? angle : angle + 2 * Math.PI;
  };
  const way = turnTo(goal.x - corner.x, goal.y - corner.y) - SAME_ANGLE;
  const leads = (to: Point, x: number, y: number): boolean =>
    distanceBetween(corner, to) > EPSILON && turnTo(x, y) < way;
  return !outline.some(
    (other) =>
      liesOn(corner, other) && (leads(endOf(other), other.dx, other.dy) || leads(startOf(other), -other.dx, -other.dy)),
  );
}

/** Touching is not crossing. */
function crosses(obstacle: Segment, { from, to }: Way): boolean {
  const way = { x1: from.x, y1: from.y, x2: to.x, y2: to.y, dx: to.x - from.x, dy: to.y - from.y, line: undefined };
  return straddles(obstacle, way) && straddles(way, obstacle);
}

function straddles(edge: Segment, other: Segment): boolean {
  const [start, end] = [startOf(edge), endOf(edge)].map(({ x, y }) => leftOf(other, x, y));
  return Math.min(start, end) < -EPSILON && Math.max(start, end) > EPSILON;
}
