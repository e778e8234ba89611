/** Bytes. Only what is written to takes memory. */
const CAPACITY = 1 << 26;

let arena: ArrayBuffer | undefined;
/** Bytes handed out, or -1 outside `inArena`. */
let used = -1;

/**
 * While `work` runs, the arrays of regions, outlines and polygons are cut from one buffer that the next call uses
 * again. That spares the page faults and collections of fresh memory. Whatever outlives the call must be a copy.
 */
export function inArena<Result>(work: () => Result): Result {
  if (used >= 0) return work();
  used = 0;
  try {
    return work();
  } finally {
    used = -1;
  }
}

function reserve(bytes: number): number {
  if (used < 0 || used + bytes > CAPACITY) return -1;
  const offset = used;
  used += (bytes + 7) & ~7;
  return offset;
}

/** Not cleared. */
export function ints(length: number): Int32Array {
  const offset = reserve(4 * length);
  return offset < 0 ? new Int32Array(length) : new Int32Array((arena ??= new ArrayBuffer(CAPACITY)), offset, length);
}

/** Not cleared. */
export function doubles(length: number): Float64Array {
  const offset = reserve(8 * length);
  return offset < 0
    ? new Float64Array(length)
    : new Float64Array((arena ??= new ArrayBuffer(CAPACITY)), offset, length);
}

export function copyOf(values: Int32Array): Int32Array {
  const copy = ints(values.length);
  copy.set(values);
  return copy;
}
