// What a deck makes of pairs of edges. Whether a pair counts can be decided far from a tile, so all are gathered first.
import { mergeEdges } from '../../geometry/edges/edge-parts';
import { onExactLine, type Segment } from '../../geometry/lines/segment';
import { Soup } from '../../geometry/region/soup';
import type { NodeId, PlanNode } from '../../plan/plan';
import type { Step } from '../model/step';
import type { ValueKind, Values } from '../model/values';
import type { EdgeLayer } from '../operations/core/edges';
import type { Builder, Layer } from '../program/builder';
import { edgesOfPair, pairFinder } from './close-pairs';
import { asEdge } from './edges';
import type { ClosePair } from './pairs';

type PairsNode = PlanNode & { op: 'pairs' };

function fromPairs<Kind extends ValueKind>(
  builder: Builder,
  id: NodeId,
  key: string,
  kind: Kind,
  make: (pairs: ClosePair[]) => Values[Kind],
): Step<Values[Kind]> {
  const { inputs, relation, below, options } = builder.plan.nodes[id] as PairsNode;
  const finder = builder.once(`pairs ${id}`, () =>
    pairFinder(builder, { relation, layer: inputs[0], other: inputs.at(1), min: below, options }),
  );
  if (!finder) return builder.emptyOf(kind);
  return builder.gathered(
    `${key} ${id}`,
    kind,
    finder.uses.map(({ step }) => step),
    () => async (run) => make([...(await finder.gather(run))]),
  );
}

export function pairEdges(builder: Builder, { inputs: [input], side }: PlanNode & { op: 'pairEdges' }): EdgeLayer {
  const { relation } = builder.plan.nodes[input] as PairsNode;
  const chosen = (pair: ClosePair): Segment[] =>
    edgesOfPair(relation, pair).slice(side === 'second' ? 1 : 0, side === 'first' ? 1 : 2);
  return fromPairs(builder, input, `pair edges ${side}`, 'edges', (pairs) =>
    mergeEdges(pairs.flatMap(chosen).map(onExactLine)),
  );
}

/** Corners off the grid are rounded to it. */
export function pairPolygons(builder: Builder, { inputs: [input] }: PlanNode & { op: 'pairPolygons' }): Layer {
  return fromPairs(builder, input, 'pair polygons', 'polygons', (pairs) => {
    const soup = new Soup();
    for (const { a, b } of pairs) soup.addRing([...asEdge(a), ...asEdge(b)].map(Math.round));
    return soup.merged();
  });
}
