import { edgeIntersections, edgesAnd, edgesNot, edgesOnSide } from '../../../geometry/edge-layers/booleans';
import { addChainStrips } from '../../../geometry/edge-layers/chains';
import { mergeEdges } from '../../../geometry/edge-layers/merge-edges';
import { gridEdgesOf, shapeOutlines } from '../../../geometry/edge-layers/outlines';
import { addEdgeBoxes, addStrips, edgeParts, type Strip } from '../../../geometry/edge-layers/strips';
import type { EdgeSet } from '../../../geometry/edges/edge-set';
import type { ShapeList } from '../../../geometry/lists/shape-list';
import { Region } from '../../../geometry/region/region';
import type { EdgeNode } from '../../../plan/nodes/edges';
import type { Grid } from '../../model/grid';
import type { Operations } from '../../model/operation';
import { alongEach, areasOf } from './areas';
import { filterEdges, relatedEdges } from './selections';

const COMBINATIONS = { and: edgesAnd, not: edgesNot, intersections: edgeIntersections };

const stripInUnits = ({ begin, end, outward, inward }: Strip, grid: Grid): Strip => ({
  begin: grid.wholeUnits(begin),
  end: grid.wholeUnits(end),
  outward: grid.wholeUnits(outward),
  inward: grid.wholeUnits(inward),
});

export const EDGE_OPERATIONS: Operations<EdgeNode> = {
  outline: {
    apply: (_, [input], { trusted }) =>
      input instanceof Region ? gridEdgesOf(input, trusted) : shapeOutlines(input as ShapeList).edges,
    tiled: () => ({ reach: 2 }),
  },
  mergeEdges: {
    apply: (_, [input]) => mergeEdges(input as EdgeSet),
    tiled: () => ({ reach: 1 }),
  },
  combineEdges: {
    apply: ({ mode }, [a, b], { trusted }) => COMBINATIONS[mode](a as EdgeSet, b as EdgeSet, trusted),
    needs: ({ mode }) => (mode === 'not' ? [0] : [0, 1]),
    passes: ({ mode }, isEmpty) => (mode === 'not' && isEmpty[1] ? 0 : undefined),
    tiled: ({ mode }) => (mode === 'not' ? { reach: 1 } : { reach: 1, needsNearby: true }),
  },
  cutEdges: {
    apply: ({ keep, outline }, [edges, region], { trusted }) =>
      edgesOnSide(edges as EdgeSet, region as Region, keep, outline, trusted),
    needs: ({ keep }) => (keep === 'inside' ? [0, 1] : [0]),
    passes: ({ keep }, isEmpty) => (keep === 'outside' && isEmpty[1] ? 0 : undefined),
    tiled: ({ keep }) => (keep === 'inside' ? { reach: 2, needsNearby: true } : { reach: 2 }),
  },
  filterEdges,
  relatedEdges,
  edgeSegments: {
    apply: ({ place, length, fraction }, [edges], { grid }) =>
      edgeParts(edges as EdgeSet, place, grid.wholeUnits(length), fraction),
    tiled: ({ length, fraction }, grid) =>
      fraction > 1 ? undefined : { reach: Math.abs(grid.wholeUnits(length)) + 1, perElement: true, staysNear: true },
  },
  edgeStrips: {
    apply: (node, [edges], { grid }) =>
      areasOf(node.kind, (sink) => (node.joined ? addChainStrips : addStrips)(edges as EdgeSet, stripInUnits(node, grid), sink)),
    tiled(node, grid) {
      const { begin, end, outward, inward } = stripInUnits(node, grid);
      // A strip that is shortened by more than its edge's length turns over.
      const isShortened = begin < 0 || end < 0;
      const reach = Math.max(Math.abs(begin), Math.abs(end)) + Math.max(Math.abs(outward), Math.abs(inward)) + 2;
      return node.joined ? undefined : alongEach(isShortened ? 'shapes' : node.kind, reach);
    },
  },
  edgeBoxes: {
    apply: ({ kind, dx, dy }, [edges], { grid }) =>
      areasOf(kind, (sink) => addEdgeBoxes(edges as EdgeSet, grid.wholeUnits(dx), grid.wholeUnits(dy), sink), true),
    tiled: ({ dx, dy }, grid) => ({ reach: grid.wholeUnits(Math.max(0, dx, dy)) + 1, perElement: true }),
  },
};
