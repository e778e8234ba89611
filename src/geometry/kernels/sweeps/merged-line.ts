// The sweep line of a merged region. An edge then lies over material or over none, so it only toggles its two ends.
// A line is the address of its set of columns. The tag of each column, which holds up to the next, lies behind that.
import { addFirstColumn, flipMember, lastMember, memberAfter, memberBefore } from './columns';
import { EDGE, endOf, levelOf, signOf, startOf } from '../edges';
import { COLUMN_SET_BYTES } from '../tables';

/** 0 without material. */
export function tagAt(line: usize, x: i32): i32 {
  return load<i32>(line + (usize(x) << 2), COLUMN_SET_BYTES);
}

/** `tag` is that of the edge's material. */
export function passEdge(line: usize, edge: usize, shift: i32, tag: i32): void {
  const start = startOf(edge) + shift;
  const end = endOf(edge) + shift;
  const isTop = signOf(edge) >> 31;
  store<i32>(line + (usize(start) << 2), tag & ~isTop, COLUMN_SET_BYTES);
  store<i32>(line + (usize(end) << 2), tag & isTop, COLUMN_SET_BYTES);
  inline.always(flipMember(line, start, 1));
  inline.always(flipMember(line, end, 1));
}

/** Passes the edges up to a level, and returns the next one. */
export function passUpTo(line: usize, edge: usize, stop: usize, level: i32, shift: i32): usize {
  for (; edge < stop && levelOf(edge) <= level; edge += EDGE) inline.always(passEdge(line, edge, shift, 1));
  return edge;
}

export function clearLine(line: usize): void {
  addFirstColumn(line);
  for (let x = lastMember(line); x > 0; x = memberBefore(line, x)) flipMember(line, x, 1);
}

export function endBefore(line: usize, x: i32): i32 {
  return inline.always(memberBefore(line, x));
}

export function endAfter(line: usize, x: i32): i32 {
  return inline.always(memberAfter(line, x));
}
