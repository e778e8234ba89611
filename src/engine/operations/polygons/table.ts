import type { DensityNode, PolygonNode } from '../../../plan/nodes/polygons';
import type { Operations } from '../../model/operation';
import { acuteSpots, boxParts, cornerMarks, corners, edgesOfForm } from './corners';
import { offGrid, snap } from './lattices';
import { measured } from './measured';
import { oddParts, overlaps, rings, roundCorners, sizeBy, smooth } from './reshaping';
import { related } from './selections';
import { textMarks, textsMatching, textsWithin } from './texts';
import { transform } from './transform';

export const POLYGON_OPERATIONS: Operations<Exclude<PolygonNode, DensityNode>> = {
  sizeBy,
  related,
  measured,
  overlaps,
  oddParts,
  rings,
  boxParts,
  corners,
  cornerMarks,
  acuteSpots,
  edgesOfForm,
  offGrid,
  snap,
  roundCorners,
  smooth,
  transform,
  textsMatching,
  textsWithin,
  textMarks,
};
