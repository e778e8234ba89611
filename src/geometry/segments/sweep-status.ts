export const NONE = -1;

/** Mixes the bits of a number, for an order that looks random and is the same in every run. */
export function scramble(value: number): number {
  value = Math.imul(value ^ (value >>> 16) ^ 0x2545f491, 0x7feb352d);
  value = Math.imul(value ^ (value >>> 15), 0x846ca68b);
  return value ^ (value >>> 16);
}

/** The segments on a sweep line, from below: a treap whose members are also linked to their neighbours. */
export class SweepStatus {
  lowest = NONE;
  private root = NONE;
  private readonly parents: Int32Array;
  /** For each member, the one on the lower side and the one on the upper side. */
  private readonly children: Int32Array;
  private readonly neighbours: Int32Array;
  private readonly present: Uint8Array;

  constructor(
    count: number,
    private readonly isAbove: (a: number, b: number) => boolean,
  ) {
    this.parents = new Int32Array(count);
    this.children = new Int32Array(2 * count).fill(NONE);
    this.neighbours = new Int32Array(2 * count).fill(NONE);
    this.present = new Uint8Array(count);
  }

  has(member: number): boolean {
    return this.present[member] === 1;
  }

  below(member: number): number {
    return this.neighbours[2 * member];
  }

  above(member: number): number {
    return this.neighbours[2 * member + 1];
  }

  /** Each member may be added once. */
  add(member: number): void {
    const { children, neighbours, parents } = this;
    let parent = NONE;
    let side = 0;
    for (let node = this.root; node !== NONE; node = children[2 * node + side]) {
      parent = node;
      side = Number(this.isAbove(member, node));
      neighbours[2 * member + 1 - side] = node;
    }
    this.attach(parent, side, member);
    this.link(this.below(member), member);
    this.link(member, this.above(member));
    this.present[member] = 1;
    while (parents[member] !== NONE && scramble(member) > scramble(parents[member])) this.raise(member);
  }

  /** Afterwards `below` and `above` still name the neighbours that the member had. */
  delete(member: number): void {
    const { children } = this;
    while (children[2 * member] !== NONE && children[2 * member + 1] !== NONE) {
      this.raise(children[2 * member + Number(scramble(children[2 * member + 1]) > scramble(children[2 * member]))]);
    }
    this.attach(this.parents[member], this.sideOf(member), Math.max(children[2 * member], children[2 * member + 1]));
    this.link(this.below(member), this.above(member));
    this.present[member] = 0;
  }

  private link(lower: number, upper: number): void {
    if (lower === NONE) this.lowest = upper;
    else this.neighbours[2 * lower + 1] = upper;
    if (upper !== NONE) this.neighbours[2 * upper] = lower;
  }

  private sideOf(node: number): number {
    const parent = this.parents[node];
    return Number(parent !== NONE && this.children[2 * parent + 1] === node);
  }

  private attach(parent: number, side: number, node: number): void {
    if (parent === NONE) this.root = node;
    else this.children[2 * parent + side] = node;
    if (node !== NONE) this.parents[node] = parent;
  }

  /** The rotation that puts a node in its parent's place. */
  private raise(node: number): void {
    const parent = this.parents[node];
    const side = this.sideOf(node);
    this.attach(this.parents[parent], this.sideOf(parent), node);
    this.attach(parent, side, this.children[2 * node + 1 - side]);
    this.attach(node, 1 - side, parent);
  }
}
