// The cell that has to change, and its part in a violation.
import { windingNumber } from '../../geometry/point-in-polygon';
import type { Box, Finding, PageData, Side } from '../../page/data';
import type { LoadedLayout } from './load';
import { edgesOf, type SeenShape, shapesIn } from './probe';
import { boxesTouch, boxOfPoints, centreOf } from './view';

export const isOwners = ({ placement }: Side, { owner }: Finding): boolean => placement === owner.placement;

/** The number of cells from the top down to the owner, both included. */
export function depthOfOwner({ owner }: Finding, { placements }: PageData): number {
  let depth = 0;
  for (let at = owner.placement; at !== undefined; at = placements[at].parent) depth++;
  return depth;
}

/** Whether shapes of the owner and of lower cells make it together. */
export function isShared(finding: Finding): boolean {
  return new Set(finding.sides.map((side) => isOwners(side, finding))).size > 1;
}

/** A bent wire may have the window in its extent and still pass far from it. */
function reaches({ outline }: SeenShape, window: Box): boolean {
  const touches = (edge: Box): boolean => boxesTouch(boxOfPoints(edge), window);
  return windingNumber(outline, ...centreOf(window)) !== 0 || [...edgesOf(outline)].some(touches);
}

/** The owner's shapes at a marker that it shares with lower cells. The picture would merge them with those cells' shapes. */
export function ownersShapes(finding: Finding, data: PageData, layout: LoadedLayout | undefined): SeenShape[] {
  if (!layout || !isShared(finding)) return [];
  const layers = finding.sides.filter((side) => isOwners(side, finding)).map(({ layer }) => layer);
  const [[x1, y1, x2, y2], near] = [finding.bbox, data.dbu / 2];
  const window: Box = [x1 - near, y1 - near, x2 + near, y2 + near];
  return shapesIn(layout, window, (index) => layers.includes(data.layers[index].layer)).filter(
    (shape) => shape.path.at(-1) === finding.owner.cell && reaches(shape, window),
  );
}
