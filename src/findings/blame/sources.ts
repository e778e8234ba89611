// The drawn layers behind a rule's markers, and the part that each plays.
import type { Verdict } from '../../engine/model/faults';
import type { Program } from '../../engine/model/program';
import { basesOf } from '../../plan/bases';
import {
  drawnLayersOf,
  kindOf,
  type NodeId,
  nodeIdsUnder,
  type Plan,
  type PlanNode,
  type PlanRule,
} from '../../plan/plan';

/** A layer gives the markers their edges, or decides which shapes of others count, or only joins nets. */
export const Role = { outline: 0, selects: 1, connects: 2 } as const;

export interface Part {
  role: number;
  /** How far from a marker its shapes can act by sizing and measuring. */
  reach: number;
}

/** The layers whose shapes can give a derived layer an edge, and those of them that it is a part of. */
export interface EdgeSources {
  layers: number[];
  bases: number[];
}

/** Layers are indices into those of the scene, and lengths database units. */
export interface Sources {
  /** Of a marker's first and second edge; for a polygon, of the rule's `layer` and `other`. */
  first: EdgeSources;
  second: EdgeSources;
  all: number[];
  parts: Map<number, Part>;
  /** How far any marker can lie from what is drawn. */
  reach: number;
  /** A marker depends on nothing but the shapes that touch it. */
  isLocal: boolean;
  /** It matters where a cell is placed. */
  isOnGrid: boolean;
  /** A script has put in shapes of its own, which hold for the top cell only. */
  isForTopOnly: boolean;
}

type Op = PlanNode['op'];

/** Each of their inputs can give the result its edges. Of other operations, only the first can. */
const COMBINING: ReadonlySet<Op> = new Set<Op>([
  ...(['and', 'or', 'not', 'xor', 'join', 'edgeBoolean', 'edgeParts', 'combineEdges', 'cutEdges'] as const),
  ...(['pairs', 'distanceCheck', 'forEachPolygon'] as const),
]);
const LOCAL: ReadonlySet<Op> = new Set<Op>([
  'drawn',
  'drawnShapes',
  'and',
  'or',
  'not',
  'xor',
  'join',
  'merge',
  'separate',
]);
const GIVEN: ReadonlySet<Op> = new Set<Op>(['givenShapes', 'givenEdges', 'givenPairs', 'givenTexts']);

export function sourcesOf(program: Program, rule: PlanRule, { node = rule.layer, edges }: Verdict): Sources {
  const { plan, scene, dbu } = program.setup;
  const roots = rule.other === undefined ? [node] : [node, rule.other];
  // What the compiler has folded away cannot have made a marker.
  const live = roots.reduce((mask, root) => mask | program.stepOf(root).sources, 0n);
  const ruleReach = 'widerThan' in rule ? (rule.widerThan ?? 0) : rule.check === 'endEnclosure' ? rule.min : 0;
  const inScene = (from: NodeId[]): [number, Part][] =>
    [...partsUnder(plan, from)]
      .map(([name, { role, reach }]): [number, Part] => [
        scene.layers.indexOf(name),
        { role, reach: Math.ceil((reach + ruleReach) / dbu) },
      ])
      .filter(([layer]) => layer >= 0 && (live >> BigInt(layer)) & 1n);
  const outlining = (from: NodeId | undefined): EdgeSources => ({
    layers:
      from === undefined ? [] : inScene([from]).flatMap(([layer, { role }]) => (role === Role.outline ? layer : [])),
    bases: (from === undefined ? [] : (basesOf(plan.nodes, from) ?? [])).map((name) => scene.layers.indexOf(name)),
  });
  const parts = new Map(inScene(roots));
  const ids = nodeIdsUnder(plan, roots);
  const isLocal = (id: NodeId): boolean =>
    LOCAL.has(plan.nodes[id].op) || (id === node && plan.nodes[id].op === 'distanceCheck');
  const isOnGrid = rule.check === 'grid' || ids.some((id) => ['offGrid', 'snap'].includes(plan.nodes[id].op));
  const hasConditions = 'options' in rule || rule.exceptAcross !== undefined || 'widerThan' in rule;
  return {
    first: outlining(edges?.[0] ?? node),
    second: outlining(edges ? edges.at(1) : rule.other),
    all: [...parts.keys()].sort((a, b) => a - b),
    parts,
    reach: program.growth,
    isLocal: !isOnGrid && !hasConditions && ids.every(isLocal),
    isOnGrid,
    isForTopOnly: ids.some((id) => GIVEN.has(plan.nodes[id].op)),
  };
}

/** By number pair, with reaches in micrometres. */
export function partsUnder(plan: Plan, roots: NodeId[]): Map<string, Part> {
  const ofNodes = new Map<NodeId, Part>(roots.map((root) => [root, { role: Role.outline, reach: 0 }]));
  const ofLayers = new Map<string, Part>();
  for (const id of nodeIdsUnder(plan, roots).reverse()) {
    const node = plan.nodes[id];
    const { role, reach } = ofNodes.get(id) as Part;
    if (node.inputs.length === 0 && node.op !== 'die')
      for (const layer of drawnLayersOf(plan, [id])) enter(ofLayers, layer, { role, reach });
    const marked = markedConductor(plan, node);
    if (marked !== undefined) enter(ofNodes, marked, { role, reach });
    node.inputs.forEach((input, position) => {
      const isOutline = position === 0 || COMBINING.has(node.op);
      const own = kindOf(plan.nodes[input]) === 'nets' ? Role.connects : isOutline ? Role.outline : Role.selects;
      enter(ofNodes, input, { role: Math.max(role, own), reach: reach + reachOf(node) });
    });
  }
  return ofLayers;
}

function enter<Key>(parts: Map<Key, Part>, key: Key, part: Part): void {
  const { role, reach } = parts.get(key) ?? part;
  parts.set(key, { role: Math.min(role, part.role), reach: Math.max(reach, part.reach) });
}

/** Of a node that yields polygons of its nets. */
function markedConductor({ nodes }: Plan, node: PlanNode): NodeId | undefined {
  if (node.op !== 'antennas' && node.op !== 'selectByNets') return undefined;
  return nodes[node.inputs[0]].inputs[node.op === 'antennas' ? node.metal.conductor : node.conductor];
}

function reachOf(node: PlanNode): number {
  switch (node.op) {
    case 'size':
    case 'growOctagon':
      return Math.abs(node.by);
    case 'sizeBy':
      return Math.max(Math.abs(node.dx), Math.abs(node.dy));
    case 'extend':
    case 'edgeStrips':
      return Math.max(node.inward, node.outward, 0);
    case 'pairs':
      return node.below;
    case 'distanceCheck':
      return node.limit;
    case 'forEachPolygon':
      return node.reach;
    default:
      return 0;
  }
}
