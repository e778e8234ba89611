import { type Kind, kindOf, type NodeId, type PlanNode } from './plan';

const SYMMETRIC = new Set(['and', 'or', 'xor']);

/** The nodes of a plan, each distinct one once. */
export class Graph {
  readonly nodes: PlanNode[] = [];
  private readonly ids = new Map<string, NodeId>();

  add(node: PlanNode): NodeId {
    const key = JSON.stringify(SYMMETRIC.has(node.op) ? { op: node.op, inputs: [...node.inputs].sort() } : node);
    const id = this.ids.get(key) ?? this.nodes.push(node) - 1;
    this.ids.set(key, id);
    return id;
  }

  kind(id: NodeId): Kind {
    return kindOf(this.nodes[id]);
  }

  /** Whether the node is a drawn layer or an `or` of such, so that its shapes can be told apart. */
  isDrawn(id: NodeId): boolean {
    const reached = new Set([id]);
    for (const each of reached) {
      const { op, inputs } = this.nodes[each];
      if (op !== 'drawn' && op !== 'or') return false;
      for (const input of inputs) reached.add(input);
    }
    return true;
  }

  combine(
    op: 'and' | 'or' | 'not' | 'xor' | 'interacting' | 'notInteracting' | 'inside' | 'outside',
    a: NodeId,
    b: NodeId,
  ): NodeId {
    return this.add({ op, inputs: [a, b] });
  }

  size(id: NodeId, by: number): NodeId {
    return by === 0 ? id : this.add({ op: 'size', inputs: [id], by });
  }

  /** The parts of a layer that are wider than `width`. */
  wide(id: NodeId, width: number): NodeId {
    return this.size(this.size(id, -width / 2), width / 2);
  }

  overlapping(a: NodeId, b: NodeId): NodeId {
    return this.combine('interacting', a, this.combine('and', a, b));
  }

  asEdges(id: NodeId): NodeId {
    return this.kind(id) === 'edges' ? id : this.add({ op: 'edges', inputs: [id] });
  }

  /** Its layers are known only when the whole deck is; see `finish`. */
  die(): NodeId {
    return this.add({ op: 'die', inputs: [], layers: [] });
  }

  finish(): PlanNode[] {
    const layers = this.nodes.flatMap((node) => (node.op === 'drawn' ? [node.layer] : []));
    return this.nodes.map((node) => (node.op === 'die' ? { ...node, layers } : node));
  }
}
