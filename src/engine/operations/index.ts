import type { CoreNode, NodeId, PlanNode } from '../../plan/plan';
import type { Builder, Layer, Operation } from '../program/builder';
import { textsLayerName } from '../program/setup';
import { byConditions } from '../selection/conditions';
import { select } from '../selection/select';
import { boolean } from './boolean';
import { connected } from './connected';
import { die, drawn, drawnInCells } from './drawn';
import { edgeBoolean, edgeLayer, edgeParts, extended, selectEdges } from './edges';
import { extents } from './extents';
import { holes } from './holes';
import { inside, interacting, outside } from './interacting';
import { interactingCount } from './interacting-count';
import { pairEdges, pairPolygons, pairs } from './pairs';
import { beyondOctagon, grownByOctagon, sizeNode, wholeUnits } from './size';

/** Nets are no value of a tile. Those who need them trace them from the plan. */
type TileOp = Exclude<CoreNode['op'], 'nets'>;
type Table = { [Op in TileOp]: Operation<PlanNode & { op: Op }> };

/** For an operation that gives nothing of an empty first input. The second is then not even planned. */
const fromFirst =
  (make: (builder: Builder, a: Layer, b: Layer) => Layer) =>
  (builder: Builder, { inputs }: { inputs: [NodeId, NodeId] }): Layer => {
    const first = builder.layer(inputs[0]);
    return first === builder.empty ? first : make(builder, first, builder.layer(inputs[1]));
  };

function without(builder: Builder, { inputs: [a, b] }: { inputs: [NodeId, NodeId] }): Layer {
  const [first, second] = [builder.layer(a), builder.plan.nodes[b]];
  if (first === builder.empty) return first;
  if (second.op !== 'growOctagon') return boolean(builder, 'not', first, builder.layer(b));
  return beyondOctagon(builder, first, builder.layer(second.inputs[0]), wholeUnits(builder, second.by));
}

const OPERATIONS: Table = {
  drawn: (builder, { layer }) => drawn(builder, layer),
  drawnInCells: (builder, { layer, cells, invert }) => drawnInCells(builder, layer, cells, invert),
  texts: (builder, node) => drawn(builder, textsLayerName(node)),
  die,
  and: fromFirst((builder, a, b) => boolean(builder, 'and', a, b)),
  not: without,
  or: (builder, { inputs: [a, b] }) => boolean(builder, 'or', builder.layer(a), builder.layer(b)),
  xor: (builder, { inputs: [a, b] }) => boolean(builder, 'xor', builder.layer(a), builder.layer(b)),
  size: (builder, { inputs: [a], by }) => sizeNode(builder, a, by),
  growOctagon: (builder, { inputs: [a], by }) => grownByOctagon(builder, builder.layer(a), wholeUnits(builder, by)),
  interacting: fromFirst(interacting),
  notInteracting: fromFirst((builder, a, b) => interacting(builder, a, b, false)),
  inside: fromFirst(inside),
  outside: fromFirst(outside),
  interactingCount: (builder, { inputs: [a, b], count }) =>
    interactingCount(builder, builder.layer(a), builder.layer(b), count),
  connected: (builder, { inputs }) => connected(builder, inputs),
  holes: (builder, { inputs: [a] }) => holes(builder, builder.layer(a)),
  extents: (builder, { inputs: [a] }) => extents(builder, builder.layer(a)),
  select: (builder, { inputs: [a], where, invert }) =>
    select(builder, builder.layer(a), byConditions(builder, where, invert)),
  edges: (builder, { inputs: [a] }) => edgeLayer(builder, a),
  edgeBoolean: (builder, { inputs: [a, b], mode }) => edgeBoolean(builder, mode, builder.node(a), builder.node(b)),
  edgeParts: (builder, { inputs: [a, b], keep, outline }) =>
    edgeParts(builder, builder.node(a), builder.layer(b), keep, outline),
  selectEdges: (builder, { inputs: [a], where, invert }) => selectEdges(builder, builder.node(a), where, invert),
  extend: (builder, node) => {
    const [inward, outward, ends] = [node.inward, node.outward, node.ends].map((size) => wholeUnits(builder, size));
    return extended(builder, builder.node(node.inputs[0]), { inward, outward, ends });
  },
  pairs,
  pairEdges,
  pairPolygons,
};

export const operate: Operation = (builder, node) => (OPERATIONS[node.op as TileOp] as Operation)(builder, node);
