import { edgeIntersections, edgesAnd, edgesNot, edgesOnSide } from '../../../geometry/edge-layers/booleans';
import { mergeEdges } from '../../../geometry/edge-layers/merge-edges';
import { gridEdgesOf, shapeOutlines } from '../../../geometry/edge-layers/outlines';
import { addEdgeBoxes, edgeParts } from '../../../geometry/edge-layers/strips';
import type { EdgeSet } from '../../../geometry/edges/edge-set';
import type { ShapeList } from '../../../geometry/lists/shape-list';
import { Region } from '../../../geometry/region/region';
import type { EdgeNode } from '../../../plan/nodes/edges';
import type { Operations } from '../../model/operation';
import { areasOf } from './areas';
import { edgesMeetingTwo, filterEdges, relatedEdges } from './selections';
import { edgeStrips } from './strips';

const COMBINATIONS = { and: edgesAnd, not: edgesNot, intersections: edgeIntersections };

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
    apply: ({ keep, outline }, [edges, region, shapes], { trusted }) =>
      edgesOnSide(edges as EdgeSet, region as Region, keep, outline, trusted, shapes as ShapeList | undefined),
    needs: ({ keep }) => (keep === 'inside' ? [0, 1] : [0]),
    passes: ({ keep }, isEmpty) => (keep === 'outside' && isEmpty[1] ? 0 : undefined),
    tiled: ({ keep }) => (keep === 'inside' ? { reach: 2, needsNearby: true } : { reach: 2 }),
  },
  filterEdges,
  relatedEdges,
  edgesMeetingTwo,
  edgeSegments: {
    apply: ({ place, length, fraction }, [edges], { grid }) =>
      edgeParts(edges as EdgeSet, place, grid.wholeUnits(length), fraction),
    tiled: ({ length, fraction }, grid) =>
      fraction > 1 ? undefined : { reach: Math.abs(grid.wholeUnits(length)) + 1, perElement: true, staysNear: true },
  },
  edgeStrips,
  edgeBoxes: {
    apply: ({ kind, dx, dy }, [edges], { grid }) =>
      areasOf(kind, (sink) => addEdgeBoxes(edges as EdgeSet, grid.wholeUnits(dx), grid.wholeUnits(dy), sink), true),
    tiled: ({ dx, dy }, grid) => ({ reach: grid.wholeUnits(Math.max(0, dx, dy)) + 1, perElement: true }),
  },
};
