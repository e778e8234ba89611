import type { Bounds } from '../bounds';
import { BoxIndex } from '../box-index';
import { QuadList } from '../quads/quad-list';

/** Building an index costs about as much as looking at each edge this many times. */
const INDEX_COST = 24;

/** Finds edges by window. For a few searches it scans bands of the sorted lists; for many it builds an index. */
export class EdgeFinder {
  private index?: BoxIndex;
  private budget: number;

  /** Edge numbers count through the three lists in turn. */
  constructor(
    private readonly horizontal: Int32Array,
    private readonly vertical: Int32Array,
    private readonly loose: readonly Bounds[],
  ) {
    this.budget = INDEX_COST * (((horizontal.length + vertical.length) >> 2) + loose.length);
  }

  /** The edges whose box touches the window, and maybe some that are less than 1 away. In no fixed order. */
  search(window: Bounds): number[] {
    if (this.budget < 0) return (this.index ??= this.buildIndex()).search(window);
    const { horizontal, vertical, loose } = this;
    const { x1, y1, x2, y2 } = window;
    const found: number[] = [];
    this.budget -= scanBand(horizontal, y1, y2, x1, x2, 0, found);
    this.budget -= scanBand(vertical, x1, x2, y1, y2, horizontal.length, found) + 4 * loose.length;
    for (let i = 0; i < loose.length; i++) {
      const box = loose[i];
      if (box.x1 > x2 + 0.5 || box.x2 < x1 - 0.5 || box.y1 > y2 + 0.5 || box.y2 < y1 - 0.5) continue;
      found.push(((horizontal.length + vertical.length) >> 2) + i);
    }
    return found;
  }

  private buildIndex(): BoxIndex {
    const { horizontal: h, vertical: v, loose } = this;
    const boxes = new QuadList(((h.length + v.length) >> 2) + loose.length);
    for (let at = 0; at < h.length; at += 4) boxes.push(h[at + 1], h[at], h[at + 2], h[at]);
    for (let at = 0; at < v.length; at += 4) boxes.push(v[at], v[at + 1], v[at], v[at + 2]);
    for (const { x1, y1, x2, y2 } of loose) {
      boxes.push(Math.floor(x1), Math.floor(y1), Math.ceil(x2), Math.ceil(y2));
    }
    return new BoxIndex(boxes.view());
  }
}

/** Returns how many edges it looked at. */
function scanBand(
  edges: Int32Array,
  low: number,
  high: number,
  from: number,
  to: number,
  base: number,
  found: number[],
): number {
  let first = 0;
  for (let end = edges.length >> 2; first < end;) {
    const middle = (first + end) >> 1;
    if (edges[4 * middle] < low) first = middle + 1;
    else end = middle;
  }
  let at = 4 * first;
  for (; at < edges.length && edges[at] <= high; at += 4) {
    if (edges[at + 1] <= to && edges[at + 2] >= from) found.push((base + at) >> 2);
  }
  return (at >> 2) - first;
}
