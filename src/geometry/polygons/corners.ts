import { walkJunctions } from './junctions';
import { looseColumns } from './loose-columns';
import { outlineOf } from './outline';
import { splitAtTouches } from './touches';
import type { Region } from '../region/region';

/** The turn is in degrees, and positive at a convex corner. */
type Visit = (x: number, y: number, turn: number) => void;

/** From one direction to another, -180 to 180. Multiples of 45 are exact. */
export function degreesBetween(ax: number, ay: number, bx: number, by: number): number {
  return Math.round((Math.atan2(ax * by - ay * bx + 0, ax * bx + ay * by) * 180e10) / Math.PI) / 1e10;
}

/** Where parts meet in a point and corners join, the outline passes from one to the next, so its corners are concave. */
export function forEachCorner(source: Region, cornersJoin: boolean, visit: Visit): void {
  const region = splitAtTouches(source);
  const { flat } = region;
  const { verticals, links } = outlineOf(region);
  for (let end = 0; end < links.length; end++) {
    const [x, at] = [verticals[4 * (end >> 1)], 4 * links[end]];
    const starts = flat[at + 1] === x;
    const next = starts ? at - 4 : at + 4;
    const kisses =
      cornersJoin && next >= 0 && next < flat.length && flat[next] === flat[at] && flat[next + (starts ? 2 : 1)] === x;
    visit(x, flat[at], starts === verticals[4 * (end >> 1) + 3] > 0 && !kisses ? 90 : -90);
  }
  walkJunctions(looseColumns(region).ends, {
    cornersJoin,
    corner(x, y, from, to) {
      if (from.dx !== to.dx || from.dy !== to.dy) visit(x, y, degreesBetween(from.dx, from.dy, to.dx, to.dy));
    },
  });
}
