import { EdgeSet } from '../../../geometry/edges/edge-set';
import type { EdgePairs } from '../../../geometry/lists/edge-pairs';
import { regionOutlines } from '../../../geometry/edge-layers/outlines';
import { pickPairs } from '../../../geometry/pair-layers/pair-list';
import { addPairBoxes } from '../../../geometry/pair-layers/pair-parts';
import { countEdgesMet, countPolygonsMet, flagPairsOnSide } from '../../../geometry/pair-layers/pair-relations';
import type { Region } from '../../../geometry/region/region';
import type { PairNode } from '../../../plan/nodes/pairs';
import type { Operations } from '../../model/operation';
import { areasOf } from '../edges/areas';
import { flagCounts, keepsLonely } from '../edges/selections';
import { pairAreas } from './areas';
import { distanceCheck } from './distance-check';
import { filterPairs } from './filters';
import { pairSides } from './sides';

function countPartners(
  { relation, othersApart }: PairNode & { op: 'relatedPairs' },
  pairs: EdgePairs,
  others: EdgeSet | Region,
): Int32Array {
  if (others instanceof EdgeSet) return countEdgesMet(pairs, { edges: others });
  const outlines = regionOutlines(others, !othersApart);
  return relation === 'touching'
    ? countPolygonsMet(pairs, others, outlines)
    : flagPairsOnSide(pairs, others, outlines, relation);
}

export const PAIR_OPERATIONS: Operations<PairNode> = {
  distanceCheck,
  filterPairs,
  relatedPairs: {
    apply(node, [pairs, others]) {
      const flags = flagCounts(countPartners(node, pairs as EdgePairs, others as EdgeSet | Region), node.count);
      return pickPairs(pairs as EdgePairs, node.invert ? flags.map((flag) => 1 - flag) : flags);
    },
    needs: (node) => (keepsLonely(node) ? [0] : [0, 1]),
    passes: (node, isEmpty) => (isEmpty[1] && keepsLonely(node) ? 0 : undefined),
    tiled: ({ count }) => ({ reach: 2, perElement: true, staysNear: true, ...(count && { wholeOthers: true }) }),
  },
  pairSides,
  pairAreas,
  pairBoxes: {
    apply: ({ kind, dx, dy }, [pairs], { grid }) =>
      areasOf(kind, (sink) => addPairBoxes(pairs as EdgePairs, grid.wholeUnits(dx), grid.wholeUnits(dy), sink), true),
    tiled: ({ dx, dy }, grid) => ({ reach: grid.wholeUnits(Math.max(0, dx, dy)) + 1, perElement: true }),
  },
};
