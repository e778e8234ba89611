import { reusable } from './reusable';

/** So many records are sorted faster by inserting them. */
const FEW = 12;

const [itemsFor, bucketsFor, startsFor] = [reusable(Int32Array), reusable(Int32Array), reusable(Int32Array)];

/**
 * Writes to `order` the numbers of `count` records of `width` finite doubles, sorted field by field. Stable. It deals
 * them into as many buckets as there are records, and crowded buckets again, which takes linear time on real data.
 */
export function sortRecords(records: Float64Array, width: number, count: number, order: Int32Array): Int32Array {
  for (let i = 0; i < count; i++) order[i] = i;
  const crowded = count > FEW ? [0, count, 0] : [];
  while (crowded.length > 0) {
    const field = crowded.pop() as number;
    const end = crowded.pop() as number;
    const first = crowded.pop() as number;
    const isSpread = deal(records, width, field, order, first, end, crowded);
    if (!isSpread && field + 1 < width) crowded.push(first, end, field + 1);
  }
  insertEach(records, width, count, order);
  return order;
}

/** Orders a stretch roughly by one field, and notes its crowded buckets. False if that field is the same in all. */
function deal(
  records: Float64Array,
  width: number,
  field: number,
  order: Int32Array,
  first: number,
  end: number,
  crowded: number[],
): boolean {
  const count = end - first;
  const items = itemsFor(count);
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < count; i++) {
    const key = records[width * (items[i] = order[first + i]) + field];
    if (key < least) least = key;
    if (key > most) most = key;
  }
  if (!(least < most)) return false;
  if (most - least === Infinity) throw new RangeError('A coordinate is not finite.');
  const buckets = bucketsFor(count);
  const starts = startsFor(count).fill(0, 0, count);
  for (let i = 0; i < count; i++) {
    starts[(buckets[i] = (((records[width * items[i] + field] - least) / (most - least)) * (count - 1)) | 0)]++;
  }
  for (let bucket = 0, start = first; bucket < count; bucket++) {
    const size = starts[bucket];
    if (size > FEW) crowded.push(start, start + size, field);
    starts[bucket] = start;
    start += size;
  }
  for (let i = 0; i < count; i++) order[starts[buckets[i]]++] = items[i];
  return true;
}

function insertEach(records: Float64Array, width: number, count: number, order: Int32Array): void {
  for (let i = 1; i < count; i++) {
    const item = order[i];
    let at = i;
    for (; at > 0 && precedes(records, width * item, width * order[at - 1], width); at--) order[at] = order[at - 1];
    order[at] = item;
  }
}

function precedes(records: Float64Array, a: number, b: number, width: number): boolean {
  for (const last = a + width - 1; a < last && records[a] === records[b]; a++) b++;
  return records[a] < records[b];
}
