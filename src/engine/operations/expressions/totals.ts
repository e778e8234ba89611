import type { EdgeSet } from '../../../geometry/edges/edge-set';
import { ringArea, ringLength } from '../../../geometry/lines/rings';
import { lengthOf } from '../../../geometry/lines/segment';
import type { EdgePairs } from '../../../geometry/lists/edge-pairs';
import { type Rings, separatePolygons, type ShapeList } from '../../../geometry/lists/shape-list';
import type { Region } from '../../../geometry/region/region';
import type { ExpressionNode } from '../../../plan/nodes/expressions';
import { isInRange } from '../../../plan/plan';
import type { Grid } from '../../model/grid';
import type { Operation } from '../../model/operation';
import type { Value } from '../../model/values';
import { toolsFor } from '../../stored/kinds';

type WithTotal = ExpressionNode & { op: 'withTotal' };

const sum = <Item>(items: readonly Item[], amountOf: (item: Item) => number): number =>
  items.reduce((total, item) => total + amountOf(item), 0);

/** As in KLayout, each element's measure is a whole number before it is added. */
const MEASURES = {
  count: (): number => 1,
  area: (rings: Rings): number => Math.trunc(Math.abs(sum(rings, ringArea))),
  length: (rings: Rings): number => sum(rings, (ring) => Math.round(ringLength(ring))),
};

function totalOf({ kind, of }: WithTotal, value: Value): number {
  if (kind === 'edgePairs') return (value as EdgePairs).symmetric.length;
  if (kind === 'edges') {
    const edges = value as EdgeSet;
    return of === 'count' ? edges.count : sum(edges.segments(), (edge) => Math.round(lengthOf(edge)));
  }
  return sum((kind === 'shapes' ? (value as ShapeList) : separatePolygons(value as Region)).polygons, MEASURES[of]);
}

const inUnits = (of: WithTotal['of'], limit: number, grid: Grid): number =>
  of === 'count' ? limit : of === 'area' ? grid.areaUnits(limit) : grid.units(limit);

export const withTotal: Operation<WithTotal> = {
  apply(node, [value], { grid }) {
    const limits = Object.entries(node.range).map(([end, limit]: [string, number]) => [
      end,
      inUnits(node.of, limit, grid),
    ]);
    return isInRange(totalOf(node, value), Object.fromEntries(limits)) !== node.invert
      ? value
      : toolsFor(node.kind).empty;
  },
};
