import { type ConsultedLayers, drawnLayersOf, type NodeId, type Plan } from '../../plan/plan';
import type { Question } from '../../script/world';

/** The argument of a call by which a script looks at shapes. */
export interface Asked {
  node?: NodeId;
  questions?: Question[];
  layer?: string;
}

/** What a script has looked at. It can judge that in Ruby, where no plan shows it. */
export class Consulted {
  private readonly nodes = new Set<NodeId | undefined>();
  private readonly weighed = new Set<NodeId>();
  private readonly layers = new Set<string>();

  add({ node, questions = [], layer }: Asked): void {
    for (const asked of [{ node }, ...questions]) this.nodes.add(asked.node);
    for (const asked of questions) if (asked.what === 'area' || asked.what === 'length') this.weighed.add(asked.node);
    if (layer !== undefined) this.layers.add(layer);
  }

  layersIn(plan: Plan): ConsultedLayers | undefined {
    const all = [...new Set([...this.layers, ...drawnLayersOf(plan, [...this.nodes])])];
    return all.length > 0 ? { all, weighed: drawnLayersOf(plan, [...this.weighed]) } : undefined;
  }
}
