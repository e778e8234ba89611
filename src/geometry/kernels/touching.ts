// In place of its sign, an edge here has a tag: its polygon's number plus 1 if the material is above it, and else 0.
import { breakpointBefore, countOf, link, nextOf, setCount, unlink } from './breakpoints';
import { EDGE, endOf, levelOf, signOf, startOf } from './edges';
import { setInt } from './tables';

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

function setTag(start: i32, end: i32, tag: i32): void {
  const previous = inline.always(breakpointBefore(start));
  if (nextOf(previous) !== start) inline.always(link(previous, start));
  while (nextOf(start) < end) {
    setCount(start, countOf(nextOf(start)));
    inline.always(unlink(start, nextOf(start)));
  }
  if (nextOf(start) > end) inline.always(link(start, end));
  setCount(start, tag);
  if (countOf(end) === tag) inline.always(unlink(start, end));
  if (countOf(previous) === tag) inline.always(unlink(previous, start));
}

/** Returns the new count, which goes on rising where there is no room. */
function meet(edge: usize, stop: usize, shift: i32, output: usize, count: i32, room: i32): i32 {
  for (; edge < stop; edge += EDGE) {
    if (signOf(edge) === 0) continue;
    const last = endOf(edge) + shift;
    for (let x = inline.always(breakpointBefore(startOf(edge) + shift)); x <= last; x = nextOf(x)) {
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
