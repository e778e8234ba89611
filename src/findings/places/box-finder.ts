import type { Box } from '../model';
import { KdTree } from '../../geometry/trees/kd-tree';

/** Less than any database unit, and more than the rounding of micrometres. */
export const TOLERANCE = 1e-7;

const clamp = (value: number): number => Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, value));

export function holds(outer: Box, inner: Box, slack = 0): boolean {
  const by = slack + TOLERANCE;
  return (
    inner[0] >= outer[0] - by && inner[1] >= outer[1] - by && inner[2] <= outer[2] + by && inner[3] <= outer[3] + by
  );
}

export function touch(a: Box, b: Box): boolean {
  return a[0] <= b[2] + TOLERANCE && b[0] <= a[2] + TOLERANCE && a[1] <= b[3] + TOLERANCE && b[1] <= a[3] + TOLERANCE;
}

/** Gives a search for the items whose boxes, in micrometres, touch a window. They come in their given order. */
export function boxFinder<Item>(
  items: readonly Item[],
  boxOf: (item: Item) => Box,
  dbu: number,
): (window: Box) => Item[] {
  const inUnits = (box: Box): Box => box.map((length) => clamp(Math.round(length / dbu))) as Box;
  const boxes = new Int32Array(4 * items.length);
  items.forEach((item, index) => boxes.set(inUnits(boxOf(item)), 4 * index));
  const tree = KdTree.ofBoxes(boxes);
  return (window) =>
    tree
      .search(...inUnits(window))
      .sort((a, b) => a - b)
      .map((index) => items[index]);
}
