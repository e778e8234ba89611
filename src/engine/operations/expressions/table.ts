import type { EdgeSet } from '../../../geometry/edges/edge-set';
import type { EdgePairs } from '../../../geometry/lists/edge-pairs';
import type { ShapeList } from '../../../geometry/lists/shape-list';
import type { ExpressionNode } from '../../../plan/nodes/expressions';
import type { Operations } from '../../model/operation';
import { commonShapes, edgesAsPairs, edgeShapes, pairEnds } from './conversions';
import { distinct } from './distinct';
import type { OperationOf } from './evaluator';
import { forEachPolygon } from './for-each-polygon';
import { withTotal } from './totals';

const onlyAsStep = {
  apply({ op }: { op: string }): never {
    throw new Error(`A node '${op}' stands outside an expression.`);
  },
};

/** An expression's steps may be any operations, so these need a way to all the others. */
export const expressionOperations = (operationOf: OperationOf): Operations<ExpressionNode> => ({
  forEachPolygon: forEachPolygon(operationOf),
  part: onlyAsStep,
  choose: onlyAsStep,
  withTotal,
  distinct,
  commonShapes: { apply: (_, [a, b]) => commonShapes(a as ShapeList, b as ShapeList), needs: () => [0, 1] },
  edgeShapes: { apply: (_, [edges]) => edgeShapes(edges as EdgeSet) },
  edgesAsPairs: { apply: (_, [edges]) => edgesAsPairs(edges as EdgeSet) },
  pairEnds: { apply: (_, [pairs]) => pairEnds(pairs as EdgePairs) },
  symmetricPairs: {
    apply(_, [pairs]) {
      const { coordinates, symmetric } = pairs as EdgePairs;
      return { coordinates, symmetric: symmetric.map(() => 1) };
    },
  },
});
