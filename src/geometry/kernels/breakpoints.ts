// The winding count along the sweep line, as a linked list of the columns at which it changes. The list lives in a
// table by column, and a two-level bit set finds the breakpoint before any column. Column 0 always is one.
import { BREAKPOINT_BITS, BREAKPOINT_GROUPS, BREAKPOINTS } from './tables';

export function nextOf(x: i32): i32 {
  return load<i32>(usize(x) << 3, BREAKPOINTS);
}

export function setNext(x: i32, next: i32): void {
  store<i32>(usize(x) << 3, next, BREAKPOINTS);
}

/** From this breakpoint to the next. */
export function countOf(x: i32): i32 {
  return load<i32>(usize(x) << 3, BREAKPOINTS + 4);
}

export function setCount(x: i32, count: i32): void {
  store<i32>(usize(x) << 3, count, BREAKPOINTS + 4);
}

function wordOf(set: usize, member: i32): usize {
  return set + (usize(member >> 6) << 3);
}

function bitOf(member: i32): u64 {
  return u64(1) << u64(member);
}

function highestBit(word: u64): i32 {
  return 63 - i32(clz(word));
}

export function isBreakpoint(x: i32): bool {
  return (load<u64>(wordOf(BREAKPOINT_BITS, x)) & bitOf(x)) !== 0;
}

export function breakpointBefore(x: i32): i32 {
  let word = x >> 6;
  let below = load<u64>(wordOf(BREAKPOINT_BITS, x)) & (bitOf(x) - 1);
  if (below === 0) {
    let group = word >> 6;
    let used = load<u64>(wordOf(BREAKPOINT_GROUPS, word)) & (bitOf(word) - 1);
    while (used === 0) used = load<u64>(wordOf(BREAKPOINT_GROUPS, --group << 6));
    word = (group << 6) + highestBit(used);
    below = load<u64>(wordOf(BREAKPOINT_BITS, word << 6));
  }
  return (word << 6) + highestBit(below);
}

/** The new breakpoint takes over the count of the one before it. */
export function link(previous: i32, x: i32): void {
  store<u64>(usize(x) << 3, load<u64>(usize(previous) << 3, BREAKPOINTS), BREAKPOINTS);
  setNext(previous, x);
  const word = wordOf(BREAKPOINT_BITS, x);
  const group = wordOf(BREAKPOINT_GROUPS, x >> 6);
  store<u64>(word, load<u64>(word) | bitOf(x));
  store<u64>(group, load<u64>(group) | bitOf(x >> 6));
}

export function unlink(previous: i32, x: i32): void {
  setNext(previous, nextOf(x));
  const word = wordOf(BREAKPOINT_BITS, x);
  const group = wordOf(BREAKPOINT_GROUPS, x >> 6);
  const rest = load<u64>(word) & ~bitOf(x);
  store<u64>(word, rest);
  store<u64>(group, load<u64>(group) & ~(u64(rest === 0) << u64(x >> 6)));
}
