import { reusable } from './reusable';

/** The slot below the lowest and above the highest. */
export const NO_SLOT = 0;

const [BELOW, ABOVE, LOWER_CHILD, UPPER_CHILD, PARENT, PRIORITY] = [0, 1, 2, 3, 4, 5];
const WIDTH = 6;

const fieldsFor = reusable(Int32Array);

/**
 * The places on a sweep line, from below: a linked list for neighbours, and a treap over it for searches. The treap
 * hangs from NO_SLOT as its upper child. Only the latest list may be used.
 */
export class SlotList {
  private readonly fields: Int32Array;
  private made = 0;
  /** Free slots are chained by ABOVE. */
  private free = NO_SLOT;
  private random = 1;

  /** Slots are numbered from 1 to `most`. */
  constructor(most: number) {
    this.fields = fieldsFor(WIDTH * (most + 1)).fill(NO_SLOT, 0, WIDTH);
  }

  below(slot: number): number {
    return this.fields[WIDTH * slot + BELOW];
  }

  above(slot: number): number {
    return this.fields[WIDTH * slot + ABOVE];
  }

  /** Where a search goes on. It starts upwards from NO_SLOT, and ends there. */
  child(slot: number, upwards: boolean): number {
    return this.fields[WIDTH * slot + (upwards ? UPPER_CHILD : LOWER_CHILD)];
  }

  /** Makes a slot just above the given one. */
  insertAbove(below: number): number {
    const { fields } = this;
    const above = this.above(below);
    const slot = this.free === NO_SLOT ? ++this.made : this.free;
    if (this.free !== NO_SLOT) this.free = this.above(slot);
    this.link(below, slot);
    this.link(slot, above);
    fields[WIDTH * slot + LOWER_CHILD] = fields[WIDTH * slot + UPPER_CHILD] = NO_SLOT;
    fields[WIDTH * slot + PRIORITY] = this.random = (Math.imul(this.random, 1664525) + 1013904223) | 0;
    if (this.child(below, true) === NO_SLOT) this.hang(slot, below, UPPER_CHILD);
    else this.hang(slot, above, LOWER_CHILD);
    while (this.parent(slot) !== NO_SLOT && this.outranks(slot, this.parent(slot))) this.lift(slot);
    return slot;
  }

  remove(slot: number): void {
    for (;;) {
      const lower = this.child(slot, false);
      const upper = this.child(slot, true);
      if (lower === NO_SLOT || upper === NO_SLOT) {
        this.hang(lower === NO_SLOT ? upper : lower, this.parent(slot), this.sideOf(slot));
        break;
      }
      this.lift(this.outranks(lower, upper) ? lower : upper);
    }
    this.link(this.below(slot), this.above(slot));
    this.fields[WIDTH * slot + ABOVE] = this.free;
    this.free = slot;
  }

  private link(lower: number, upper: number): void {
    this.fields[WIDTH * lower + ABOVE] = upper;
    this.fields[WIDTH * upper + BELOW] = lower;
  }

  private parent(slot: number): number {
    return this.fields[WIDTH * slot + PARENT];
  }

  private sideOf(slot: number): number {
    return this.child(this.parent(slot), true) === slot ? UPPER_CHILD : LOWER_CHILD;
  }

  private outranks(a: number, b: number): boolean {
    return this.fields[WIDTH * a + PRIORITY] > this.fields[WIDTH * b + PRIORITY];
  }

  private hang(slot: number, parent: number, side: number): void {
    this.fields[WIDTH * parent + side] = slot;
    this.fields[WIDTH * slot + PARENT] = parent;
  }

  /** Rotates it into its parent's place. */
  private lift(slot: number): void {
    const parent = this.parent(slot);
    const side = this.sideOf(slot);
    const other = LOWER_CHILD + UPPER_CHILD - side;
    this.hang(slot, this.parent(parent), this.sideOf(parent));
    this.hang(this.fields[WIDTH * slot + other], parent, side);
    this.hang(parent, slot, other);
  }
}
