// A set of columns: a bit for each, and behind these a bit for each word of them that is not 0.
import { COLUMNS } from '../tables';

const SECOND_LEVEL: usize = COLUMNS >> 3;

function wordOf(set: usize, member: i32): usize {
  return set + ((usize(member) >> 3) & ~7);
}

function groupOf(set: usize, member: i32): usize {
  return set + SECOND_LEVEL + ((usize(member) >> 9) & ~7);
}

function bitOf(member: i32): u64 {
  return u64(1) << u64(u32(member));
}

function highestBit(word: u64): i32 {
  return i32(clz(word)) ^ 63;
}

/** Without a branch, since whether a column comes or goes depends on the data. `flip` is 0 or 1. */
export function flipMember(set: usize, x: i32, flip: i32): void {
  const before = load<u64>(wordOf(set, x));
  const word = before ^ (u64(u32(flip)) << u64(u32(x)));
  store<u64>(wordOf(set, x), word);
  const group = groupOf(set, x);
  store<u64>(group, load<u64>(group) ^ (u64(u32(before === 0) ^ u32(word === 0)) << u64(u32(x) >> 6)));
}

export function isMember(set: usize, x: i32): i32 {
  return i32(load<u64>(wordOf(set, x)) >> u64(u32(x))) & 1;
}

/** The greatest member below x. There must be one. */
export function memberBefore(set: usize, x: i32): i32 {
  let word = load<u64>(wordOf(set, x)) & (bitOf(x) - 1);
  if (word === 0) {
    let used = load<u64>(groupOf(set, x)) & (bitOf(x >> 6) - 1);
    while (used === 0) used = load<u64>(groupOf(set, (x -= 4096)));
    x = (x & ~4095) | (highestBit(used) << 6);
    word = load<u64>(set + (usize(x) >> 3));
  }
  return (x & ~63) | highestBit(word);
}

/** The least member above x. There must be one. */
export function memberAfter(set: usize, x: i32): i32 {
  let word = load<u64>(wordOf(set, x)) & (~u64(1) << u64(u32(x)));
  if (word === 0) {
    let used = load<u64>(groupOf(set, x)) & (~u64(1) << u64(u32(x) >> 6));
    while (used === 0) used = load<u64>(groupOf(set, (x += 4096)));
    x = (x & ~4095) | (i32(ctz(used)) << 6);
    word = load<u64>(set + (usize(x) >> 3));
  }
  return (x & ~63) | i32(ctz(word));
}

/** The greatest member of a set that holds column 0. */
export function lastMember(set: usize): i32 {
  return memberBefore(set, COLUMNS - 1);
}

/** Column 0 ends each search downwards. */
export function addFirstColumn(set: usize): void {
  flipMember(set, 0, 1 - isMember(set, 0));
}
