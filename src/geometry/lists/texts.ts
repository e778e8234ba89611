export interface Texts {
  strings: string[];
  /** x, y of each. */
  points: Int32Array;
}

export const NO_TEXTS: Texts = { strings: [], points: new Int32Array(0) };
