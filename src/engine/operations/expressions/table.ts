import { unpairedParts } from '../../../geometry/distances/unpaired';
import type { EdgeSet } from '../../../geometry/edges/edge-set';
import type { EdgePairs } from '../../../geometry/lists/edge-pairs';
import type { ShapeList } from '../../../geometry/lists/shape-list';
import type { ExpressionNode } from '../../../plan/nodes/expressions';
import type { Operations } from '../../model/operation';
import { use } from '../../model/step';
import type { StepMaker } from '../../program/builder';
import { isEmptyLayer } from '../../stored/kinds';
import { outlinesOf, ruleOf } from '../pairs/distance-check';
import { commonShapes, edgesAsPairs, edgeShapes, rankedEdges } from './conversions';
import { distinct } from './distinct';
import { forEachPolygon } from './for-each-polygon';
import type { PolygonTile } from './polygon-tile';
import { withTotal } from './totals';

type Composed = 'forEachPolygon' | 'part' | 'choose';

export const EXPRESSION_STEPS: { [Op in Composed]: StepMaker<ExpressionNode & { op: Op }> } = {
  forEachPolygon,
  part: (builder, { position }) =>
    builder.step(`part ${position}`, () => ({
      kind: 'shapes',
      uses: [],
      compute: (tile) => (tile as PolygonTile).parts[position],
    })),
  choose: (builder, { inputs, kind }) => {
    const [condition, chosen, otherwise = builder.emptyOf(kind)] = inputs.map((input) => builder.node(input));
    return builder.step(`choose ${inputs.join()}`, () => ({
      kind,
      uses: [condition, chosen, otherwise].map((step) => use(step)),
      compute: (tile) => tile.get(isEmptyLayer(condition.kind, tile.get(condition, 0)) ? otherwise : chosen, 0),
    }));
  },
};

export const EXPRESSION_OPERATIONS: Operations<Exclude<ExpressionNode, { op: Composed }>> = {
  withTotal,
  distinct,
  commonShapes: { apply: (_, [a, b]) => commonShapes(a as ShapeList, b as ShapeList), needs: () => [0, 1] },
  edgeShapes: { apply: (_, [edges]) => edgeShapes(edges as EdgeSet) },
  edgesAsPairs: { apply: (_, [edges]) => edgesAsPairs(edges as EdgeSet) },
  unpairedEdges: {
    apply(node, inputs, { grid }) {
      const [own, others] = inputs.map((input) => outlinesOf(input).edges);
      return unpairedParts(own, others, ruleOf(node, grid));
    },
  },
  rankedEdges: { apply: ({ rank }, [pairs]) => rankedEdges(pairs as EdgePairs, rank), tiled: () => ({ reach: 1 }) },
  symmetricPairs: {
    apply(_, [pairs]) {
      const { coordinates, symmetric } = pairs as EdgePairs;
      return { coordinates, symmetric: symmetric.map(() => 1) };
    },
  },
};
