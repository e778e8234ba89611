const MAX_DIGIT_BITS = 11;

/** The indices of `keys` by ascending key, equal keys in the order given. A radix sort over the bits in use. */
export function sortedOrder(keys: Int32Array): Int32Array {
  const count = keys.length;
  let order = new Int32Array(count);
  let least = keys[0];
  let most = keys[0];
  for (let i = 0; i < count; i++) {
    order[i] = i;
    if (keys[i] < least) least = keys[i];
    if (keys[i] > most) most = keys[i];
  }
  if (least === most) return order;

  const bits = 32 - Math.clz32(most - least);
  const passes = Math.ceil(bits / Math.min(MAX_DIGIT_BITS, 34 - Math.clz32(count)));
  const digitBits = Math.ceil(bits / passes);
  const starts = new Int32Array(1 << digitBits);
  const mask = starts.length - 1;
  let offsets = new Int32Array(count);
  let nextOffsets = new Int32Array(count);
  let nextOrder = new Int32Array(count);
  for (let i = 0; i < count; i++) offsets[i] = keys[i] - least;

  for (let shift = 0; shift < bits; shift += digitBits) {
    starts.fill(0);
    for (let i = 0; i < count; i++) starts[(offsets[i] >>> shift) & mask]++;
    countsToStarts(starts);
    for (let i = 0; i < count; i++) {
      const place = starts[(offsets[i] >>> shift) & mask]++;
      nextOffsets[place] = offsets[i];
      nextOrder[place] = order[i];
    }
    [offsets, nextOffsets] = [nextOffsets, offsets];
    [order, nextOrder] = [nextOrder, order];
  }
  return order;
}

/** Replaces each count by the sum of those before it. */
export function countsToStarts(counts: Int32Array): void {
  let sum = 0;
  for (let i = 0; i < counts.length; i++) {
    const count = counts[i];
    counts[i] = sum;
    sum += count;
  }
}

/** One field of records that are `stride` numbers long. */
export function column(records: Int32Array, stride: number, field: number): Int32Array {
  const values = new Int32Array(records.length / stride);
  for (let i = 0; i < values.length; i++) values[i] = records[i * stride + field];
  return values;
}

/** `values[order[0]]`, `values[order[1]]` and so on. */
export function gather(values: Int32Array, order: Int32Array): Int32Array {
  const gathered = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) gathered[i] = values[order[i]];
  return gathered;
}

/** The first index from `start` up to `end` whose value is greater than `value`, or `end`. */
export function firstAbove(sorted: Int32Array, value: number, start = 0, end = sorted.length): number {
  if (start >= end) return end;
  for (let length = end - start; length > 1; length -= length >> 1) {
    // Arithmetic in place of a branch that no processor can predict.
    start += (length >> 1) & -Number(sorted[start + (length >> 1) - 1] <= value);
  }
  return sorted[start] <= value ? start + 1 : start;
}

/**
 * Sorts by a number for each item, and by `compare` where those are equal. For objects, that is several times as fast as
 * `compare` alone, which has to follow their pointers.
 */
export function sortedByKey<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => number,
  compare: (a: Item, b: Item) => number,
): Item[] {
  const keys = new Float64Array(items.length);
  const order = new Array<number>(items.length);
  for (let i = 0; i < items.length; i++) keys[(order[i] = i)] = keyOf(items[i]);
  order.sort((a, b) => (keys[a] < keys[b] ? -1 : keys[a] > keys[b] ? 1 : compare(items[a], items[b])));
  return order.map((i) => items[i]);
}
