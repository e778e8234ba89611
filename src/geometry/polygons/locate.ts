import type { Bounds } from '../bounds';
import { BoxIndex } from '../box-index';
import { bottomOfRecord, SPAN_SIZE, topOfRecord, X1, X2 } from '../lines/span-list';
import { EdgeFinder } from './edge-finder';
import { compareAt, heightAt } from '../lines/line';
import { boundsOf, EMPTY_REGION, recordsOf, type Region, remembered } from '../region/region';

/** How far off an edge a computed point may lie and still be on it. */
const ON_EDGE = 1e-5;
const BESIDE_COLUMN = 1e-7;
const FIRST_DEPTH = 256;

/** Finds the edges that are not vertical, by their number in the region. */
class RegionIndex {
  private readonly flat: EdgeFinder;
  private readonly loose?: BoxIndex;
  private readonly firstLoose: number;

  constructor(region: Region) {
    const records = recordsOf(region);
    this.flat = new EdgeFinder(region.flat, EMPTY_REGION.flat, []);
    this.loose = records.length === 0 ? undefined : new BoxIndex(boxesOf(records));
    this.firstLoose = region.flat.length >> 2;
  }

  /** Those whose box touches the window, and maybe some that are less than 1 away. In no fixed order. */
  search(window: Bounds): number[] {
    const found = this.flat.search(window);
    if (this.loose) for (const span of this.loose.search(window)) found.push(this.firstLoose + span);
    return found;
  }
}

export const indexOf = remembered((region: Region) => new RegionIndex(region));

const inRange = (y: number): number => Math.min(Math.max(y, -(2 ** 31)), 2 ** 31 - 1);

/** Heights are rounded, so a box reaches a little further up and down. */
function boxesOf(records: Float64Array): Int32Array {
  const boxes = new Int32Array((4 * records.length) / SPAN_SIZE);
  for (let at = 0, to = 0; at < records.length; at += SPAN_SIZE, to += 4) {
    boxes[to] = Math.floor(records[at + X1]);
    boxes[to + 1] = inRange(Math.floor(bottomOfRecord(records, at) - ON_EDGE));
    boxes[to + 2] = Math.ceil(records[at + X2]);
    boxes[to + 3] = inRange(Math.ceil(topOfRecord(records, at) + ON_EDGE));
  }
  return boxes;
}

interface Hit {
  edge: number;
  y: number;
  sign: number;
  /** How fast the edge rises towards the ray. */
  lean: number;
}

/** The first edge that a ray meets which starts at (x, y) and runs down just right (1) or left (-1) of x. */
export function edgeBelow(region: Region, x: number, y: number, side: 1 | -1): Hit | undefined {
  const bottom = boundsOf(region).y1;
  for (let depth = FIRST_DEPTH; ; depth *= 8) {
    let best: Hit | undefined;
    for (const edge of indexOf(region).search({ x1: x, y1: y - depth, x2: x, y2: y })) {
      const hit = hitOn(region, edge, x, side);
      if (hit && hit.y <= y && (!best || isAbove(region, hit, best, x))) best = hit;
    }
    if ((best && best.y > y - depth + ON_EDGE) || y - depth < bottom) return best;
  }
}

/** A hair before the tip where two edges end, only their exact lines tell them apart. */
function isAbove(region: Region, a: Hit, b: Hit, x: number): boolean {
  if (Math.abs(a.y - b.y) >= ON_EDGE) return a.y > b.y;
  return (compareAt(region.span(a.edge).line, region.span(b.edge).line, x) || a.lean - b.lean) > 0;
}

function hitOn(region: Region, edge: number, x: number, side: number): Hit | undefined {
  const { flat } = region;
  const at = 4 * edge;
  if (at < flat.length) {
    return x === flat[side > 0 ? at + 2 : at + 1] ? undefined : { edge, y: flat[at], sign: flat[at + 3], lean: 0 };
  }
  const { line, x1, x2, sign } = region.span(edge);
  if (side > 0 ? x < x1 || x >= x2 : x <= x1 || x > x2) return undefined;
  return { edge, y: heightAt(line, x), sign, lean: (side * line.rise) / line.run };
}

/** An edge of the polygon that holds the point, outline included, or -1. */
export function edgeAround(region: Region, x: number, y: number): number {
  if (region.isEmpty) return -1;
  // A crossing with a vertical edge is computed to lie a hair beside it.
  const column = Math.abs(x - Math.round(x)) < BESIDE_COLUMN ? Math.round(x) : x;
  for (const side of [1, -1] as const) {
    const hit = edgeBelow(region, column, y + ON_EDGE, side);
    if (hit && (hit.sign > 0 || hit.y >= y - ON_EDGE)) return hit.edge;
  }
  return -1;
}

/** An edge with material above it, below the lowest point of a hole. */
export function edgeUnderHole(region: Region, x: number, y: number): number {
  return edgeBelow(region, x, y - ON_EDGE, 1)?.edge ?? -1;
}
