import { edgesOf } from '../edges/edge-set';
import { FILLS } from '../region/fill';
import { interleave, sweepFlat } from '../region/flat-sweep';
import { combine } from '../region/merge';
import { bandAround } from './offset';
import { polygonsOf } from '../region/polygons';
import { QuadList } from '../quads/quad-list';
import { Region } from '../region/region';

/** Grown by a whole distance, or shrunk where it is negative. Corners stay sharp, but acute ones are cut off. */
export function size(region: Region, by: number): Region {
  if (by === 0 || region.isEmpty) return region;
  if (region.loose.length > 0) return sizeWithSlants(region, by);
  // Sizing by a square is sizing along one axis, then along the other.
  return transposed(sizeUpright(transposed(sizeUpright(region, by)), by));
}

/** Only the polygons that have a slanted edge take the slow way. */
function sizeWithSlants(region: Region, by: number): Region {
  const polygons = polygonsOf(region);
  const hasSlant = new Uint8Array(polygons.count);
  for (const polygon of polygons.labels.subarray(polygons.region.flat.length >> 2)) hasSlant[polygon] = 1;
  const [slanted, upright] = [hasSlant, hasSlant.map((flag) => 1 - flag)].map((flags) => polygons.select(flags));
  return combine(combine(slanted, bandAround(slanted, by), by > 0 ? 'or' : 'not'), size(upright, by), 'or');
}

/** How far along either axis a region matters to what `size` makes of a point. */
export function sizeReach(by: number): number {
  return Math.ceil(Math.SQRT2 * Math.abs(by)) + 3;
}

function transposed(region: Region): Region {
  return new Region(edgesOf(region).vertical);
}

const [bottoms, tops] = [new QuadList(1024), new QuadList(1024)];

function sizeUpright({ flat }: Region, by: number): Region {
  bottoms.length = tops.length = 0;
  for (let at = 0; at < flat.length; at += 4) {
    if (flat[at + 3] > 0) bottoms.push(flat[at] - by, flat[at + 1], flat[at + 2], 1);
    else tops.push(flat[at] + by, flat[at + 1], flat[at + 2], -1);
  }
  return new Region(sweepFlat(interleave(bottoms.view(), tops.view(), 1), FILLS.positive));
}
