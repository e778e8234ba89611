import { shiftFor } from '../quads/columns';
import { withKernels } from '../quads/workspace';
import type { Polygons } from './polygons';
import { boundsOf, looseCountOf, type Region } from '../region/region';

/** A polygon shares a point with a region, shares area with it, or has area outside it. */
export const MEETINGS = { touches: 0, overlaps: 1, sticksOut: 2 } as const;
export type Meeting = keyof typeof MEETINGS;

/** Sets the flags of the polygons that meet the region so. False, with none set, for what the fast sweeps cannot take. */
export function flagUpright(polygons: Polygons, other: Region, how: Meeting, flags: Uint8Array): boolean {
  const { region, labels } = polygons;
  if (region.isEmpty || other.isEmpty || looseCountOf(region) + looseCountOf(other) > 0) return false;
  const [a, b] = [boundsOf(region), boundsOf(other)];
  const shift = shiftFor(Math.min(a.x1, b.x1), Math.max(a.x2, b.x2));
  if (shift === undefined) return false;
  withKernels((space, kernels) => {
    const [own, others, found] = [
      space.addressOf(region.flat),
      space.addressOf(other.flat),
      space.addressOfFlags(flags),
    ];
    const lists = [own, own + region.flat.byteLength, space.addressOf(labels), others, others + other.flat.byteLength];
    const result = space.flagsAt(found, flags.length);
    kernels.flagFromPolygons(...lists, shift, MEETINGS[how], found);
    if (result.includes(0)) kernels.flagFromRegion(...lists, shift, MEETINGS[how], found);
    for (let polygon = 0; polygon < flags.length; polygon++) flags[polygon] = result[polygon] === 0 ? 0 : 1;
  });
  return true;
}
