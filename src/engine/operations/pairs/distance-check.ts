import { checkDistances } from '../../../geometry/distances/check';
import { hasFilters, polygonCheck } from '../../../geometry/distances/polygon-check';
import { orderWithinPolygons } from '../../../geometry/distances/ring-order';
import { DEFAULT_OPTIONS, type DistanceRule } from '../../../geometry/distances/rule';
import { type Outlines, regionOutlines, shapeOutlines } from '../../../geometry/edge-layers/outlines';
import type { Bounds } from '../../../geometry/bounds';
import { EdgeSet } from '../../../geometry/edges/edge-set';
import type { ShapeList } from '../../../geometry/lists/shape-list';
import { Region } from '../../../geometry/region/region';
import type { DistanceCheck, PairNode } from '../../../plan/nodes/pairs';
import type { Grid } from '../../model/grid';
import type { Operation } from '../../model/operation';
import type { Value } from '../../model/values';
import { lengthRange } from '../edges/tests';

export function ruleOf(check: DistanceCheck, grid: Grid): DistanceRule {
  const { min, below } = lengthRange(check.projection ?? {}, grid);
  return {
    relation: check.relation,
    limit: grid.wholeUnits(check.limit),
    metric: check.metric ?? DEFAULT_OPTIONS.metric,
    angleLimit: check.angleLimit ?? DEFAULT_OPTIONS.angleLimit,
    minProjection: Math.max(0, min),
    maxProjection: below,
    wholeEdges: check.wholeEdges ?? false,
    shielded: !check.transparent,
    zeroDistance: check.zeroDistance ?? DEFAULT_OPTIONS.zeroDistance,
  };
}

/** Of polygons, shapes or edges. */
export function outlinesOf(value: Value, cornersJoin = true, trusted?: Bounds): Outlines {
  if (value instanceof EdgeSet) return { edges: value };
  return value instanceof Region ? regionOutlines(value, cornersJoin, trusted) : shapeOutlines(value as ShapeList);
}

export const distanceCheck: Operation<PairNode & { op: 'distanceCheck' }> = {
  apply(node, inputs, view) {
    const [first, second] = inputs.map((input) => outlinesOf(input, !node.apart, view.trusted));
    const rule = ruleOf(node, view.grid);
    const found = hasFilters(node)
      ? polygonCheck(first as Required<Outlines>, second, rule, node)
      : checkDistances(first, second, rule, view);
    if (!found) return undefined;
    if (node.order === 'unknown') found.symmetric.fill(1);
    if (node.order === 'known' && !orderWithinPolygons(found, first as Required<Outlines>, view)) return undefined;
    return { coordinates: found.coordinates, symmetric: found.symmetric };
  },
  needs: ({ inputs }) => [...inputs.keys()],
  tiled(node, grid) {
    if (hasFilters(node) || node.wholeEdges) return undefined;
    const { limit, metric, minProjection } = ruleOf(node, grid);
    const reach = Math.ceil(Math.max(0, limit) * (metric === 'square' ? Math.SQRT2 : 1)) + 2;
    // A pair from corner to corner is up to twice as long as the limit.
    const form = { reach, judges: true, lookahead: reach + minProjection, needsNearby: true } as const;
    return node.order === 'known' ? { ...form, perElement: true } : form;
  },
};
