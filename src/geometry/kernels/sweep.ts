import { breakpointBefore, countOf, isBreakpoint, link, nextOf, setCount, setNext, unlink } from './breakpoints';
import { EDGE, endOf, levelOf, signOf, startOf, writeEdge } from './edges';
import { COLUMNS, intAt, PENDING_CHANGES, RESULTS, setInt } from './tables';

/** As in region/fill.ts. */
const MASK_WEIGHT: i32 = 1 << 28;

/** Empties the sweep line. */
export function startSweep(): void {
  if (!isBreakpoint(0)) {
    link(0, 0);
    setNext(0, COLUMNS);
  }
  while (!isSweepClosed()) unlink(0, nextOf(0));
}

export function isSweepClosed(): bool {
  return nextOf(0) === COLUMNS;
}

/** As `fillOf` in region/fill.ts. */
function fillOf(fill: i32, count: i32): i32 {
  if (fill === 0) return count > MASK_WEIGHT >> 1 ? count - MASK_WEIGHT : 0;
  return (fill >> max(0, min(31, count + 1))) & 1;
}

/**
 * Applies sorted edges to the sweep line, in the columns x + shift, and writes the edges of the fill from `output` on.
 * The record before `output` must have the sign 0. Once the output is past `full` it stops at the next level.
 * Returns the number of edges written, and leaves that of those read in RESULTS.
 */
export function sweep(first: usize, stop: usize, shift: i32, fill: i32, output: usize, full: usize): i32 {
  let to = output;
  let edge = first;
  while (edge < stop && (to < full || levelOf(edge) === levelOf(edge - EDGE))) {
    // Edges of one level that overlap are applied together, so that what cancels leaves no trace.
    const y = levelOf(edge);
    let end = endOf(edge);
    let after = edge + EDGE;
    for (; i32(after < stop) & i32(levelOf(after) === y) & i32(startOf(after) < end); after += EDGE) {
      end = max(end, endOf(after));
    }
    const isGroup = after > edge + EDGE;
    const weight = isGroup ? postChanges(edge, after, end, shift) : signOf(edge);
    to = inline.always(apply(y, startOf(edge) + shift, end + shift, weight, isGroup, shift, fill, to));
    edge = after;
  }
  setInt(RESULTS, 0, i32((edge - first) / EDGE));
  return i32((to - output) / EDGE);
}

/** Notes where the weight changes within a group of edges, and returns the weight at its start. */
function postChanges(first: usize, after: usize, end: i32, shift: i32): i32 {
  let weight = 0;
  for (let edge = first; edge < after; edge += EDGE) {
    if (startOf(edge) === startOf(first)) weight += signOf(edge);
    else postChange(startOf(edge) + shift, signOf(edge));
    if (endOf(edge) !== end) postChange(endOf(edge) + shift, -signOf(edge));
  }
  return weight;
}

function postChange(x: i32, change: i32): void {
  if (!isBreakpoint(x)) link(breakpointBefore(x), x);
  setInt(PENDING_CHANGES, x, intAt(PENDING_CHANGES, x) + change);
}

function apply(y: i32, x: i32, end: i32, weight: i32, isGroup: bool, shift: i32, fill: i32, to: usize): usize {
  let previous = inline.always(breakpointBefore(x));
  if (nextOf(previous) !== x) inline.always(link(previous, x));
  let countBefore = countOf(previous);
  do {
    if (nextOf(x) > end) inline.always(link(x, end));
    if (isGroup) {
      weight += intAt(PENDING_CHANGES, x);
      setInt(PENDING_CHANGES, x, 0);
    }
    const next = nextOf(x);
    const count = countOf(x) + weight;
    setCount(x, count);
    const sign = inline.always(fillOf(fill, count)) - inline.always(fillOf(fill, count - weight));
    to = inline.always(emit(to, y, x - shift, next - shift, sign));
    if (count === countBefore) inline.always(unlink(previous, x));
    else previous = x;
    countBefore = count;
    x = next;
  } while (x < end);
  if (countOf(end) === countBefore) inline.always(unlink(previous, end));
  return to;
}

/** Lengthens the last edge where this one carries it on. One with the sign 0 is written, but not kept. */
function emit(to: usize, y: i32, start: i32, end: i32, sign: i32): usize {
  const last = to - EDGE;
  if (((endOf(last) ^ start) | (levelOf(last) ^ y) | (signOf(last) ^ sign)) === 0) {
    store<i32>(last, end, 8);
    return to;
  }
  writeEdge(to, y, start, end, sign);
  return to + select<usize>(EDGE, 0, sign !== 0);
}

/**
 * Sweeps over an outline, and writes the stretches of material just before the level of each of `edges` that share a
 * point with it, each once. `output` has room for `room` of them. Returns their number, or -1 if there are more.
 */
export function findMaterial(
  edges: usize,
  stop: usize,
  outline: usize,
  outlineStop: usize,
  shift: i32,
  output: usize,
  room: i32,
): i32 {
  let count = 0;
  for (let edge = edges, done = 0; edge < stop; edge += EDGE) {
    const y = levelOf(edge);
    if (edge === edges || levelOf(edge - EDGE) !== y) done = 0;
    for (; outline < outlineStop && levelOf(outline) < y; outline += EDGE) {
      inline.always(addWeight(startOf(outline) + shift, endOf(outline) + shift, signOf(outline)));
    }
    const last = endOf(edge) + shift;
    for (let x = max(done, inline.always(breakpointBefore(startOf(edge) + shift))); x <= last; x = nextOf(x)) {
      if (countOf(x) <= 0) continue;
      if (count === room) return -1;
      done = nextOf(x);
      writeEdge(output + EDGE * count++, y, x - shift, done - shift, 1);
    }
  }
  return count;
}

function addWeight(start: i32, end: i32, weight: i32): void {
  let previous = inline.always(breakpointBefore(start));
  if (nextOf(previous) !== start) inline.always(link(previous, start));
  for (let x = start; x < end;) {
    if (nextOf(x) > end) inline.always(link(x, end));
    const next = nextOf(x);
    setCount(x, countOf(x) + weight);
    if (countOf(x) === countOf(previous)) inline.always(unlink(previous, x));
    else previous = x;
    x = next;
  }
  if (countOf(end) === countOf(previous)) inline.always(unlink(previous, end));
}
