/** A binary heap of numbers with keys. Among equal keys the lower value comes first. */
export class MinHeap {
  private readonly keys: number[] = [];
  private readonly values: number[] = [];

  get size(): number {
    return this.keys.length;
  }

  get leastKey(): number {
    return this.keys[0];
  }

  push(key: number, value: number): void {
    const { keys, values } = this;
    let at = keys.length;
    for (; at > 0 && !this.precedes((at - 1) >> 1, key, value); at = (at - 1) >> 1) {
      keys[at] = keys[(at - 1) >> 1];
      values[at] = values[(at - 1) >> 1];
    }
    keys[at] = key;
    values[at] = value;
  }

  /** Removes the value with the least key. The heap must not be empty. */
  pop(): number {
    const { keys, values } = this;
    const top = values[0];
    const size = keys.length - 1;
    const key = keys[size];
    const value = values[size];
    let at = 0;
    for (let child = 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && this.precedes(child + 1, keys[child], values[child])) child++;
      if (!this.precedes(child, key, value)) break;
      keys[at] = keys[child];
      values[at] = values[child];
    }
    keys[at] = key;
    values[at] = value;
    keys.pop();
    values.pop();
    return top;
  }

  private precedes(at: number, key: number, value: number): boolean {
    return this.keys[at] < key || (this.keys[at] === key && this.values[at] < value);
  }
}
