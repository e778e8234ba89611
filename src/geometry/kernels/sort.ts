import { copyEdge, EDGE, keyOf, levelOf, measureRange } from './edges';
import { DIGIT_STARTS, intAt, MAX_DIGIT_BITS, RESULTS, setInt } from './tables';

const FEW_RECORDS: i32 = 24;

/** A stable radix sort by the first one or two fields. `spare` has room for as many records. */
export function sortRecords(records: usize, count: i32, keys: i32, spare: usize): void {
  const bytes = EDGE * count;
  if (count <= FEW_RECORDS) return insertionSort(records, records + bytes, keys);
  measureRange(records, records + bytes);
  // A wide digit saves a pass, and pays once there is a record for every few of its values.
  const widest = min(max(34 - clz(count), 8), MAX_DIGIT_BITS);
  let from = records;
  for (let field = keys - 1; field >= 0; field--) {
    const lowest = intAt(RESULTS, field);
    const span = u32(intAt(RESULTS, 4 + field) - lowest);
    const bits = 32 - i32(clz(span));
    const passes = (bits + widest - 1) / widest;
    for (let pass = 0; pass < passes; pass++) {
      const width = (bits + passes - 1) / passes;
      const to = from === records ? spare : records;
      findStarts(
        from + 4 * field,
        bytes,
        lowest,
        pass * width,
        width,
        i32(min<u32>(span >> (pass * width), (1 << width) - 1)),
      );
      scatter(from, bytes, field, lowest, pass * width, width, to);
      from = to;
    }
  }
  if (from !== records) memory.copy(records, from, bytes);
}

function digitOf(key: usize, lowest: i32, shift: i32, mask: i32): i32 {
  return ((load<i32>(key) - lowest) >>> shift) & mask;
}

function findStarts(keys: usize, bytes: usize, lowest: i32, shift: i32, width: i32, lastDigit: i32): void {
  const mask = (1 << width) - 1;
  memory.fill(DIGIT_STARTS, 0, 4 * (lastDigit + 1));
  for (let key = keys; key < keys + bytes; key += EDGE) {
    const digit = digitOf(key, lowest, shift, mask);
    setInt(DIGIT_STARTS, digit, intAt(DIGIT_STARTS, digit) + i32(EDGE));
  }
  for (let digit = 0, sum = 0; digit <= lastDigit; digit++) {
    const size = intAt(DIGIT_STARTS, digit);
    setInt(DIGIT_STARTS, digit, sum);
    sum += size;
  }
}

function scatter(from: usize, bytes: usize, field: i32, lowest: i32, shift: i32, width: i32, to: usize): void {
  const mask = (1 << width) - 1;
  for (let record = from; record < from + bytes; record += EDGE) {
    const digit = digitOf(record + 4 * field, lowest, shift, mask);
    const offset = intAt(DIGIT_STARTS, digit);
    setInt(DIGIT_STARTS, digit, offset + i32(EDGE));
    copyEdge(to + offset, record);
  }
}

function insertionSort(first: usize, stop: usize, keys: i32): void {
  for (let next = first + EDGE; next < stop; next += EDGE) {
    const record = v128.load(next);
    const key = sortKey(next, keys);
    let gap = next;
    for (; gap > first && sortKey(gap - EDGE, keys) > key; gap -= EDGE) copyEdge(gap, gap - EDGE);
    v128.store(gap, record);
  }
}

function sortKey(record: usize, keys: i32): i64 {
  return keys === 2 ? keyOf(record) : i64(levelOf(record));
}
