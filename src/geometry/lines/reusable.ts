/** Longer arrays are worth their allocation, and would hold on to much memory. */
const MOST_KEPT = 1 << 19;

/**
 * Gives an array of at least the length that is asked for. It is not cleared, and holds until the next call. Most
 * sweeps are over a few edges, and new typed arrays would cost more than they do.
 */
export function reusable<Items extends { length: number }>(
  make: new (length: number) => Items,
): (length: number) => Items {
  let kept = new make(0);
  return (length) => {
    if (length > MOST_KEPT) return new make(length);
    if (length > kept.length) kept = new make(Math.min(2 * length + 256, MOST_KEPT));
    return kept;
  };
}
