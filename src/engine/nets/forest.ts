/** The stage of a node that has no parent. */
export const NEVER = 2 ** 31 - 1;

/** Amounts that belong to some nodes. */
export interface Shares {
  nodes: ArrayLike<number>;
  amounts: ArrayLike<number>;
}

/**
 * Union-find that remembers its past. Stage 0 joins the pieces of a polygon, and stage n what the nth link joins.
 * Paths are never shortened, so the nets of every stage of manufacture can be read from one forest.
 */
export class Forest {
  readonly parents: Int32Array;
  /** When each node got its parent. */
  readonly stages: Int32Array;
  /** Of two roots the heavier stays one. Counting nodes keeps the trees flat. */
  private readonly weights: Float64Array;

  constructor(
    readonly size: number,
    /** A root of a higher rank stays one, whatever its weight. */
    private readonly ranks: Uint8Array = new Uint8Array(size),
  ) {
    this.parents = new Int32Array(size);
    this.stages = new Int32Array(size).fill(NEVER);
    this.weights = new Float64Array(size).fill(1);
  }

  /** The root that stands for the node's net once that stage is done. */
  netOf(node: number, stage = NEVER - 1): number {
    const { parents, stages } = this;
    while (stages[node] <= stage) node = parents[node];
    return node;
  }

  /** Stages must come in order. */
  join(a: number, b: number, stage: number): void {
    const { ranks, weights } = this;
    const rootA = this.netOf(a);
    const rootB = this.netOf(b);
    if (rootA === rootB) return;
    const root = (ranks[rootA] - ranks[rootB] || weights[rootA] - weights[rootB]) >= 0 ? rootA : rootB;
    const child = rootA + rootB - root;
    this.parents[child] = root;
    this.stages[child] = stage;
    weights[root] += weights[child];
  }

  /** The sum on each net of that stage, by its root. */
  totals(shares: readonly Shares[], stage: number): Float64Array {
    const totals = new Float64Array(this.size);
    for (const { nodes, amounts } of shares) {
      for (let i = 0; i < nodes.length; i++) totals[this.netOf(nodes[i], stage)] += amounts[i];
    }
    return totals;
  }
}
