import type { Bounds } from '../../geometry/bounds';
import { PlacementField as Field } from '../model';
import { XX, XY, YX, YY } from './transform';

/** Sets `to` to the box around all copies of a placement, given that of its cell. It runs for each, so it allocates nothing. */
export function setPlacedExtent(to: Bounds, placements: Int32Array, at: number, { x1, y1, x2, y2 }: Bounds): void {
  const turn = placements[at + Field.orientation];
  const ax = XX[turn] * x1 + XY[turn] * y1 + placements[at + Field.x];
  const ay = YX[turn] * x1 + YY[turn] * y1 + placements[at + Field.y];
  const bx = XX[turn] * x2 + XY[turn] * y2 + placements[at + Field.x];
  const by = YX[turn] * x2 + YY[turn] * y2 + placements[at + Field.y];
  to.x1 = Math.min(ax, bx);
  to.y1 = Math.min(ay, by);
  to.x2 = Math.max(ax, bx);
  to.y2 = Math.max(ay, by);
  stretch(to, placements, at + Field.columnStepX, placements[at + Field.columns] - 1);
  stretch(to, placements, at + Field.rowStepX, placements[at + Field.rows] - 1);
}

/** `step` is where a step's x and y stand. */
function stretch(bounds: Bounds, placements: Int32Array, step: number, times: number): void {
  if (times === 0) return;
  const dx = times * placements[step];
  const dy = times * placements[step + 1];
  if (dx < 0) bounds.x1 += dx;
  else if (dx > 0) bounds.x2 += dx;
  if (dy < 0) bounds.y1 += dy;
  else if (dy > 0) bounds.y2 += dy;
}
