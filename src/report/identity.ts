import type { Box } from '../findings/model';

/** Far finer than any database unit, and coarse enough to hide the rounding of a transform. */
export const inSteps = (length: number): number => Math.round(length * 1e6);

/** A rule's violation at a place in a cell, as a key. It is the same wherever the cell is placed. */
export function identityOf(rule: string, cell: string, [x1, y1, x2, y2]: Box): string {
  return `${rule}\0${cell}\0${inSteps(x1)} ${inSteps(y1)} ${inSteps(x2)} ${inSteps(y2)}`;
}
