import { drawnLayersOf, type NodeId, type Plan } from '../../plan/plan';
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
  private readonly layers = new Set<string>();

  add({ node, questions = [], layer }: Asked): void {
    for (const asked of [{ node }, ...questions]) this.nodes.add(asked.node);
    if (layer !== undefined) this.layers.add(layer);
  }

  /** As number pairs. */
  layersIn(plan: Plan): string[] {
    return [...new Set([...this.layers, ...drawnLayersOf(plan, [...this.nodes])])];
  }
}
