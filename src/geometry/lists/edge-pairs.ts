export const PAIR_SIZE = 8;

/** Pairs of edges between grid points, in no order. */
export interface EdgePairs {
  /** x1, y1, x2, y2 of the first edge, then of the second. Each has its layer's material on the left. */
  coordinates: Int32Array;
  /** 1 for a pair whose edges could as well be swapped. */
  symmetric: Uint8Array;
}

export const NO_PAIRS: EdgePairs = { coordinates: new Int32Array(0), symmetric: new Uint8Array(0) };
