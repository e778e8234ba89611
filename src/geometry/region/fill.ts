/** Says which winding counts are material: bit 0 stands for all negative counts, bit n + 1 for the count n. */
export type Fill = number;

const only = (count: number): Fill => 2 << count;

/** For `and`, `not` and `xor`, the first layer counts 1 and the second 2. */
export const FILLS = {
  positive: ~3,
  negative: 1,
  nonzero: ~only(0),
  or: ~3,
  and: only(3),
  not: only(1),
  xor: only(1) | only(2),
} as const;

/** A fill tells counts apart up to 30. */
export const atLeast = (count: number): Fill => -only(count) | 0;

/** The weight of a mask's edges, far above any count. */
export const MASK_WEIGHT = 1 << 28;

/** Not a choice of counts: it keeps the count itself under a mask, and nothing elsewhere. */
export const COUNT_UNDER_MASK: Fill = 0;

export function fillOf(fill: Fill, count: number): number {
  if (fill === 0) return count > MASK_WEIGHT >> 1 ? count - MASK_WEIGHT : 0;
  return (fill >> (count < 0 ? 0 : count > 30 ? 31 : count + 1)) & 1;
}
