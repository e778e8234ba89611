import { type Edge, isUpright } from '../../../geometry/edge-layers/grid-lines';
import { sidesOfRing, snapRings } from '../../../geometry/edge-layers/snap-rings';
import type { EdgePairs } from '../../../geometry/lists/edge-pairs';
import { addPairAreas } from '../../../geometry/pair-layers/pair-parts';
import type { PairNode } from '../../../plan/nodes/pairs';
import { matters, type Operation, seesWhole, type View } from '../../model/operation';
import { sinkFor } from '../edges/areas';

/** A slanted side bends at each crossing along its length. */
function isInDoubt(side: Edge, view: View): boolean {
  const { min, max } = Math;
  const box = [min(side.x1, side.x2), min(side.y1, side.y2), max(side.x1, side.x2), max(side.y1, side.y2)] as const;
  return !isUpright(side) && matters(view, ...box, 1) && !seesWhole(view, ...box);
}

export const pairAreas: Operation<PairNode & { op: 'pairAreas' }> = {
  apply({ kind, enlargement }, [pairs], view) {
    const sink = sinkFor(kind);
    const rings = addPairAreas(pairs as EdgePairs, view.grid.wholeUnits(enlargement), sink);
    const merges = kind === 'polygons';
    if (merges && rings.some((ring) => sidesOfRing(ring).some((side) => isInDoubt(side, view)))) return undefined;
    for (const ring of merges ? snapRings(rings) : rings) sink.addRing(ring);
    return sink.finish();
  },
  tiled({ kind, enlargement }, grid) {
    const reach = 2 * Math.abs(grid.wholeUnits(enlargement)) + 2;
    return kind === 'polygons' ? { reach, judges: true } : { reach, perElement: true, staysNear: true };
  },
};
