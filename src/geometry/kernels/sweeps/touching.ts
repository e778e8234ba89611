// In place of its sign, an edge here has a tag: its polygon's number plus 1 if the material is above it, and else 0.
import { EDGE, endOf, levelOf, signOf, startOf } from '../edges';
import { breakpointBefore, countOf, setEnds } from './line';
import { setInt } from '../tables';

/**
 * Sweeps over an outline, and writes the two polygons for each of its stretches that shares a point with a bottom edge
 * among `edges`. `output` has room for `room` such pairs. Returns their number, or -1 if there are more.
 */
export function findTouching(
  edges: usize,
  stop: usize,
  outline: usize,
  outlineStop: usize,
  shift: i32,
  output: usize,
  room: i32,
): i32 {
  let count = 0;
  while (edges < stop) {
    const y = levelOf(edges);
    let after = edges;
    while (after < stop && levelOf(after) === y) after += EDGE;
    outline = sweepUpTo(y - 1, outline, outlineStop, shift);
    count = meet(edges, after, shift, output, count, room);
    if (outline < outlineStop && levelOf(outline) === y) {
      outline = sweepUpTo(y, outline, outlineStop, shift);
      count = meet(edges, after, shift, output, count, room);
    }
    if (count > room) return -1;
    edges = after;
  }
  return count;
}

function sweepUpTo(y: i32, edge: usize, stop: usize, shift: i32): usize {
  for (; edge < stop && levelOf(edge) <= y; edge += EDGE) {
    inline.always(setTag(startOf(edge) + shift, endOf(edge) + shift, signOf(edge)));
  }
  return edge;
}

/** An edge lies over one polygon or over none. */
function setTag(start: i32, end: i32, tag: i32): void {
  inline.always(setEnds(start, end, tag - countOf(inline.always(breakpointBefore(end))), tag, tag));
}

/** Returns the new count, which goes on rising where there is no room. */
function meet(edge: usize, stop: usize, shift: i32, output: usize, count: i32, room: i32): i32 {
  for (; edge < stop; edge += EDGE) {
    if (signOf(edge) === 0) continue;
    for (let x = endOf(edge) + shift + 1; x >= startOf(edge) + shift;) {
      x = inline.always(breakpointBefore(x));
      if (countOf(x) === 0) continue;
      if (count < room) {
        setInt(output, 2 * count, signOf(edge) - 1);
        setInt(output, 2 * count + 1, countOf(x) - 1);
      }
      count++;
    }
  }
  return count;
}
