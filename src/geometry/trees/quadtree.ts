/** Receives the items `order[start]` up to but not including `order[end]`, and the box around them. */
export type QuadtreeGroupVisitor = (start: number, end: number, x1: number, y1: number, x2: number, y2: number) => void;

// A node is its bounds, its range in `order`, and the offset of the first node after its subtree.
const START = 4;
const END = 5;
const NEXT = 6;
const NODE_SIZE = 7;

/**
 * A static quadtree of closed boxes or points, for level of detail and clustering.
 *
 * A node is split at the middle of its items' centres and knows the exact bounds of those items, so no item is stored
 * twice, equal items end in one leaf, and the depth is at most 33. Memory is O(n); building takes O(n · depth).
 */
export class Quadtree {
  /** The items' indices in Z order. The items of any node are one range of it. */
  readonly order: Uint32Array;
  private readonly boxes: Int32Array;
  private readonly nodes: Int32Array;

  /**
   * @param boxes x1, y1, x2, y2 for each item, with x1 ≤ x2 and y1 ≤ y2. Kept, not copied.
   * @param bucketSize a node with no more items than this is not split.
   */
  constructor(boxes: Int32Array, bucketSize = 16) {
    if (boxes.length % 4 !== 0) throw new RangeError('A quadtree needs four numbers for each box.');
    if (!(bucketSize >= 1)) throw new RangeError('The bucket size of a quadtree must be at least 1.');
    const builder = new Builder(boxes, bucketSize);
    this.boxes = boxes;
    this.order = builder.order;
    this.nodes = builder.build();
  }

  /** @param points x, y for each item. */
  static ofPoints(points: Int32Array, bucketSize?: number): Quadtree {
    if (points.length % 2 !== 0) throw new RangeError('A quadtree needs two numbers for each point.');
    const boxes = new Int32Array(2 * points.length);
    for (let i = 0; i < points.length; i += 2) {
      boxes[2 * i] = boxes[2 * i + 2] = points[i];
      boxes[2 * i + 1] = boxes[2 * i + 3] = points[i + 1];
    }
    return new Quadtree(boxes, bucketSize);
  }

  get size(): number {
    return this.order.length;
  }

  /** Visits each item that overlaps or touches the window, once, in Z order. */
  search(x1: number, y1: number, x2: number, y2: number, visit: (item: number) => void): void {
    this.summarize(x1, y1, x2, y2, -1, visit, () => undefined);
  }

  /**
   * Like `search`, but a node that meets the window and is no wider and no higher than `detail` is visited as one
   * group, whatever its number of items. A group may hold items just outside the window.
   */
  summarize(
    x1: number,
    y1: number,
    x2: number,
    y2: number,
    detail: number,
    visitItem: (item: number) => void,
    visitGroup: QuadtreeGroupVisitor,
  ): void {
    const { nodes, boxes, order } = this;
    let node = 0;
    while (node < nodes.length) {
      const next = nodes[node + NEXT];
      if (!meets(nodes, node, x1, y1, x2, y2)) {
        node = next;
      } else if (nodes[node + 2] - nodes[node] <= detail && nodes[node + 3] - nodes[node + 1] <= detail) {
        const start = nodes[node + START];
        visitGroup(start, nodes[node + END], nodes[node], nodes[node + 1], nodes[node + 2], nodes[node + 3]);
        node = next;
      } else {
        const isLeaf = next === node + NODE_SIZE;
        for (let i = nodes[node + START]; isLeaf && i < nodes[node + END]; i++) {
          if (meets(boxes, 4 * order[i], x1, y1, x2, y2)) visitItem(order[i]);
        }
        node += NODE_SIZE;
      }
    }
  }
}

function meets(boxes: Int32Array, at: number, x1: number, y1: number, x2: number, y2: number): boolean {
  return boxes[at] <= x2 && boxes[at + 2] >= x1 && boxes[at + 1] <= y2 && boxes[at + 3] >= y1;
}

/** Writes the nodes in depth-first order, so that a query needs no stack. */
class Builder {
  readonly order: Uint32Array;
  /** The items' centres, kept in step with `order`. */
  private readonly xs: Int32Array;
  private readonly ys: Int32Array;
  private nodes = new Int32Array(16 * NODE_SIZE);
  private length = 0;

  constructor(
    private readonly boxes: Int32Array,
    private readonly bucketSize: number,
  ) {
    const count = boxes.length / 4;
    this.order = new Uint32Array(count);
    this.xs = new Int32Array(count);
    this.ys = new Int32Array(count);
    for (let i = 0; i < count; i++) {
      this.order[i] = i;
      this.xs[i] = Math.floor((boxes[4 * i] + boxes[4 * i + 2]) / 2);
      this.ys[i] = Math.floor((boxes[4 * i + 1] + boxes[4 * i + 3]) / 2);
    }
  }

  build(): Int32Array {
    if (this.order.length > 0) this.addNode(0, this.order.length);
    return this.nodes.slice(0, this.length);
  }

  private addNode(start: number, end: number): number {
    const node = this.allocate();
    const cuts = end - start > this.bucketSize ? this.split(start, end) : undefined;
    if (cuts) {
      for (let quarter = 0; quarter < 4; quarter++) {
        if (cuts[quarter] === cuts[quarter + 1]) continue;
        const child = this.addNode(cuts[quarter], cuts[quarter + 1]);
        this.include(node, this.nodes, child);
      }
    } else {
      for (let i = start; i < end; i++) this.include(node, this.boxes, 4 * this.order[i]);
    }
    this.nodes[node + START] = start;
    this.nodes[node + END] = end;
    this.nodes[node + NEXT] = this.length;
    return node;
  }

  private allocate(): number {
    if (this.length === this.nodes.length) {
      const grown = new Int32Array(2 * this.length);
      grown.set(this.nodes);
      this.nodes = grown;
    }
    const node = this.length;
    this.nodes[node] = this.nodes[node + 1] = 2 ** 31 - 1;
    this.nodes[node + 2] = this.nodes[node + 3] = -(2 ** 31);
    this.length += NODE_SIZE;
    return node;
  }

  private include(node: number, boxes: Int32Array, at: number): void {
    const { nodes } = this;
    if (boxes[at] < nodes[node]) nodes[node] = boxes[at];
    if (boxes[at + 1] < nodes[node + 1]) nodes[node + 1] = boxes[at + 1];
    if (boxes[at + 2] > nodes[node + 2]) nodes[node + 2] = boxes[at + 2];
    if (boxes[at + 3] > nodes[node + 3]) nodes[node + 3] = boxes[at + 3];
  }

  /** Sorts a range into its four quarters and gives their five limits, or nothing if all centres are equal. */
  private split(start: number, end: number): number[] | undefined {
    const { xs, ys } = this;
    let left = xs[start];
    let right = left;
    let bottom = ys[start];
    let top = bottom;
    for (let i = start + 1; i < end; i++) {
      if (xs[i] < left) left = xs[i];
      else if (xs[i] > right) right = xs[i];
      if (ys[i] < bottom) bottom = ys[i];
      else if (ys[i] > top) top = ys[i];
    }
    if (left === right && bottom === top) return undefined;

    // A side much shorter than the other is left whole, which keeps the nodes near square.
    const x = 2 * (right - left) < top - bottom ? right : Math.floor((left + right) / 2);
    const y = 2 * (top - bottom) < right - left ? top : Math.floor((bottom + top) / 2);
    const middle = this.partition(ys, y, start, end);
    return [start, this.partition(xs, x, start, middle), middle, this.partition(xs, x, middle, end), end];
  }

  /** Moves the items with a key up to `limit` to the front of the range, and gives where the others begin. */
  private partition(keys: Int32Array, limit: number, start: number, end: number): number {
    let low = start;
    let high = end - 1;
    for (;;) {
      while (low <= high && keys[low] <= limit) low++;
      while (low < high && keys[high] > limit) high--;
      if (low >= high) return low;
      this.swap(low, high);
    }
  }

  private swap(a: number, b: number): void {
    const { xs, ys, order } = this;
    const x = xs[a];
    const y = ys[a];
    const item = order[a];
    xs[a] = xs[b];
    ys[a] = ys[b];
    order[a] = order[b];
    xs[b] = x;
    ys[b] = y;
    order[b] = item;
  }
}
