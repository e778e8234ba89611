// Picks the code for each kind of plan node.
import { type CoreNode, kindOf, type NodeId, type PlanNode } from '../../plan/plan';
import type { DensityNode } from '../../plan/nodes/polygons';
import type { SourceNode } from '../../plan/nodes/sources';
import { densityWindows } from '../checks/amounts/density-windows';
import { pairEdges, pairPolygons } from '../markers/pair-layers';
import type { Operation } from '../model/operation';
import type { ValueKind } from '../model/values';
import { boolean } from '../operations/core/boolean';
import { byConditions } from '../operations/core/conditions';
import { connected } from '../operations/core/connected';
import { die, drawn, drawnInCells, drawnShapes } from '../operations/core/drawn';
import { edgeBoolean, edgeLayer, edgeParts, extended, selectEdges } from '../operations/core/edges';
import { erodedNode } from '../operations/core/erosion';
import { holes, screenedHoles } from '../operations/core/holes';
import { LIST_OPERATIONS } from '../operations/core/lists';
import { inside, interacting, narrow, outside, select } from '../operations/core/select';
import { beyondOctagon, sizeNode } from '../operations/core/size';
import { grownByOctagon } from '../operations/core/sized';
import { EXTENTS, INTERACTING_COUNT } from '../operations/core/whole-polygons';
import { EDGE_OPERATIONS } from '../operations/edges/table';
import { EXPRESSION_OPERATIONS, EXPRESSION_STEPS } from '../operations/expressions/table';
import { NET_OPERATIONS } from '../operations/nets/table';
import { TRACED_STEPS } from '../operations/nets/traced';
import { PAIR_OPERATIONS } from '../operations/pairs/table';
import { sifted } from '../operations/polygons/sieve';
import { POLYGON_OPERATIONS } from '../operations/polygons/table';
import { applied } from '../program/applied';
import type { Builder, Layer, StepMaker } from '../program/builder';
import { isProvenEmpty, screenedVertices } from './proofs';
import { choiceOf, textsLayerName } from './setup';

/** Operations that are pure functions of their inputs. */
const PURE = {
  extents: EXTENTS,
  interactingCount: INTERACTING_COUNT,
  ...LIST_OPERATIONS,
  ...POLYGON_OPERATIONS,
  ...EDGE_OPERATIONS,
  ...PAIR_OPERATIONS,
  ...NET_OPERATIONS,
  ...EXPRESSION_OPERATIONS,
};

type Makers<Node extends PlanNode> = { [Op in Node['op']]: StepMaker<Node & { op: Op }> };
type Composed = Exclude<CoreNode | SourceNode | DensityNode, { op: keyof typeof PURE | 'nets' | 'pairs' }>;

const ofTwo =
  (make: (builder: Builder, a: Layer, b: Layer) => Layer) =>
  (builder: Builder, { inputs: [a, b] }: { inputs: [NodeId, NodeId] }): Layer =>
    make(builder, builder.layer(a), builder.layer(b));

function without(builder: Builder, { inputs: [a, b] }: { inputs: [NodeId, NodeId] }): Layer {
  const [first, second] = [builder.layer(a), builder.plan.nodes[b]];
  if (second.op !== 'growOctagon')
    return sifted(builder, [a, b], (layer, other) => boolean(builder, 'not', layer, other));
  return beyondOctagon(builder, first, builder.layer(second.inputs[0]), builder.wholeUnits(second.by));
}

function selected(builder: Builder, { inputs: [a], where, invert, apart }: CoreNode & { op: 'select' }): Layer {
  const selection = byConditions(builder, where, invert);
  const kept = select(
    builder,
    builder.layer(a),
    apart ? { ...selection, key: `apart ${selection.key}`, apart } : selection,
  );
  const [source, most] = [builder.plan.nodes[a], where.area?.max ?? where.area?.below];
  if (source.op !== 'holes' || invert || most === undefined) return kept;
  return screenedHoles(builder, builder.layer(source.inputs[0]), kept, builder.areaUnits(most));
}

/** Those that read the layout, or that checks and other operations are made of. */
const COMPOSED: Makers<Composed> = {
  drawn: (builder, { layer }) => drawn(builder, layer),
  drawnInCells: (builder, node) => drawnInCells(builder, node.layer, choiceOf(node), node.invert),
  drawnSelected: (builder, node) => drawnInCells(builder, node.layer, choiceOf(node), node.switches.startsOn),
  drawnShapes: (builder, { layers, switches }) => drawnShapes(builder, layers, switches),
  drawnTexts: (builder, node) => {
    const key = JSON.stringify(node);
    const texts = builder.setup.texts[key];
    if (texts.strings.length === 0) return builder.emptyOf('texts');
    return applied(builder, 'texts', { key, node, inputs: [], operation: { apply: () => texts } });
  },
  texts: (builder, node) => drawn(builder, textsLayerName(node)),
  die,
  and: ofTwo((builder, a, b) => boolean(builder, 'and', a, b)),
  not: without,
  or: ofTwo((builder, a, b) => boolean(builder, 'or', a, b)),
  xor: ofTwo((builder, a, b) => boolean(builder, 'xor', a, b)),
  size: (builder, { inputs: [a], by }) => sizeNode(builder, a, by),
  growOctagon: (builder, { inputs: [a], by }) => grownByOctagon(builder, builder.layer(a), builder.wholeUnits(by)),
  interacting: ofTwo(interacting),
  notInteracting: (builder, { inputs }) => sifted(builder, inputs, (a, b) => interacting(builder, a, b, false)),
  inside: ofTwo(inside),
  outside: (builder, { inputs }) => sifted(builder, inputs, (a, b) => outside(builder, a, b)),
  connected: (builder, { inputs }) => connected(builder, inputs),
  holes: (builder, { inputs: [a] }) => holes(builder, builder.layer(a)),
  select: selected,
  edges: (builder, { inputs: [a] }) => edgeLayer(builder, a),
  edgeBoolean: (builder, { inputs: [a, b], mode }) => edgeBoolean(builder, mode, builder.node(a), builder.node(b)),
  edgeParts: (builder, { inputs: [a, b], keep, outline }) =>
    edgeParts(builder, builder.node(a), builder.layer(b), keep, outline),
  selectEdges: (builder, { inputs: [a], where, invert }) => selectEdges(builder, builder.node(a), where, invert),
  extend: (builder, node) => {
    const [inward, outward, ends] = [node.inward, node.outward, node.ends].map((size) => builder.wholeUnits(size));
    return extended(builder, builder.node(node.inputs[0]), { inward, outward, ends });
  },
  pairEdges,
  pairPolygons,
  densityWindows,
};

const TABLE = { ...PURE, ...COMPOSED, ...EXPRESSION_STEPS, ...TRACED_STEPS } as Record<
  string,
  Operation<PlanNode> | StepMaker | undefined
>;

/** Nets and a deck's pairs are no layers. Those who need them work from the plan. */
export const isLayer = (node: PlanNode): boolean => !['nets', 'pairs'].includes(kindOf(node));

export const makeStep: StepMaker = (builder, node) => {
  const step = screenedVertices(builder, node, (own) => plainStep(builder, own));
  step.isProvenEmpty ||= isProvenEmpty(builder, node);
  return step;
};

const plainStep: StepMaker = (builder, node) => {
  const entry = TABLE[node.op];
  if (entry === undefined) throw new Error(`There is no operation ${node.op}.`);
  if (typeof entry === 'function') return entry(builder, node);
  const key = JSON.stringify({ ...node, inputs: undefined });
  const inputs = (node.inputs as NodeId[]).map((input) => builder.node(input));
  const step = applied(builder, kindOf(node) as ValueKind, { key, operation: entry, node, inputs }, narrow);
  const isPlainSizing = node.op === 'sizeBy' && node.kind === 'polygons' && node.limit >= 1;
  return isPlainSizing ? erodedNode(builder, node.inputs[0], node.dx, node.dy, step as Layer) : step;
};
