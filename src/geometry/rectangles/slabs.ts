import { column, sortedOrder } from '../sorted-order';

/** Small enough for all that a sweep builds over a slab to stay in the processor's cache. */
export const SLAB_SIZE = 4096;

/** The boxes that a sweep line meets in one stretch of its way, by their left sides and then as they were given. */
export interface Slab {
  boxes: Int32Array;
  /** The index that each had in the input. */
  ids: Int32Array;
  /** So many of the first boxes reach in from earlier slabs. The others start here. */
  carried: number;
  /** Where the next slab starts. */
  end: number;
}

/**
 * Cuts a sweep from left to right into slabs. At least as many boxes start in each as are carried into it, so the slabs
 * hold about twice the input at most, and no bound suffers.
 */
export function* slabsOf(boxes: Int32Array, leastSize: number): Generator<Slab> {
  const order = sortedOrder(column(boxes, 4, 0));
  let carriedIds: Int32Array = new Int32Array(0);
  for (let start = 0; start < order.length;) {
    const own = order.subarray(start, start + Math.max(leastSize, carriedIds.length));
    start += own.length;
    const ids = new Int32Array(carriedIds.length + own.length);
    ids.set(carriedIds);
    ids.set(own, carriedIds.length);
    const end = start < order.length ? boxes[4 * order[start]] : Infinity;
    const slab = { boxes: gatherBoxes(boxes, ids), ids, carried: carriedIds.length, end };
    carriedIds = reachingOn(slab);
    yield slab;
  }
}

function gatherBoxes(boxes: Int32Array, ids: Int32Array): Int32Array {
  const gathered = new Int32Array(4 * ids.length);
  for (let i = 0; i < ids.length; i++) {
    const from = 4 * ids[i];
    gathered[4 * i] = boxes[from];
    gathered[4 * i + 1] = boxes[from + 1];
    gathered[4 * i + 2] = boxes[from + 2];
    gathered[4 * i + 3] = boxes[from + 3];
  }
  return gathered;
}

function reachingOn({ boxes, ids, end }: Slab): Int32Array {
  const reaching = new Int32Array(ids.length);
  let count = 0;
  for (let i = 0; i < ids.length; i++) if (boxes[4 * i + 2] >= end) reaching[count++] = ids[i];
  return reaching.subarray(0, count);
}
