import { EDGE, endOf, levelOf, signOf, startOf, writeEdge } from '../edges';
import { addWeight, breakpointAfter, breakpointBefore, countOf } from './line';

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
    const last = inline.always(breakpointBefore(endOf(edge) + shift + 1));
    const start = startOf(edge) + shift;
    for (let x = max(done, last < start ? last : breakpointBefore(start)); x <= last;) {
      const isMaterial = countOf(x) > 0;
      if (x === last && !isMaterial) break;
      const next = inline.always(breakpointAfter(x));
      if (isMaterial && count === room) return -1;
      if (isMaterial) writeEdge(output + EDGE * count++, y, x - shift, (done = next) - shift, 1);
      x = next;
    }
  }
  return count;
}
