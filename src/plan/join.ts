// Several plans as one, in which the layers that they share are worked out once.
import { Graph } from './graph';
import type { NodeId, Plan, PlanNode, PlanRule } from './plan';

type Renumber = (id: NodeId) => NodeId;

const RULE_NODES = ['layer', 'other', 'nets', 'exceptAcross', 'exempt'];

function renumberedNode(node: PlanNode, to: Renumber): PlanNode {
  if (node.op !== 'nets') return { ...node, inputs: node.inputs.map(to) } as PlanNode;
  return {
    ...node,
    inputs: node.inputs.map(to),
    links: node.links.map(([lower, upper]) => [to(lower), to(upper)]),
    labels: node.labels.map((label) => ({ ...label, conductor: to(label.conductor) })),
  };
}

function renumberedRule(given: PlanRule, to: Renumber): PlanRule {
  const fields = Object.entries(given).filter(([name, id]) => RULE_NODES.includes(name) && id !== undefined);
  const rule = { ...given, ...Object.fromEntries(fields.map(([name, id]) => [name, to(id as NodeId)])) };
  if (rule.check === 'output') rule.outputs = rule.outputs.map((output) => ({ ...output, node: to(output.node) }));
  if (rule.check === 'antenna') {
    rule.terms = rule.terms.map((term) => ({ ...term, layer: to(term.layer) }));
    rule.diode &&= { ...rule.diode, layer: to(rule.diode.layer) };
  }
  return rule;
}

/** Scripts that fill the same category make one rule. Any other rule whose id is taken gets its plan's name before it. */
function addRule(rules: Map<string, PlanRule>, rule: PlanRule, planName: string): void {
  const earlier = rules.get(rule.id);
  if (earlier === undefined) {
    rules.set(rule.id, rule);
  } else if (earlier.check === 'output' && rule.check === 'output') {
    const further = rule.outputs.filter(({ node }) => !earlier.outputs.some((output) => output.node === node));
    earlier.outputs.push(...further);
  } else {
    addRule(rules, { ...rule, id: `${planName}:${rule.id}` }, planName);
  }
}

export function joinPlans(name: string, plans: readonly Plan[]): Plan {
  if (plans.length === 1) return name === plans[0].name ? plans[0] : { ...plans[0], name };
  const graph = new Graph();
  const origins: (string | undefined)[] = [];
  const rules = new Map<string, PlanRule>();
  const layers: Plan['layers'] = [];
  for (const plan of plans) {
    const ids: NodeId[] = [];
    const to: Renumber = (id) => ids[id];
    for (const node of plan.nodes) ids.push(graph.add(renumberedNode(node, to)));
    ids.forEach((id, former) => (origins[id] ??= plan.origins?.[former]));
    const named = new Set(layers.map(({ node }) => node));
    layers.push(
      ...plan.layers.map((layer) => ({ ...layer, node: to(layer.node) })).filter(({ node }) => !named.has(node)),
    );
    for (const rule of plan.rules) addRule(rules, renumberedRule(rule, to), plan.name);
  }
  const auxiliaryLayers = plans.flatMap((plan) => plan.auxiliaryLayers ?? []);
  return {
    name,
    nodes: graph.nodes,
    layers,
    rules: [...rules.values()],
    notes: [...new Set(plans.flatMap(({ notes = [] }) => notes))],
    ...(auxiliaryLayers.length > 0 && { auxiliaryLayers }),
    ...(plans.some((plan) => plan.origins) && { origins }),
  };
}
