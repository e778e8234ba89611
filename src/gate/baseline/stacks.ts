const NONE = -1;

/** Indices in stacks by a key of 53 bits, in typed arrays, since there may be millions. */
export class Stacks {
  private readonly keys: Float64Array;
  private readonly tops: Int32Array;
  private readonly below: Int32Array;

  /** Has room for `count` indices that are less than `limit`. */
  constructor(count: number, limit: number) {
    const slots = 2 ** Math.ceil(Math.log2(1.5 * count + 1));
    this.keys = new Float64Array(slots).fill(NONE);
    this.tops = new Int32Array(slots).fill(NONE);
    this.below = new Int32Array(limit);
  }

  private slotOf(key: number): number {
    const { keys } = this;
    const mask = keys.length - 1;
    let slot = key & mask;
    while (keys[slot] !== key && keys[slot] !== NONE) slot = (slot + 1) & mask;
    return slot;
  }

  /** Whether it starts a stack. */
  push(key: number, index: number): boolean {
    const slot = this.slotOf(key);
    this.keys[slot] = key;
    this.below[index] = this.tops[slot];
    this.tops[slot] = index;
    return this.below[index] === NONE;
  }

  has(key: number): boolean {
    return this.tops[this.slotOf(key)] !== NONE;
  }

  pop(key: number): number | undefined {
    const slot = this.slotOf(key);
    const index = this.tops[slot];
    if (index === NONE) return undefined;
    this.tops[slot] = this.below[index];
    return index;
  }
}
