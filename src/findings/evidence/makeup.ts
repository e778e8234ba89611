// What a script's layer is made from. It is read from the plan: the compiled program would show the rest of the layout.
import { basesOf } from '../../plan/bases';
import {
  type ConsultedLayers,
  type NodeId,
  nodeIdsUnder,
  type Plan,
  type PlanNode,
  textLayersOf,
} from '../../plan/plan';
import { type Part, partsUnder, Role } from '../blame/sources';

type Op = PlanNode['op'];

/** A layer that is made by these alone finds no fault. If it is output, Ruby has decided that. */
const SHAPING: readonly Op[] = ['merge', 'separate', 'join', 'or', 'size', 'sizeBy', 'boxParts', 'transform'];
/** With these it may be a fault, or just the ground of a density that Ruby has worked out. */
const CUTTING: readonly Op[] = [...SHAPING, 'and', 'not', 'xor'];

/** Reaches are micrometres. */
export interface Makeup {
  parts: [name: string, part: Part][];
  /** Those that give it its edges. */
  outlines: [name: string, part: Part][];
  textLayers: string[];
  /** Which of the layers that the script has asked about may be why it is output. */
  consults?: keyof ConsultedLayers;
}

export function makeupOf(plan: Plan, node: NodeId): Makeup {
  const parts = [...partsUnder(plan, [node])];
  const bases = basesOf(plan.nodes, node);
  const outlines = bases
    ? bases.map((name): [string, Part] => [name, { role: Role.outline, reach: 0 }])
    : parts.filter(([, { role }]) => role === Role.outline);
  const operations = nodeIdsUnder(plan, [node])
    .map((id) => plan.nodes[id])
    .filter(({ inputs }) => inputs.length > 0);
  const isMadeBy = (ops: readonly Op[]): boolean => operations.every(({ op }) => ops.includes(op));
  const consults = parts.length === 0 || isMadeBy(SHAPING) ? 'all' : isMadeBy(CUTTING) ? 'weighed' : undefined;
  return { parts, outlines, textLayers: textLayersOf(plan, [node]), consults };
}
