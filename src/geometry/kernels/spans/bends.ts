// Sizing at the vertices of curves: where one slanted edge carries on another along x, and no corner is cut. It gives
// just what `Joints` in sizing/joints.ts does, and leaves all other vertices to that.
import { intAt, setInt } from '../tables';
import { BEND } from './ends';
import { List, take } from './memory';
import { addSpan, crossingX, EXACT_PRODUCT, heightAt, setLine, SPAN, Span, spanAt, unsigned } from './span';

const EPSILON: f64 = 1e-6;
/** Closer than this to a limit, `Joints` decides, so that rounding cannot make the two differ. */
const CLEARLY: f64 = 1e-3;
const JOINED: i32 = -1;

let distance: f64 = 0;
let limit: f64 = 0;
let slack: f64 = 0;
let spokeSpans = changetype<List>(0);
let spokes = changetype<List>(0);
/** The vertex in hand. */
let x: f64 = 0;
let y: f64 = 0;

/**
 * Sizes by one distance along both axes. It writes each edge's moved line to `moved`, with NaN as the offset where
 * that would not be exact, and for x1 and x2 where the edge starts and ends, if a bend says that. It drops the ends
 * at those bends from `numbers` and `repeats`, and returns how many are left. It reports the spans that lead back
 * through vertices as the first list, and their spokes as the second.
 */
export function joinBends(
  edges: usize,
  edgeCount: i32,
  moved: usize,
  numbers: usize,
  repeats: usize,
  count: i32,
  by: f64,
  cornerLimit: f64,
  cornerSlack: f64,
): i32 {
  distance = by;
  limit = cornerLimit;
  slack = cornerSlack;
  spokeSpans = List.withRoom(64, SPAN);
  spokes = List.withRoom(64, 32);
  const moves = take(edgeCount, MOVE);
  for (let i = 0; i < edgeCount; i++) startMove(moveAt(moves, i), spanAt(edges, i), spanAt(moved, i));
  findBends(numbers, repeats, count, moves);
  // Edges stand by slope, so on a curve the next one is not far off in memory.
  for (let i = 0; i < edgeCount; i++) {
    const move = moveAt(moves, i);
    if (move.next < 0 || !join(move, moveAt(moves, move.next))) continue;
    setInt(numbers, move.place, JOINED);
    setInt(numbers, move.place + 1, JOINED);
  }
  spokeSpans.report(0);
  spokes.report(1);
  return dropJoined(numbers, repeats, count);
}

function findBends(numbers: usize, repeats: usize, count: i32, moves: usize): void {
  for (let at = 0; at + 1 < count; at++) {
    if (intAt(repeats, at + 1) !== BEND) continue;
    const a = intAt(numbers, at);
    const b = intAt(numbers, at + 1);
    const left = moveAt(moves, (a & 1 ? a : b) >> 1);
    left.next = (a & 1 ? b : a) >> 1;
    left.place = at;
  }
}

function dropJoined(numbers: usize, repeats: usize, count: i32): i32 {
  let kept = 0;
  for (let at = 0; at < count; at++) {
    if (intAt(numbers, at) === JOINED) continue;
    setInt(numbers, kept, intAt(numbers, at));
    setInt(repeats, kept++, intAt(repeats, at));
  }
  return kept;
}

/** An edge, how far it moves, and the line that it then lies on. */
@unmanaged
class Move {
  x: f64;
  y: f64;
  /** The length of the edge's smallest whole step. */
  step: f64;
  edge: Span;
  rail: Span;
  /** The edge beyond a bend at its right end, or -1; and the place of that bend's ends. */
  next: i32;
  place: i32;
}

const MOVE: usize = offsetof<Move>();

function moveAt(moves: usize, edge: i32): Move {
  return changetype<Move>(moves + MOVE * edge);
}

function norm(x: f64, y: f64): f64 {
  return x === 0 || y === 0 ? abs(x + y) : sqrt(x * x + y * y);
}

function onGrid(value: f64): f64 {
  return unsigned(ceil(floor(value * 1024 + 0.5137) / 1024 - 0.5));
}

function startMove(move: Move, edge: Span, rail: Span): void {
  const dx = edge.sign * edge.run;
  const dy = edge.sign * edge.rise;
  const scale = copysign(norm(distance * dy, distance * dx), distance);
  move.x = (distance * distance * dy) / scale;
  move.y = (-distance * distance * dx) / scale;
  if (abs(dx) === abs(dy)) {
    move.x = Math.round(move.x);
    move.y = Math.round(move.y);
  }
  move.step = norm(dx, dy);
  move.edge = edge;
  move.rail = rail;
  move.next = -1;
  const offset = edge.offset + Math.round(edge.run * move.y - edge.rise * move.x);
  setLine(rail, edge.rise, edge.run, max(abs(offset), abs(edge.offset)) < EXACT_PRODUCT ? unsigned(offset) : NaN);
}

/** With only these two ends at a vertex and one sign, no vertical edge can be there. */
function join(left: Move, right: Move): bool {
  if (isNaN(left.rail.offset + right.rail.offset)) return false;
  const isLeftFirst = changetype<usize>(left) < changetype<usize>(right);
  const first = isLeftFirst ? left.edge : right.edge;
  const second = isLeftFirst ? right.edge : left.edge;
  x = left.edge.x2;
  y = heightAt(abs(second.rise / second.run) < abs(first.rise / first.run) ? second : first, x);
  const a = first.sign > 0 ? left : right;
  const b = first.sign > 0 ? right : left;
  const turn = a.edge.run * b.edge.rise - a.edge.rise * b.edge.run;
  if (turn === 0) return false;
  const tip = crossingX(a.rail, b.rail);
  const opens = turn > 0 === distance > 0;
  if (opens ? isBlunt(a, b, tip) : liesInHalf(a, x + a.x - tip) && liesInHalf(b, tip - (x + b.x))) {
    a.rail.x2 = b.rail.x1 = tip;
    return true;
  }
  return !opens && leadThroughVertex(a, b);
}

function isBlunt(a: Move, b: Move, tip: f64): bool {
  const height = heightAt(a.rail, tip);
  const past = ahead(a, tip, height);
  const before = -ahead(b, tip, height);
  if (min(past, before) < CLEARLY - slack) return false;
  return past < limit * norm(a.x, a.y) - CLEARLY || before < limit * norm(b.x, b.y) - CLEARLY;
}

function ahead(move: Move, tipX: f64, tipY: f64): f64 {
  const edge = move.edge;
  return (edge.sign * ((tipX - x - move.x) * edge.run + (tipY - y - move.y) * edge.rise)) / move.step;
}

function liesInHalf(move: Move, difference: f64): bool {
  const edge = move.edge;
  const y1 = heightAt(edge, edge.x1);
  const y2 = heightAt(edge, edge.x2);
  const length = (difference / (edge.sign * edge.run)) * move.step;
  const isOnGrid = edge.x1 === floor(edge.x1) && y1 === floor(y1) && edge.x2 === floor(edge.x2) && y2 === floor(y2);
  const doubt = isOnGrid ? EPSILON : 1;
  return length >= doubt && length <= norm(edge.x2 - edge.x1, y2 - y1) / 2 - doubt;
}

function leadThroughVertex(a: Move, b: Move): bool {
  if (a.edge.rise === 0 || b.edge.rise === 0) return false;
  if (max(a.step, b.step) * (abs(x) + abs(y) + 2) >= EXACT_PRODUCT) return false;
  if (a.x * a.y !== 0) {
    const spoke = spokes.add(32);
    store<f64>(spoke, x);
    store<f64>(spoke, y, 8);
    store<f64>(spoke, a.x, 16);
    store<f64>(spoke, a.y, 24);
  }
  a.rail.x2 = addSpoke(a, -1);
  b.rail.x1 = addSpoke(b, 1);
  return true;
}

/** Outwards for the way 1. Gives the x at which it meets the moved edge. */
function addSpoke(move: Move, way: f64): f64 {
  const near = onGrid(x);
  const rise = -copysign(move.edge.run, move.edge.rise);
  const run = abs(move.edge.rise);
  const across = changetype<Span>(spokeSpans.add(SPAN));
  setLine(across, rise, run, unsigned(run * onGrid(y) - rise * near));
  const far = crossingX(move.rail, across);
  spokeSpans.stop -= SPAN;
  if (far !== near) addSpan(spokeSpans, across, min(near, far), max(near, far), far > near ? way : -way);
  return far;
}
