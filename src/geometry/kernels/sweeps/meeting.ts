// Which polygons meet another region. The lowest point that two areas share lies on a bottom edge of one of them, so
// one sweep looks from the polygons' bottom edges, and a second from the region's.
import { EDGE, endOf, levelOf, signOf, startOf } from '../edges';
import { clearLine, endBefore, passEdge, passUpTo, tagAt } from './merged-line';
import { FIRST_LINE, intAt } from '../tables';

/** As `MEETINGS` in polygons/meeting.ts. */
const TOUCHES: i32 = 0;
const STICKS_OUT: i32 = 2;

/** Sets the flag of each polygon that has a bottom edge on which it meets the region. */
export function flagFromPolygons(
  edges: usize,
  stop: usize,
  labels: usize,
  region: usize,
  regionStop: usize,
  shift: i32,
  how: i32,
  flags: usize,
): void {
  clearLine(FIRST_LINE);
  const slack = i32(how === TOUCHES);
  const wanted = i32(how !== STICKS_OUT);
  for (let first = edges, after = edges; first < stop; first = after) {
    const y = levelOf(first);
    // To touch, the material just below the level will do as well.
    for (let level = y - slack; level <= y; level++) {
      const passed = inline.always(passUpTo(FIRST_LINE, region, regionStop, level, shift));
      if (level > y - slack && passed === region) break;
      region = passed;
      for (after = first; after < stop && levelOf(after) === y; after += EDGE) {
        if (signOf(after) < 0) continue;
        const last = inline.always(endBefore(FIRST_LINE, endOf(after) + shift + slack));
        const meets = i32(last > startOf(after) + shift - slack) | i32(tagAt(FIRST_LINE, last) === wanted);
        const flag = flags + intAt(labels, i32((after - edges) / EDGE));
        store<u8>(flag, load<u8>(flag) | meets);
      }
    }
  }
}

/** Sets the flags of the other polygons that meet the region: an edge of it then lies within them, or on them. */
export function flagFromRegion(
  edges: usize,
  stop: usize,
  labels: usize,
  region: usize,
  regionStop: usize,
  shift: i32,
  how: i32,
  flags: usize,
): void {
  clearLine(FIRST_LINE);
  const slack = i32(how === TOUCHES);
  const sign = how === STICKS_OUT ? -1 : 1;
  const top = levelOf(stop - EDGE) + slack;
  for (let edge = edges; region < regionStop && levelOf(region) < top; region += EDGE) {
    if (signOf(region) !== sign) continue;
    for (const level = levelOf(region) - slack; edge < stop && levelOf(edge) <= level; edge += EDGE) {
      const polygon = intAt(labels, i32((edge - edges) / EDGE));
      // A polygon that is found here gets 2, since it must stay on the line to its end.
      if (load<u8>(flags + polygon) !== 1) inline.always(passEdge(FIRST_LINE, edge, shift, polygon + 1));
    }
    const start = startOf(region) + shift - slack;
    let x = endOf(region) + shift + slack;
    do {
      x = inline.always(endBefore(FIRST_LINE, x));
      if (tagAt(FIRST_LINE, x) !== 0) store<u8>(flags + tagAt(FIRST_LINE, x) - 1, 2);
    } while (x > start);
  }
}
