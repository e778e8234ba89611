// Booleans of two merged regions. Each has a sweep line of its own, on which the other's edges look for material.
import { EDGE, emit, endOf, keyOf, levelOf, signOf } from '../edges';
import { clearLine, endAfter, endBefore, passEdge, tagAt } from './merged-line';
import { FIRST_LINE, SECOND_LINE } from '../tables';

/** Whether the result has material: bit n + 1 of a fill, where the first region counts 1 and the second 2. */
function fillOf(fill: i32, count: i32): i32 {
  return (fill >> (count + 1)) & 1;
}

/**
 * Writes the edges of the result from `output` on, whose record before must have the sign 0. Returns their number,
 * or -1 once the output is past `full`. It needs room there for as many more as both regions have edges, times two.
 */
export function combine(
  a: usize,
  stopA: usize,
  b: usize,
  stopB: usize,
  shift: i32,
  fill: i32,
  output: usize,
  full: usize,
): i32 {
  clearLine(FIRST_LINE);
  clearLine(SECOND_LINE);
  let to = output;
  // Where the next edge of each starts, less what has been dealt with.
  let keyA = keyOrEnd(a, stopA);
  let keyB = keyOrEnd(b, stopB);
  for (;;) {
    if (to > full) return -1;
    // Most edges have none of the other region's on them.
    if (keyA < keyB) {
      if (keyA - i64(i32(keyA)) + i64(endOf(a)) <= keyB) {
        to = inline.always(emitAlone(to, levelOf(a), i32(keyA), endOf(a), signOf(a), fill, 1, SECOND_LINE, shift));
        inline.always(passEdge(FIRST_LINE, a, shift, 1));
        keyA = keyOrEnd((a += EDGE), stopA);
        continue;
      }
    } else if (keyB === i64.MAX_VALUE) break;
    else if (keyB - i64(i32(keyB)) + i64(endOf(b)) <= keyA) {
      to = inline.always(emitAlone(to, levelOf(b), i32(keyB), endOf(b), signOf(b), fill, 2, FIRST_LINE, shift));
      inline.always(passEdge(SECOND_LINE, b, shift, 2));
      keyB = keyOrEnd((b += EDGE), stopB);
      continue;
    }
    const key = min(keyA, keyB);
    const y = levelOf(key === keyA ? a : b);
    const level = i64(y) << 32;
    const endA = keyA === key ? level + i64(endOf(a)) : keyA;
    const endB = keyB === key ? level + i64(endOf(b)) : keyB;
    const end = min(endA, endB);
    if (keyB !== key) {
      to = inline.always(emitAlone(to, y, i32(key), i32(end), signOf(a), fill, 1, SECOND_LINE, shift));
    } else if (keyA !== key) {
      to = inline.always(emitAlone(to, y, i32(key), i32(end), signOf(b), fill, 2, FIRST_LINE, shift));
    } else {
      const above = i32(signOf(a) > 0) + 2 * i32(signOf(b) > 0);
      to = inline.always(emit(to, y, i32(key), i32(end), fillOf(fill, above) - fillOf(fill, 3 - above)));
    }
    if (keyA === key) {
      keyA = end;
      if (end === endA) {
        inline.always(passEdge(FIRST_LINE, a, shift, 1));
        keyA = keyOrEnd((a += EDGE), stopA);
      }
    }
    if (keyB === key) {
      keyB = end;
      if (end === endB) {
        inline.always(passEdge(SECOND_LINE, b, shift, 2));
        keyB = keyOrEnd((b += EDGE), stopB);
      }
    }
  }
  return i32((to - output) / EDGE);
}

function keyOrEnd(edge: usize, stop: usize): i64 {
  return edge < stop ? keyOf(edge) : i64.MAX_VALUE;
}

/** A stretch of an edge where the other region has none. `own` is what its region counts. */
function emitAlone(
  to: usize,
  y: i32,
  start: i32,
  end: i32,
  sign: i32,
  fill: i32,
  own: i32,
  other: usize,
  shift: i32,
): usize {
  const last = inline.always(endBefore(other, end + shift));
  if (last > start + shift) {
    to = emitUpTo(to, y, start + shift, last, sign, fill, own, other, shift);
    start = last - shift;
  }
  const count = tagAt(other, last);
  return inline.always(emit(to, y, start, end, sign * (fillOf(fill, count + own) - fillOf(fill, count))));
}

function emitUpTo(
  to: usize,
  y: i32,
  x: i32,
  last: i32,
  sign: i32,
  fill: i32,
  own: i32,
  other: usize,
  shift: i32,
): usize {
  while (x < last) {
    const next = inline.always(endAfter(other, x));
    const count = tagAt(other, next) ^ (3 - own);
    to = inline.always(emit(to, y, x - shift, next - shift, sign * (fillOf(fill, count + own) - fillOf(fill, count))));
    x = next;
  }
  return to;
}
