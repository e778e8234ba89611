import { addChainStrips } from '../../../geometry/edge-layers/chains';
import { addStrips, type Strip } from '../../../geometry/edge-layers/strips';
import type { EdgeSet } from '../../../geometry/edges/edge-set';
import { type Segment, segmentBounds } from '../../../geometry/lines/segment';
import type { EdgeNode } from '../../../plan/nodes/edges';
import type { Grid } from '../../model/grid';
import { matters, type Operation, seesWhole, type View } from '../../model/operation';
import { areasOf } from './areas';

const inUnits = ({ begin, end, outward, inward }: Strip, grid: Grid): Strip => ({
  begin: grid.wholeUnits(begin),
  end: grid.wholeUnits(end),
  outward: grid.wholeUnits(outward),
  inward: grid.wholeUnits(inward),
});

const reachOf = ({ begin, end, outward, inward }: Strip): number =>
  Math.max(Math.abs(begin), Math.abs(end)) + Math.max(Math.abs(outward), Math.abs(inward)) + 2;

/** The corners of a slanted strip are rounded, so its sides depend on both ends, unless these round alike. */
function isInDoubt(edge: Segment, strip: Strip, view: View): boolean {
  const { x1, y1, x2, y2 } = segmentBounds(edge);
  if (seesWhole(view, x1, y1, x2, y2) || !matters(view, x1, y1, x2, y2, reachOf(strip))) return false;
  return strip.begin !== 0 || strip.end !== 0 || ![x1, y1, x2, y2].every(Number.isInteger);
}

export const edgeStrips: Operation<EdgeNode & { op: 'edgeStrips' }> = {
  apply(node, [input], view) {
    const [edges, strip] = [input as EdgeSet, inUnits(node, view.grid)];
    if (edges.loose.some((edge) => isInDoubt(edge, strip, view))) return undefined;
    return areasOf(node.kind, (sink) => (node.joined ? addChainStrips : addStrips)(edges, strip, sink));
  },
  tiled(node, grid) {
    if (node.joined) return undefined;
    const reach = reachOf(inUnits(node, grid));
    // A strip that is shortened by more than its edge's length turns over.
    const needsWholeEdges = node.kind === 'shapes' || node.begin < 0 || node.end < 0;
    return needsWholeEdges ? { reach, perElement: true, staysNear: true } : { reach, perElement: true, judges: true };
  },
};
