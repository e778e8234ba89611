/** Shapes under the top cell, each placement counted. */
export const MAX_FLAT_SHAPES = 1e11;
