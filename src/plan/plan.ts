import { EDGE_KINDS, type EdgeNode } from './nodes/edges';
import { EXPRESSION_KINDS, type ExpressionNode } from './nodes/expressions';
import type { Kind, KindTable, NodeId, Range } from './nodes/kinds';
import { NET_KINDS, type NetNode } from './nodes/nets';
import { PAIR_KINDS, type PairNode } from './nodes/pairs';
import { POLYGON_KINDS, type PolygonNode } from './nodes/polygons';
import { SOURCE_KINDS, type SourceNode } from './nodes/sources';

export type { Kind, NodeId, Range };

/** A deck or a script, compiled: plain data that the engine runs. Lengths are micrometres, areas square micrometres. */
export interface Plan {
  name: string;
  /** Each distinct layer expression once, after its inputs. */
  nodes: PlanNode[];
  /** The deck's named layers. */
  layers: PlanLayer[];
  rules: PlanRule[];
  /** Sentences for every report, such as what the deck leaves unchecked. */
  notes?: string[];
  /** Number pairs of the process that make no mask and need no rule: pins, labels, boundaries. */
  auxiliaryLayers?: string[];
  /** By node, where a script made it: "file:line". */
  origins?: (string | undefined)[];
}

export type PlanNode = CoreNode | SourceNode | PolygonNode | EdgeNode | PairNode | NetNode | ExpressionNode;

export type CoreNode =
  | { op: 'drawn'; inputs: []; layer: string }
  | { op: 'and' | 'or' | 'not' | 'xor'; inputs: [NodeId, NodeId] }
  | { op: 'size'; inputs: [NodeId]; by: number }
  | { op: 'interacting' | 'notInteracting' | 'inside' | 'outside'; inputs: [NodeId, NodeId] }
  | { op: 'holes'; inputs: [NodeId] }
  /** The shapes whose placement path holds a cell that fits a pattern, or with `invert` all others. */
  | { op: 'drawnInCells'; inputs: []; layer: string; cells: string[]; invert: boolean }
  /** A square of two database units around each text that fits a pattern. */
  | { op: 'texts'; inputs: []; textLayer: string; matching: string[] }
  /** The box around the top cell's shapes on all drawn layers of the deck. */
  | { op: 'die'; inputs: []; layers: string[] }
  | { op: 'growOctagon'; inputs: [NodeId]; by: number }
  | { op: 'extents'; inputs: [NodeId] }
  /** With `apart`, parts that meet only at a corner are judged one by one. */
  | { op: 'select'; inputs: [NodeId]; where: PolygonConditions; invert: boolean; apart?: boolean }
  | { op: 'interactingCount'; inputs: [NodeId, NodeId]; count: Range }
  /** The polygons of the first input that share a net of the third with a polygon of the second. */
  | { op: 'connected'; inputs: [NodeId, NodeId, NodeId] }
  | { op: 'edges'; inputs: [NodeId] }
  | { op: 'edgeBoolean'; inputs: [NodeId, NodeId]; mode: 'and' | 'or' | 'not' }
  /** The stretches of edges on one side of polygons; with `outline`, also those that run along their outline. */
  | { op: 'edgeParts'; inputs: [NodeId, NodeId]; keep: 'inside' | 'outside'; outline: boolean }
  | { op: 'selectEdges'; inputs: [NodeId]; where: EdgeConditions; invert: boolean }
  | { op: 'extend'; inputs: [NodeId]; inward: number; outward: number; ends: number }
  | {
      op: 'pairs';
      inputs: [NodeId] | [NodeId, NodeId];
      relation: Relation;
      below: number;
      options?: Pick<PairOptions, 'metric' | 'polygons'>;
    }
  | { op: 'pairEdges'; inputs: [NodeId]; side: 'first' | 'second' | 'both' }
  | { op: 'pairPolygons'; inputs: [NodeId] }
  /** The inputs are the conductors. Each link joins a lower one to an upper one, in the order of manufacture. */
  | { op: 'nets'; inputs: NodeId[]; links: [NodeId, NodeId][]; labels: { conductor: NodeId; textLayer: string }[] };

export type Relation = 'width' | 'space' | 'separation' | 'extension';

/** Facts of a whole polygon, all of which must hold. The sides are those of its bounding box. */
export interface PolygonConditions {
  shape?: 'rectangle' | 'square';
  area?: Range;
  perimeter?: Range;
  boxWidth?: Range;
  boxHeight?: Range;
  shortSide?: Range;
  longSide?: Range;
  /** The long side over the short one. */
  aspect?: Range;
  /** The box's area over the polygon's. */
  boxRatio?: Range;
  holes?: Range;
  vertices?: Range;
}

export interface EdgeConditions {
  length?: Range;
  /** Degrees to the x axis, from 0 to 90. */
  angle?: Range;
}

/** Absent from a rule that measures all pairs by Euclidean distance. */
export interface PairOptions {
  metric?: 'projection' | 'square';
  polygons?: 'same' | 'different';
  /** By the rule's `nets`. */
  net?: 'same' | 'different';
  parallelRun?: Range;
  parallelOnly?: true;
  allowAbutting?: true;
}

/** One layer's share in an antenna ratio, on the nets that the first `links` links make. */
export interface AntennaTerm {
  layer: NodeId;
  links: number;
  /** If set, the perimeter times this counts in place of the area. */
  thickness?: number;
}

export interface AntennaDiode {
  layer: NodeId;
  links: number;
  /** A gate is protected if the diode area on its net is in this range. Its limit rises by bonus + perArea * area. */
  area: Range;
  bonus: number;
  perArea: number;
  only?: 'protected' | 'unprotected';
}

export interface PlanLayer {
  name: string;
  node: NodeId;
  /** "#rrggbb" */
  color?: string;
}

export type Severity = 'error' | 'warning';

export interface RuleHeader {
  id: string;
  severity: Severity;
  /** The deck's own words, if it has any. */
  description?: string;
  /** What the rule demands, as one generated sentence: "met1 must be at least 0.14 µm wide." */
  requirement: string;
  layer: NodeId;
  /** The name of a drawn layer, or a derived one in words that speak of drawn layers: "(nsdm and diff)". */
  layerName: string;
  other?: NodeId;
  otherName?: string;
  /** Set where the rule runs only with --chip or --antenna. */
  needs?: 'chip' | 'antenna';
  /** A `nets` node. */
  nets?: NodeId;
  /** A pair of edges whose gap lies wholly in this layer is no violation. */
  exceptAcross?: NodeId;
  /** The check's name in the deck, where it was compiled to another. */
  writtenAs?: string;
  /** The sentence for each violation of `forbidden` or `forbiddenEdges`, in place of the general one. */
  message?: string;
  /** Set where the rule names derived layers: its words with these names, and what each name stands for. */
  written?: { layer: string; other?: string; requirement: string; helpers: { name: string; meaning: string }[] };
}

export type RuleCheck =
  | { check: 'overlap' | 'forbidden' }
  | { check: 'containment'; other: NodeId }
  | { check: 'width' | 'area' | 'holeArea'; min: number; options?: PairOptions }
  | { check: 'space'; min: number; widerThan?: number; options?: PairOptions }
  | {
      check: 'separation' | 'extension' | 'enclosure' | 'endEnclosure';
      other: NodeId;
      min: number;
      options?: PairOptions;
    }
  | { check: 'cut'; size: number }
  | { check: 'grid'; step: number }
  | { check: 'angle'; multipleOf: 45 | 90 }
  | { check: 'forbiddenEdges' }
  /** Each element of these layers is a violation. `layer` is the first of them. */
  | { check: 'output'; outputs: ScriptOutput[] }
  | { check: 'edgeLength'; min?: number; max?: number }
  | { check: 'corner'; min: number }
  | { check: 'shape'; require: PolygonConditions }
  | { check: 'zeroArea' }
  | { check: 'selfCrossing' }
  | { check: 'count'; max: number }
  | { check: 'totalArea'; max: number }
  | { check: 'coverage'; other: NodeId; min?: number; max?: number }
  | {
      check: 'density';
      other: NodeId;
      min?: number;
      max?: number;
      window?: { size: number; step: number; atEdge: 'shift' | 'clip' };
    }
  | {
      check: 'antenna';
      other: NodeId;
      nets: NodeId;
      max: number;
      failsAtLimit: boolean;
      /** Their ratios add up. The last is that of `other`. */
      terms: AntennaTerm[];
      diode?: AntennaDiode;
      /** A gate is not checked if this conductor is on its net when `other` is made. */
      exempt?: NodeId;
      mark: 'gate' | 'conductor';
    };

/** One call of `output` in a script. */
export interface ScriptOutput {
  node: NodeId;
  file: string;
  line: number;
  consulted?: ConsultedLayers;
}

/** The number pairs of the layers that a script has asked about, and by which it may have chosen what to output. */
export interface ConsultedLayers {
  all: string[];
  /** Those of which it has asked an area or a length. */
  weighed: string[];
}

export type PlanRule = RuleHeader & RuleCheck;

export type Rule<Name extends PlanRule['check']> = PlanRule & { check: Name };

const KINDS: Partial<KindTable<PlanNode>> = {
  edges: 'edges',
  edgeBoolean: 'edges',
  edgeParts: 'edges',
  selectEdges: 'edges',
  pairEdges: 'edges',
  pairs: 'pairs',
  nets: 'nets',
  ...SOURCE_KINDS,
  ...POLYGON_KINDS,
  ...EDGE_KINDS,
  ...PAIR_KINDS,
  ...NET_KINDS,
  ...EXPRESSION_KINDS,
};

export function kindOf(node: PlanNode): Kind {
  const kind = KINDS[node.op] as Kind | ((node: PlanNode) => Kind) | undefined;
  return typeof kind === 'function' ? kind(node) : (kind ?? 'polygons');
}

export function isInRange(value: number, range: Range): boolean {
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity } = range;
  return value >= min && value <= max && value > above && value < below;
}

/** The nodes that a rule reads. Any other that it names is a conductor of its nets. */
export function inputsOfRule(rule: PlanRule): NodeId[] {
  if (rule.check === 'output') return rule.outputs.map(({ node }) => node);
  return [rule.layer, rule.other, rule.nets, rule.exceptAcross].filter((id) => id !== undefined);
}

/** The given nodes and all that they are made from, in the plan's order. */
export function nodeIdsUnder(plan: Pick<Plan, 'nodes'>, roots: readonly (NodeId | undefined)[]): NodeId[] {
  return [...reachedFrom(plan, roots)].sort((a, b) => a - b);
}

const nodesUnder = (plan: Pick<Plan, 'nodes'>, roots: readonly (NodeId | undefined)[]): PlanNode[] =>
  [...reachedFrom(plan, roots)].map((id) => plan.nodes[id]);

function reachedFrom(plan: Pick<Plan, 'nodes'>, roots: readonly (NodeId | undefined)[]): Set<NodeId> {
  const reached = new Set(roots.filter((id) => id !== undefined));
  for (const id of reached) for (const input of plan.nodes[id].inputs) reached.add(input);
  return reached;
}

/** The number pairs of the drawn layers from which the given nodes are made. */
export function drawnLayersOf(plan: Pick<Plan, 'nodes'>, roots: readonly (NodeId | undefined)[]): string[] {
  const layersOf = (node: PlanNode): string[] =>
    node.op === 'die' || node.op === 'drawnShapes'
      ? node.layers
      : node.op === 'drawn' || node.op === 'drawnInCells' || node.op === 'drawnSelected'
        ? [node.layer]
        : [];
  return [...new Set(nodesUnder(plan, roots).flatMap(layersOf))];
}

/** The number pairs of the layers whose texts the given nodes read. */
export function textLayersOf(plan: Plan, roots: readonly (NodeId | undefined)[]): string[] {
  const readers = nodesUnder(plan, roots).flatMap((node): { textLayer: string }[] =>
    node.op === 'nets' ? node.labels : node.op === 'texts' || node.op === 'drawnTexts' ? [node] : [],
  );
  return [...new Set(readers.map((reader) => reader.textLayer))];
}
