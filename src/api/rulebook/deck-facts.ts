// What reports and the readers need to know of a compiled deck.
import { createHash } from 'node:crypto';
import { drawnLayersOf, inputsOfRule, type Plan, type PlanRule, textLayersOf } from '../../plan/plan';
import type { ReportLayer, ReportRule } from '../../gate/model';

/** The deck's names for drawn layers, each with its number pair. */
export function layerNamesOf({ layers, nodes }: Plan): Map<string, string> {
  return new Map(
    layers.flatMap(({ name, node }) => {
      const definition = nodes[node];
      return definition.op === 'drawn' ? [[name, definition.layer]] : [];
    }),
  );
}

/** Every drawn layer that the deck mentions, the named ones first. */
export function drawnLayers(plan: Plan): ReportLayer[] {
  const layers = new Map<string, ReportLayer>();
  const add = (entry: ReportLayer): unknown => layers.has(entry.layer) || layers.set(entry.layer, entry);
  for (const { name, node, color } of plan.layers) {
    const definition = plan.nodes[node];
    if (definition.op === 'drawn') add({ layer: definition.layer, name, color });
  }
  for (const layer of drawnLayersOf(plan, [...plan.nodes.keys()])) add({ layer, name: layer });
  return [...layers.values()];
}

/** What must be read of a layout to run these rules. */
export function layersToRead(plan: Plan, rules: readonly PlanRule[]): { layers: string[]; textLayers: string[] } {
  const roots = rules.flatMap(inputsOfRule);
  return { layers: drawnLayersOf(plan, roots), textLayers: textLayersOf(plan, roots) };
}

export type RuleFacts = Pick<
  ReportRule,
  'id' | 'source' | 'check' | 'severity' | 'description' | 'requirement' | 'layers'
>;

export function factsOf(rule: PlanRule, plan: Plan): RuleFacts {
  const { id, writtenAs, check, severity, description, requirement } = rule;
  return {
    id,
    check: writtenAs ?? check,
    severity,
    description,
    // A script's description may run over several lines.
    requirement: requirement.replace(/\s*\n\s*/g, ' ').trim(),
    ...(rule.check === 'output' && { source: { file: rule.outputs[0].file, line: rule.outputs[0].line } }),
    layers: drawnLayersOf(plan, inputsOfRule(rule)),
  };
}

export function definitionsOf({ written }: PlanRule): Pick<ReportRule, 'definitions'> {
  if (!written) return {};
  return {
    definitions: [written.requirement, ...written.helpers.map(({ name, meaning }) => `${name} is ${meaning}.`)],
  };
}

/** Stays the same while only the deck's words and colours change. */
export function digestOfDeck({ nodes, rules }: Plan): string {
  const words = {
    description: undefined,
    requirement: undefined,
    message: undefined,
    layerName: undefined,
    otherName: undefined,
    written: undefined,
  };
  const meaning = JSON.stringify([nodes, rules.map((rule) => ({ ...rule, ...words }))]);
  return createHash('sha256').update(meaning).digest('hex').slice(0, 16);
}
