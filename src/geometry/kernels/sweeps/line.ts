// The winding count along the sweep line. A breakpoint is a column at which it changes, and column 0 always is one.
import { addFirstColumn, flipMember, lastMember, memberAfter, memberBefore } from './columns';
import { BREAKPOINT_SET, BREAKPOINTS } from '../tables';

/** From this breakpoint to the next. */
export function countOf(x: i32): i32 {
  return load<i32>(usize(x) << 3, BREAKPOINTS);
}

export function setCount(x: i32, count: i32): void {
  store<i32>(usize(x) << 3, count, BREAKPOINTS);
}

/** 0 at any other column. */
function changeAt(x: i32): i32 {
  return load<i32>(usize(x) << 3, BREAKPOINTS + 4);
}

function setChange(x: i32, change: i32): void {
  inline.always(flipMember(BREAKPOINT_SET, x, i32(changeAt(x) === 0) ^ i32(change === 0)));
  store<i32>(usize(x) << 3, change, BREAKPOINTS + 4);
}

export function breakpointBefore(x: i32): i32 {
  return inline.always(memberBefore(BREAKPOINT_SET, x));
}

export function breakpointAfter(x: i32): i32 {
  return inline.always(memberAfter(BREAKPOINT_SET, x));
}

/** Adds a weight at both ends of a stretch. Within it, the counts at its start and end are now these. */
export function setEnds(start: i32, end: i32, weight: i32, atStart: i32, atEnd: i32): void {
  setCount(start, atStart);
  inline.always(setChange(start, changeAt(start) + weight));
  const change = changeAt(end) - weight;
  setCount(end, atEnd + change);
  inline.always(setChange(end, change));
}

export function addWeight(start: i32, end: i32, weight: i32): void {
  let x = inline.always(breakpointBefore(end));
  const atEnd = countOf(x) + weight;
  for (; x > start; x = breakpointBefore(x)) setCount(x, countOf(x) + weight);
  inline.always(setEnds(start, end, weight, countOf(x) + weight, atEnd));
}

/** Empties the sweep line. */
export function startSweep(): void {
  addFirstColumn(BREAKPOINT_SET);
  while (!isSweepClosed()) setChange(lastMember(BREAKPOINT_SET), 0);
}

export function isSweepClosed(): bool {
  return lastMember(BREAKPOINT_SET) === 0;
}
