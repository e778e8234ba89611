// The bits of a 32-bit word.

export function bitCount(word: number): number {
  word -= (word >>> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The place of the lowest one that is set. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}
