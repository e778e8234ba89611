// An edge is the address of four integers: its level, where it starts and ends along that level, and its sign.
import { intAt, RESULTS } from './tables';

export const EDGE: usize = 16;

export function levelOf(edge: usize): i32 {
  return load<i32>(edge);
}

export function startOf(edge: usize): i32 {
  return load<i32>(edge, 4);
}

export function endOf(edge: usize): i32 {
  return load<i32>(edge, 8);
}

export function signOf(edge: usize): i32 {
  return load<i32>(edge, 12);
}

export function writeEdge(edge: usize, level: i32, start: i32, end: i32, sign: i32): void {
  store<i32>(edge, level);
  store<i32>(edge, start, 4);
  store<i32>(edge, end, 8);
  store<i32>(edge, sign, 12);
}

/** Lengthens the last edge where this one carries it on. One with the sign 0 is written, but not kept. */
export function emit(to: usize, y: i32, start: i32, end: i32, sign: i32): usize {
  const last = to - EDGE;
  if (((endOf(last) ^ start) | (levelOf(last) ^ y) | (signOf(last) ^ sign)) === 0) {
    store<i32>(last, end, 8);
    return to;
  }
  writeEdge(to, y, start, end, sign);
  return to + (usize(sign !== 0) << 4);
}

export function copyEdge(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
}

/** Orders edges by level, then by start. */
export function keyOf(edge: usize): i64 {
  return (i64(levelOf(edge)) << 32) + i64(startOf(edge));
}

/** Leaves in RESULTS the least of each field, then the greatest. */
export function measureRange(first: usize, stop: usize): void {
  let least = v128.load(first);
  let greatest = least;
  for (let edge = first; edge < stop; edge += EDGE) {
    least = i32x4.min_s(least, v128.load(edge));
    greatest = i32x4.max_s(greatest, v128.load(edge));
  }
  v128.store(RESULTS, least);
  v128.store(RESULTS + 16, greatest);
}

/** Merges two sorted lists, and multiplies the signs of the second. It has no branch that depends on the data. */
export function interleave(a: usize, stopA: usize, b: usize, stopB: usize, factor: i32, to: usize): void {
  for (; a < stopA && b < stopB; to += EDGE) {
    const takesA = keyOf(a) < keyOf(b);
    const edge = select<usize>(a, b, takesA);
    copyEdge(to, edge);
    store<i32>(to, signOf(edge) * select<i32>(1, factor, takesA), 12);
    a += select<usize>(EDGE, 0, takesA);
    b += select<usize>(0, EDGE, takesA);
  }
  memory.copy(to, a, stopA - a);
  for (; b < stopB; b += EDGE, to += EDGE) writeEdge(to, levelOf(b), startOf(b), endOf(b), signOf(b) * factor);
}

/** Copies the edges whose label has a flag other than 0. Returns their number. */
export function selectEdges(edges: usize, count: i32, labels: usize, flags: usize, to: usize): i32 {
  let kept = 0;
  for (let edge = 0; edge < count; edge++) {
    copyEdge(to + EDGE * kept, edges + EDGE * edge);
    kept += i32(load<u8>(flags + intAt(labels, edge)) !== 0);
  }
  return kept;
}
