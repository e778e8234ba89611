/** Sets of the numbers below a count. Each set is named by its least member. */
export class UnionFind {
  private readonly parents: Int32Array;

  constructor(count: number) {
    const parents = (this.parents = new Int32Array(count));
    for (let item = 0; item < count; item++) parents[item] = item;
  }

  find(item: number): number {
    const { parents } = this;
    while (parents[item] !== item) item = parents[item] = parents[parents[item]];
    return item;
  }

  join(a: number, b: number): void {
    const rootA = this.find(a);
    const rootB = this.find(b);
    if (rootA < rootB) this.parents[rootB] = rootA;
    else this.parents[rootA] = rootB;
  }

  /** Takes a, b, a, b and so on. */
  joinPairs(pairs: ArrayLike<number>): void {
    for (let at = 0; at < pairs.length; at += 2) this.join(pairs[at], pairs[at + 1]);
  }

  /** Numbers the sets from 0, in the order of their least members. */
  label(): { labels: Int32Array; count: number } {
    const { parents } = this;
    const labels = new Int32Array(parents.length);
    let count = 0;
    // A parent is never greater than its child, so it has its label already.
    for (let item = 0; item < parents.length; item++) {
      labels[item] = parents[item] === item ? count++ : labels[parents[item]];
    }
    return { labels, count };
  }
}
