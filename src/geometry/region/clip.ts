import { type Bounds, encloses } from '../bounds';
import { combine } from './merge';
import { QuadList } from '../quads/quad-list';
import { boundsOf, boxRegion, EMPTY_REGION, looseCountOf, Region } from './region';
import { Soup } from './soup';
import { intsFor, trimmed } from '../quads/workspace';

const borderEnds = new QuadList(1024);

export function clip(region: Region, window: Bounds): Region {
  if (region.isEmpty || encloses(window, boundsOf(region))) return region;
  if (window.x1 >= window.x2 || window.y1 >= window.y2) return EMPTY_REGION;
  if (looseCountOf(region) === 0) return clipFlat(region.flat, window, 1);
  const soup = new Soup(window);
  soup.addRegion(region);
  return soup.summed();
}

/** The window without the region. */
export function complement(region: Region, window: Bounds): Region {
  const whole = boxRegion(window);
  if (whole.isEmpty || looseCountOf(region) > 0) return combine(whole, region, 'not');
  return clipFlat(region.flat, window, -1);
}

/** Needs no sweep. `side` is -1 for the complement. */
function clipFlat(flat: Int32Array, window: Bounds, side: number): Region {
  let first = 0;
  while (first < flat.length && flat[first] <= window.y1) first += 4;
  let end = flat.length;
  while (end > first && flat[end - 4] >= window.y2) end -= 4;
  const edges = intsFor(flat.length + 8);
  let length = addBorder(flat.subarray(0, first), window, window.y1, 1, side, edges, 0);
  length = addBetween(flat.subarray(first, end), window.x1, window.x2, side, edges, length);
  length = addBorder(flat.subarray(end), window, window.y2, -1, side, edges, length);
  return new Region(trimmed(edges, length));
}

/** This and the next write from `length` on, and return the new length. */
function addBetween(
  flat: Int32Array,
  left: number,
  right: number,
  side: number,
  to: Int32Array,
  length: number,
): number {
  for (let at = 0; at < flat.length; at += 4) {
    const x1 = flat[at + 1] < left ? left : flat[at + 1];
    const x2 = flat[at + 2] > right ? right : flat[at + 2];
    if (x1 >= x2) continue;
    to[length] = flat[at];
    to[length + 1] = x1;
    to[length + 2] = x2;
    to[length + 3] = Math.imul(flat[at + 3], side);
    length += 4;
  }
  return length;
}

/** Material starts and stops along a border at each x where an odd number of the edges beyond it end. */
function addBorder(
  beyond: Int32Array,
  { x1, x2 }: Bounds,
  y: number,
  sign: number,
  side: number,
  to: Int32Array,
  length: number,
): number {
  const ends = borderEnds.room((beyond.length >> 1) + 4);
  let count = 0;
  if (side < 0) [ends[count++], ends[count++]] = [x1, x2];
  for (let at = 0; at < beyond.length; at += 4) {
    ends[count] = beyond[at + 1] < x1 ? x1 : beyond[at + 1] > x2 ? x2 : beyond[at + 1];
    ends[count + 1] = beyond[at + 2] < x1 ? x1 : beyond[at + 2] > x2 ? x2 : beyond[at + 2];
    const cancels = count >= 2 && ends[count - 2] === ends[count] && ends[count - 1] === ends[count + 1];
    count += cancels ? -2 : ends[count] < ends[count + 1] ? 2 : 0;
  }
  const sorted = ends.subarray(0, count).sort();
  for (let at = 0, start: number | undefined; at < count; at++) {
    if (sorted[at] === sorted[at + 1]) at++;
    else if (start === undefined) start = sorted[at];
    else {
      to[length++] = y;
      to[length++] = start;
      to[length++] = sorted[at];
      to[length++] = sign;
      start = undefined;
    }
  }
  return length;
}
