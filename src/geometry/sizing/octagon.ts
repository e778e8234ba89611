import { edgesOf } from '../edges/edge-set';
import { combine } from '../region/merge';
import type { Region } from '../region/region';
import { snap } from '../lines/segment';
import { Soup } from '../region/soup';

/** Grown by a regular octagon whose upright sides are a whole distance from its middle. */
export function growByOctagon(region: Region, by: number): Region {
  // An octagon is a square grown by a diamond, and these are each two strokes.
  const chamfer = Math.round(by * (1 - Math.SQRT1_2));
  const straight = by - 2 * chamfer;
  const strokes = [
    [straight, 0],
    [0, straight],
    [chamfer, chamfer],
    [chamfer, -chamfer],
  ];
  return strokes.reduce((grown, [dx, dy]) => smear(grown, dx, dy), region);
}

/** All that the region covers when it is moved from -(dx, dy) to (dx, dy). Vertices are rounded to the grid. */
function smear(region: Region, dx: number, dy: number): Region {
  if (dx === 0 && dy === 0) return region;
  const soup = new Soup();
  for (const edge of edgesOf(region).segments()) {
    const [x1, y1, x2, y2] = [edge.x1, edge.y1, edge.x2, edge.y2].map((value) => Math.round(snap(value)));
    const turn = Math.sign((x2 - x1) * dy - (y2 - y1) * dx);
    if (turn !== 0) soup.addRing([x1 - dx, y1 - dy, x2 - dx, y2 - dy, x2 + dx, y2 + dy, x1 + dx, y1 + dy], turn);
  }
  return combine(region, soup.merged(), 'or');
}
