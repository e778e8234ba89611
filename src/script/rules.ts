import {
  type ConsultedLayers,
  drawnLayersOf,
  type NodeId,
  type Plan,
  type PlanLayer,
  type PlanRule,
  kindOf,
} from '../plan/plan';
import { groupBy } from '../support/group';
import { categoriesOf, type OutputLayer, type ScriptResults } from './results';

interface Category {
  id: string;
  description: string;
  outputs: OutputLayer[];
}

/** A script without a report gives its results as layers. Beside a report, such layers are only for looking at. */
function categoriesOfResults({ reports, targets }: ScriptResults): Category[] {
  if (reports.length === 0)
    return targets.flatMap(({ layers }) =>
      layers.map((each) => ({ id: each.layer, description: '', outputs: [each] })),
    );
  return reports
    .flatMap((report) => [...categoriesOf(report)])
    .map(([path, { description, layers, items }]) => ({
      id: path.join('.'),
      description,
      outputs: [...layers, ...items],
    }));
}

/** Each node by the first name that the script has for it. Drawn layers without one go by their numbers. */
function namedLayers(plan: Plan, { layers }: ScriptResults): PlanLayer[] {
  const named = new Map<NodeId, string>();
  for (const { name, node } of layers) {
    if (!named.has(node) && ['polygons', 'edges'].includes(kindOf(plan.nodes[node]))) named.set(node, name);
  }
  plan.nodes.forEach((node, id) => {
    if (node.op === 'drawn' && !named.has(id)) named.set(id, node.layer);
  });
  return [...named].map(([node, name]) => ({ name, node })).sort((a, b) => a.node - b.node);
}

/** The plan with one rule for each category that something was output to. */
export function planWithRules(plan: Plan, results: ScriptResults, file: string, consulted?: ConsultedLayers): Plan {
  const layers = namedLayers(plan, results);
  const drawnNames = new Map(
    layers.flatMap(({ name, node }) => (plan.nodes[node].op === 'drawn' ? [[plan.nodes[node].layer, name]] : [])),
  );
  const filled = categoriesOfResults(results).filter(({ outputs }) => outputs.length > 0);
  const rules = [...groupBy(filled, ({ id }) => id)].map(([id, same]): PlanRule => {
    const outputs = same
      .flatMap((category) => category.outputs)
      .map(({ node, place }) => ({
        node,
        file: place?.[0] ?? file,
        line: place?.[1] ?? 1,
        ...(consulted && { consulted }),
      }));
    const description = same.findLast((category) => category.description !== '')?.description;
    const layer = outputs[0].node;
    const [drawn] = drawnLayersOf(plan, [layer]);
    return {
      id,
      severity: 'error',
      description,
      requirement: description ?? `The script must output nothing to ${id}.`,
      layer,
      layerName: drawnNames.get(drawn) ?? drawn ?? id,
      check: 'output',
      outputs,
    };
  });
  return { ...plan, layers, rules };
}
