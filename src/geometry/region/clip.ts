import { type Bounds, encloses } from '../bounds';
import { FILLS } from './fill';
import { sweepFlat } from './flat-sweep';
import { combine } from './merge';
import { QuadList } from '../quads/quad-list';
import { boundsOf, boxRegion, EMPTY_REGION, looseCountOf, Region } from './region';
import { sortQuads } from '../quads/sort-quads';
import { Soup } from './soup';
import { copyOf } from '../quads/workspace';

const output = new QuadList(1024);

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

/** Needs no sweep but over the edges below and above the window. `side` is -1 for the complement. */
function clipFlat(flat: Int32Array, window: Bounds, side: number): Region {
  let first = 0;
  while (first < flat.length && flat[first] <= window.y1) first += 4;
  let end = flat.length;
  while (end > first && flat[end - 4] >= window.y2) end -= 4;
  output.length = 0;
  addBorder(flat.subarray(0, first), window, window.y1, 1, side);
  addBetween(flat.subarray(first, end), window.x1, window.x2, side);
  addBorder(flat.subarray(end), window, window.y2, -1, side);
  return new Region(copyOf(output.view()));
}

function addBetween(flat: Int32Array, left: number, right: number, side: number): void {
  for (let at = 0; at < flat.length; at += 4) {
    const x1 = flat[at + 1] < left ? left : flat[at + 1];
    const x2 = flat[at + 2] > right ? right : flat[at + 2];
    if (x1 < x2) output.push(flat[at], x1, x2, Math.imul(flat[at + 3], side));
  }
}

/** The sum of the edges beyond a border says where material meets it. */
function addBorder(beyond: Int32Array, { x1, x2 }: Bounds, y: number, sign: number, side: number): void {
  const band = new Soup({ x1, y1: 0, x2, y2: 1 });
  if (side < 0) band.addBox(x1, 0, x2, 1);
  for (let at = 0; at < beyond.length; at += 4) {
    band.addFlat(0, beyond[at + 1], beyond[at + 2], beyond[at + 3] * sign * side);
    band.addFlat(1, beyond[at + 1], beyond[at + 2], -beyond[at + 3] * sign * side);
  }
  const sum = sweepFlat(sortQuads(band.flat.view(), 2), FILLS.positive);
  for (let at = 0; at < sum.length / 2; at += 4) output.push(y, sum[at + 1], sum[at + 2], sign);
}
