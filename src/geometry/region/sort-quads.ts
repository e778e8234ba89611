const MAX_DIGIT_BITS = 17;
const INSERTION_SORT_LENGTH = 4 * 32;

const starts = new Int32Array(1 << MAX_DIGIT_BITS);
let spare = new Int32Array(1024);

/** Sorts records of four integers in place by their first `keys` fields. Stable; a radix sort. */
export function sortQuads(records: Int32Array, keys: 1 | 2): Int32Array {
  const length = records.length;
  if (length <= INSERTION_SORT_LENGTH) return insertionSort(records, keys);
  if (spare.length < length) spare = new Int32Array(length + (length >> 1));
  // A wide digit saves a pass, and pays once there is a record for every few of its values.
  const widest = Math.min(Math.max(32 - Math.clz32(length), 8), MAX_DIGIT_BITS);
  let from = records;
  let to: Int32Array = spare;
  for (let field = keys - 1; field >= 0; field--) {
    const [lowest, bits] = keyRange(records, field);
    const digitBits = Math.ceil(bits / Math.ceil(bits / widest));
    for (let shift = 0; shift < bits; shift += digitBits) {
      const mask = (1 << digitBits) - 1;
      findStarts(from, length, field, lowest, shift, mask);
      scatter(from, to, length, field, lowest, shift, mask);
      [from, to] = [to, from];
    }
  }
  if (from !== records) records.set(from.subarray(0, length));
  return records;
}

/** The lowest key, and the number of bits in which keys differ from it. */
function keyRange(records: Int32Array, field: number): [number, number] {
  let lowest = records[field];
  let highest = lowest;
  for (let at = field; at < records.length; at += 4) {
    const key = records[at];
    if (key < lowest) lowest = key;
    if (key > highest) highest = key;
  }
  return [lowest, 32 - Math.clz32(highest - lowest)];
}

function findStarts(from: Int32Array, length: number, field: number, low: number, shift: number, mask: number): void {
  starts.fill(0, 0, mask + 1);
  for (let at = field; at < length; at += 4) starts[((from[at] - low) >>> shift) & mask] += 4;
  for (let digit = 0, sum = 0; digit <= mask; digit++) {
    const size = starts[digit];
    starts[digit] = sum;
    sum += size;
  }
}

function scatter(
  from: Int32Array,
  to: Int32Array,
  length: number,
  field: number,
  low: number,
  shift: number,
  mask: number,
): void {
  for (let at = 0; at < length; at += 4) {
    const digit = ((from[at + field] - low) >>> shift) & mask;
    const target = starts[digit];
    starts[digit] = target + 4;
    to[target] = from[at];
    to[target + 1] = from[at + 1];
    to[target + 2] = from[at + 2];
    to[target + 3] = from[at + 3];
  }
}

function insertionSort(records: Int32Array, keys: 1 | 2): Int32Array {
  for (let at = 4; at < records.length; at += 4) {
    const a = records[at];
    const b = records[at + 1];
    const c = records[at + 2];
    const d = records[at + 3];
    let gap = at;
    for (
      ;
      gap > 0 && (records[gap - 4] > a || (keys === 2 && records[gap - 4] === a && records[gap - 3] > b));
      gap -= 4
    ) {
      for (let field = 0; field < 4; field++) records[gap + field] = records[gap + field - 4];
    }
    records[gap] = a;
    records[gap + 1] = b;
    records[gap + 2] = c;
    records[gap + 3] = d;
  }
  return records;
}
