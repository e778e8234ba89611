// Rules on grids and angles name every layer, and nearly always find nothing. That can mostly be told without a sweep.
import { greatestDivisor } from '../../geometry/lines/line';
import type { Lattice } from '../../layout/scene/lattice';
import { isInRange, kindOf, type NodeId, type PlanNode } from '../../plan/plan';
import { type Step, use } from '../model/step';
import { isEmptyLayer, toolsFor } from '../stored/kinds';
import type { Builder } from '../program/builder';

const BOOLEANS = new Set<PlanNode['op']>(['and', 'or', 'not', 'xor']);
/** They keep some whole polygons of their first input. */
const SELECTIONS = new Set<PlanNode['op']>([
  'select',
  'interacting',
  'notInteracting',
  'inside',
  'outside',
  'related',
  'measured',
]);
/** Further down a chain, nothing is proven. */
const MAX_DEPTH = 12;
const UNKNOWN: Lattice = { step: 1, slants: 2 };

const isSelection = (node: PlanNode): boolean =>
  SELECTIONS.has(node.op) && kindOf(node) === 'polygons' && !('apart' in node && node.apart);

/** Whether a plan asks anything that the lattices of its layers could answer. */
export const needsLattices = (node: PlanNode): boolean =>
  node.op === 'offGrid' || node.op === 'acuteSpots' || (node.op === 'filterEdges' && 'angles' in node.test);

/** That of the drawn shapes from which a layer is made without moving an edge. */
function latticeOf(builder: Builder, id: NodeId, depth = 0): Lattice {
  const node = builder.plan.nodes[id];
  if (node.op === 'drawn') {
    const layer = builder.sceneLayer(node.layer);
    return layer < 0 ? { step: 0, slants: 0 } : (builder.setup.lattices?.[layer] ?? UNKNOWN);
  }
  const sources = BOOLEANS.has(node.op) ? node.inputs : isSelection(node) ? node.inputs.slice(0, 1) : undefined;
  if (!sources || depth > MAX_DEPTH) return UNKNOWN;
  return (sources as NodeId[])
    .map((input) => latticeOf(builder, input, depth + 1))
    .reduce((a, b) => ({ step: greatestDivisor(a.step, b.step), slants: Math.max(a.slants, b.slants) }));
}

/** The angles that a layer's edges may have, or undefined if they may have any. */
function anglesOf(builder: Builder, node: PlanNode): number[] | undefined {
  if (node.op === 'outline') {
    const { step, slants } = latticeOf(builder, node.inputs[0]);
    // On an even lattice, diagonals cross at grid points, so no end is rounded.
    return slants === 0 ? [0, 90] : slants === 1 && step % 2 === 0 ? [0, 90, 45, -45] : undefined;
  }
  if (node.op !== 'filterEdges' && node.op !== 'mergeEdges') return undefined;
  const angles = anglesOf(builder, builder.plan.nodes[node.inputs[0]]);
  if (node.op === 'mergeEdges' || !('angles' in node.test)) return angles;
  const { angles: ranges, absolute } = node.test;
  return angles?.filter(
    (angle) => ranges.some((range) => isInRange(absolute ? Math.abs(angle) : angle, range)) !== node.invert,
  );
}

export function isProvenEmpty(builder: Builder, node: PlanNode): boolean {
  if (node.op === 'filterEdges') return anglesOf(builder, node)?.length === 0;
  if (node.op !== 'offGrid' && node.op !== 'acuteSpots') return false;
  const { step, slants } = latticeOf(builder, node.inputs[0]);
  const grids = node.op === 'offGrid' ? [node.stepX, node.stepY].map((grid) => builder.wholeUnits(grid)) : [];
  return slants === 0 && grids.every((grid) => grid > 0 && step % grid === 0);
}

/** The layer of which a node holds some whole polygons. */
function wholeSetOf(builder: Builder, id: NodeId, depth = 0): NodeId {
  const node = builder.plan.nodes[id];
  if (depth > MAX_DEPTH || !(isSelection(node) || node.op === 'not')) return id;
  const [first, second] = node.inputs as NodeId[];
  const set = wholeSetOf(builder, first, depth + 1);
  return node.op === 'not' && wholeSetOf(builder, second, depth + 1) !== set ? id : set;
}

/** A vertex that is at fault in some of a layer's polygons is so in all of them, which spares telling them apart. */
export function screenedVertices(
  builder: Builder,
  node: PlanNode,
  make: (node: PlanNode) => Step<unknown>,
): Step<unknown> {
  const step = make(node);
  if ((node.op !== 'offGrid' && node.op !== 'acuteSpots') || builder.isEmpty(step)) return step;
  const set = wholeSetOf(builder, node.inputs[0]);
  const inAll = kindOf(builder.plan.nodes[set]) === 'polygons' ? make({ ...node, inputs: [set] }) : step;
  return builder.step(`screened vertices ${step.id}`, () => ({
    kind: step.kind,
    isSeldom: true,
    uses: [use(inAll), use(step)],
    compute: (tile, margin) =>
      isEmptyLayer(step.kind, tile.get(inAll, margin)) ? toolsFor(step.kind).empty : tile.get(step, margin),
  }));
}
