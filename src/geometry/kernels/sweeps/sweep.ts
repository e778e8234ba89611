import { flipMember, isMember, memberAfter } from './columns';
import { EDGE, emit, endOf, levelOf, signOf, startOf } from '../edges';
import { breakpointAfter, breakpointBefore, countOf, setCount, setEnds } from './line';
import { intAt, PENDING_CHANGES, PENDING_SET, RESULTS, setInt } from '../tables';

/** As in region/fill.ts. */
const MASK_WEIGHT: i32 = 1 << 28;
const POSITIVE: i32 = ~3;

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
  while (edge < stop) {
    const y = levelOf(edge);
    if (to >= full) if (y !== levelOf(edge - EDGE)) break;
    // Edges of one level that overlap are applied together, so that what cancels leaves no trace.
    if ((i32(levelOf(edge + EDGE) === y) & i32(startOf(edge + EDGE) < endOf(edge))) !== 0) {
      to = applyGroup(edge, stop, shift, fill, to);
      edge = usize(intAt(RESULTS, 0));
    } else {
      to = inline.always(apply(y, startOf(edge) + shift, endOf(edge) + shift, signOf(edge), shift, fill, to));
      edge += EDGE;
    }
  }
  setInt(RESULTS, 0, i32((edge - first) / EDGE));
  return i32((to - output) / EDGE);
}

/** Applies an edge and those that overlap it, and leaves the address of the next in RESULTS. */
function applyGroup(first: usize, stop: usize, shift: i32, fill: i32, to: usize): usize {
  let end = endOf(first);
  let weight = signOf(first);
  let difference = 0;
  let after = first + EDGE;
  for (; i32(after < stop) & i32(levelOf(after) === levelOf(first)) & i32(startOf(after) < end); after += EDGE) {
    difference |= (startOf(after) ^ startOf(first)) | (endOf(after) ^ end);
    weight += signOf(after);
    end = max(end, endOf(after));
  }
  setInt(RESULTS, 0, i32(after));
  if (difference !== 0) return applyStretches(first, after, end + shift, shift, fill, to);
  return weight === 0 ? to : apply(levelOf(first), startOf(first) + shift, end + shift, weight, shift, fill, to);
}

/** Sums up the edges, and applies each stretch of one weight. */
function applyStretches(first: usize, after: usize, end: i32, shift: i32, fill: i32, to: usize): usize {
  for (let edge = first; edge < after; edge += EDGE) {
    inline.always(postChange(startOf(edge) + shift, signOf(edge)));
    inline.always(postChange(endOf(edge) + shift, -signOf(edge)));
  }
  let start = startOf(first) + shift;
  let weight = takeChange(start);
  for (let x = start; x < end;) {
    x = inline.always(memberAfter(PENDING_SET, x));
    const change = inline.always(takeChange(x));
    if (change === 0) continue;
    if (weight !== 0) to = inline.always(apply(levelOf(first), start, x, weight, shift, fill, to));
    weight += change;
    start = x;
  }
  return to;
}

function postChange(x: i32, change: i32): void {
  inline.always(flipMember(PENDING_SET, x, 1 - isMember(PENDING_SET, x)));
  setInt(PENDING_CHANGES, x, intAt(PENDING_CHANGES, x) + change);
}

function takeChange(x: i32): i32 {
  const change = intAt(PENDING_CHANGES, x);
  setInt(PENDING_CHANGES, x, 0);
  inline.always(flipMember(PENDING_SET, x, 1));
  return change;
}

/** Most edges pass over no breakpoint. */
function apply(y: i32, start: i32, end: i32, weight: i32, shift: i32, fill: i32, to: usize): usize {
  const last = inline.always(breakpointBefore(end));
  const atEnd = countOf(last);
  let atStart = atEnd;
  let x = start;
  if (last > start) {
    atStart = countOf(breakpointBefore(start + 1));
    to = passBreakpoints(y, start, last, atStart, weight, shift, fill, to);
    x = last;
  }
  inline.always(setEnds(start, end, weight, atStart + weight, atEnd + weight));
  return inline.always(emit(to, y, x - shift, end - shift, inline.always(signFor(fill, atEnd, weight))));
}

function passBreakpoints(y: i32, x: i32, last: i32, count: i32, weight: i32, shift: i32, fill: i32, to: usize): usize {
  while (x < last) {
    const next = inline.always(breakpointAfter(x));
    to = inline.always(emit(to, y, x - shift, next - shift, inline.always(signFor(fill, count, weight))));
    count = countOf(next);
    setCount(next, count + weight);
    x = next;
  }
  return to;
}

function signFor(fill: i32, count: i32, weight: i32): i32 {
  if (fill === POSITIVE) return i32(count + weight > 0) - i32(count > 0);
  return inline.always(fillOf(fill, count + weight)) - inline.always(fillOf(fill, count));
}
