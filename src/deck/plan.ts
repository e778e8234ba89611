/** A deck, compiled: plain data that the engine runs. Lengths are micrometres, areas square micrometres. */
export interface Plan {
  name: string;
  /** Each distinct layer expression once, after its inputs. */
  nodes: PlanNode[];
  /** The deck's named layers. */
  layers: PlanLayer[];
  rules: PlanRule[];
}

/** An index into `Plan.nodes`. */
export type NodeId = number;

export type PlanNode =
  | { op: 'drawn'; inputs: []; layer: string }
  | { op: 'and' | 'or' | 'not' | 'xor'; inputs: [NodeId, NodeId] }
  | { op: 'size'; inputs: [NodeId]; by: number }
  | { op: 'interacting' | 'notInteracting' | 'inside' | 'outside'; inputs: [NodeId, NodeId] }
  | { op: 'holes'; inputs: [NodeId] };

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
  /** The layer's name in the deck, or its expression in words: "(nsdm and diff)". */
  layerName: string;
  other?: NodeId;
  otherName?: string;
  /** Set where the rule runs only with --chip or --antenna. */
  needs?: 'chip' | 'antenna';
}

export type RuleCheck =
  | { check: 'overlap' | 'forbidden' }
  | { check: 'containment'; other: NodeId }
  | { check: 'width' | 'area' | 'holeArea'; min: number }
  | { check: 'space'; min: number; widerThan?: number }
  | { check: 'separation' | 'extension' | 'enclosure' | 'endEnclosure'; other: NodeId; min: number }
  | { check: 'cut'; size: number }
  | { check: 'grid'; step: number }
  | { check: 'angle'; multipleOf: 45 | 90 };

export type PlanRule = RuleHeader & RuleCheck;

/** The number pairs of the drawn layers from which the given nodes are made. */
export function drawnLayersOf(plan: Plan, roots: readonly (NodeId | undefined)[]): string[] {
  const reached = new Set(roots.filter((id) => id !== undefined));
  const layers = new Set<string>();
  for (const id of reached) {
    const node = plan.nodes[id];
    if ('layer' in node) layers.add(node.layer);
    for (const input of node.inputs) reached.add(input);
  }
  return [...layers];
}
