import { flagMeeting } from '../../../geometry/edge-layers/merge-edges';
import {
  countMeeting,
  countPolygons,
  countShapes,
  flagEqual,
  flagOnSide,
  flagOverlappingEdges,
  flagTouchingRegion,
  flagWithinEdge,
} from '../../../geometry/edge-layers/relations';
import { EdgeSet, pickEdges } from '../../../geometry/edges/edge-set';
import { type ShapeList, separatePolygons } from '../../../geometry/lists/shape-list';
import { Region } from '../../../geometry/region/region';
import type { EdgeNode } from '../../../plan/nodes/edges';
import { isInRange, type Range } from '../../../plan/plan';
import type { Operation } from '../../model/operation';
import type { Value } from '../../model/values';
import { seenEdges, seenLength } from './in-view';
import { EdgeJudge } from './tests';

type RelatedNode = EdgeNode & { op: 'relatedEdges' };

/** Micrometres: enough to see all of a via's edge, or of a wire's end. */
const LOOKAHEAD = 0.5;

export const filterEdges: Operation<EdgeNode & { op: 'filterEdges' }> = {
  apply({ test, invert }, [input], view) {
    const judge = new EdgeJudge(test, view.grid);
    const { edges, cut } = 'length' in test ? seenEdges(input as EdgeSet, view) : { edges: input as EdgeSet, cut: [] };
    if (cut.some((edge) => seenLength(edges, edge, view) < judge.settlesAt)) return undefined;
    return pickEdges(edges, flagPassing(edges, judge), invert ? 0 : 1);
  },
  tiled({ test }, grid) {
    if (!('length' in test)) return { reach: 1 };
    const { lookahead } = new EdgeJudge(test, grid);
    return { reach: 2, perElement: true, judges: true, lookahead };
  },
};

function flagPassing({ horizontal: h, vertical: v, loose, count }: EdgeSet, judge: EdgeJudge): Uint8Array {
  const flags = new Uint8Array(count);
  let edge = 0;
  for (let at = 0; at < h.length; at += 4) flags[edge++] = judge.passes(h[at + 2] - h[at + 1], 0) ? 1 : 0;
  for (let at = 0; at < v.length; at += 4) flags[edge++] = judge.passes(0, v[at + 2] - v[at + 1]) ? 1 : 0;
  for (const { x1, y1, x2, y2 } of loose) flags[edge++] = judge.passes(x2 - x1, y2 - y1) ? 1 : 0;
  return flags;
}

export const relatedEdges: Operation<RelatedNode> = {
  apply(node, [input, others], view) {
    const { edges, cut } = seenEdges(input as EdgeSet, view);
    if (edges.isEmpty) return edges;
    const flags = flagRelated(node, edges, others);
    if (cut.some((edge) => edge >= edges.gridCount || flags[edge] !== settledFlag(node))) return undefined;
    return pickEdges(edges, flags, node.invert ? 0 : 1);
  },
  needs: (node) => (keepsLonely(node) ? [0] : [0, 1]),
  passes: (node, isEmpty) => (isEmpty[1] && keepsLonely(node) ? 0 : undefined),
  tiled: ({ relation, count, othersApart }, grid) =>
    count || othersApart || relation === 'equal'
      ? { reach: 2, perElement: true, staysNear: true, wholeOthers: true }
      : { reach: 2, perElement: true, judges: true, lookahead: grid.units(LOOKAHEAD) },
};

export const edgesMeetingTwo: Operation<EdgeNode & { op: 'edgesMeetingTwo' }> = {
  apply(_, [input, others], view) {
    const { edges, cut } = seenEdges(input as EdgeSet, view);
    if (edges.isEmpty) return edges;
    const counts = countMeeting(edges, others as EdgeSet);
    const flags = new Uint8Array(counts.length);
    for (let edge = 0; edge < flags.length; edge++) flags[edge] = counts[edge] > 1 ? 1 : 0;
    return cut.some((edge) => edge >= edges.gridCount || flags[edge] === 0) ? undefined : pickEdges(edges, flags);
  },
  needs: () => [0, 1],
  tiled: (_, grid) => ({ reach: 2, perElement: true, judges: true, lookahead: grid.units(LOOKAHEAD) }),
};

/** Whether an element with nothing near it is in the result. */
export const keepsLonely = ({ relation, invert }: { relation: string; invert: boolean }): boolean =>
  (relation === 'outside') !== invert;

/** What a part of an edge can prove of the whole. */
function settledFlag({ relation, count }: RelatedNode): number | undefined {
  if (relation === 'equal' || count) return undefined;
  return relation === 'touching' ? 1 : 0;
}

export const flagCounts = (counts: Int32Array, range: Range = { min: 1 }): Uint8Array =>
  Uint8Array.from(counts, (count) => Number(isInRange(count, range)));

function inverted(flags: Uint8Array): Uint8Array {
  for (let edge = 0; edge < flags.length; edge++) flags[edge] ^= 1;
  return flags;
}

function flagRelated(node: RelatedNode, edges: EdgeSet, others: Value): Uint8Array {
  const { relation, count, othersApart } = node;
  if (others instanceof EdgeSet) {
    if (relation === 'touching')
      return count ? flagCounts(countMeeting(edges, others), count) : flagMeeting(edges, others);
    if (relation === 'outside') return inverted(flagOverlappingEdges(edges, others));
    return relation === 'inside' ? flagWithinEdge(edges, others) : flagEqual(edges, others);
  }
  if (!(others instanceof Region)) return flagByShapes(node, edges, others as ShapeList);
  if (count) return flagCounts(countPolygons(edges, others, !othersApart), count);
  if (othersApart) return flagByShapes(node, edges, separatePolygons(others, false));
  const flags = flagByRegion(relation, edges, others);
  return relation === 'outside' ? inverted(flags) : flags;
}

/** For `outside`, the edges that are not. */
function flagByRegion(relation: RelatedNode['relation'], edges: EdgeSet, region: Region): Uint8Array {
  if (relation === 'touching') return flagTouchingRegion(edges, region);
  return relation === 'inside'
    ? inverted(flagOnSide(edges, region, 'outside', false))
    : flagOnSide(edges, region, 'inside', false);
}

function flagByShapes({ relation, count }: RelatedNode, edges: EdgeSet, shapes: ShapeList): Uint8Array {
  const counts = countShapes(edges, shapes, (near, shape) => flagByRegion(relation, near, shape));
  return flagCounts(counts, relation === 'outside' ? { max: 0 } : count);
}
