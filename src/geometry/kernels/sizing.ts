// Moves the outline of a merged region along one axis. Edges that move the same way keep their order, so the result is
// two sorted lists: one from `first` on, and one from `second` on. Each kernel leaves their lengths in RESULTS.
import { EDGE, endOf, levelOf, signOf, startOf, writeEdge } from './edges';
import { OPEN_ENDS, RESULTS, setInt } from './tables';

export function moveLevels(edges: usize, stop: usize, by: i32, first: usize, second: usize): void {
  let bottoms = first;
  let tops = second;
  for (let edge = edges; edge < stop; edge += EDGE) {
    const isTop = signOf(edge) >> 31;
    const to = select<usize>(tops, bottoms, isTop !== 0);
    v128.store(to, i32x4.replace_lane(v128.load(edge), 0, levelOf(edge) - signOf(edge) * by));
    tops += EDGE & isTop;
    bottoms += EDGE & ~isTop;
  }
  setInt(RESULTS, 0, i32((bottoms - first) / EDGE));
  setInt(RESULTS, 1, i32((tops - second) / EDGE));
}

/** Moves each end with its vertical edge. An edge whose ends pass each other counts the other way. */
export function moveEnds(edges: usize, stop: usize, shift: i32, by: i32, first: usize, second: usize): void {
  let lowered = first;
  let raised = second;
  for (let edge = edges; edge < stop; edge += EDGE) {
    const sign = signOf(edge);
    const startMove = -by * sign * inline.always(toggleVertical(startOf(edge) + shift));
    const endMove = by * sign * inline.always(toggleVertical(endOf(edge) + shift));
    const start = startOf(edge) + startMove;
    const end = endOf(edge) + endMove;
    const isTurned = start > end;
    const isLowered = select<i32>(endMove, startMove, isTurned) < 0;
    const to = select<usize>(lowered, raised, isLowered);
    writeEdge(to, levelOf(edge), min(start, end), max(start, end), select<i32>(-sign, sign, isTurned));
    lowered += usize(i32(start !== end) & i32(isLowered)) << 4;
    raised += usize(i32(start !== end) & i32(!isLowered)) << 4;
  }
  setInt(RESULTS, 0, i32((lowered - first) / EDGE));
  setInt(RESULTS, 1, i32((raised - second) / EDGE));
}

/** 1 if a vertical edge starts in this column, and -1 if one ends. It borrows a byte of that table for each column. */
function toggleVertical(column: i32): i32 {
  const isOpen = i32(load<u8>(usize(column), OPEN_ENDS));
  store<u8>(usize(column), isOpen ^ 1, OPEN_ENDS);
  return 1 - 2 * isOpen;
}
