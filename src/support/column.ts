const FIRST_CAPACITY = 16;

/** A typed array that grows at its end. */
export class Column<Numbers extends Int32Array | Float64Array> {
  length = 0;
  /** Longer than `length`, and replaced as the column grows. */
  values: Numbers;

  constructor(private readonly type: new (capacity: number) => Numbers) {
    this.values = new type(FIRST_CAPACITY);
  }

  push(value: number): void {
    if (this.length === this.values.length) this.grow();
    this.values[this.length++] = value;
  }

  pushAll(values: ArrayLike<number>): void {
    const { length } = this;
    while (length + values.length > this.values.length) this.grow();
    const own = this.values;
    for (let i = 0; i < values.length; i++) own[length + i] = values[i];
    this.length += values.length;
  }

  /** A copy without the spare room. */
  toArray(): Numbers {
    return this.values.slice(0, this.length) as Numbers;
  }

  private grow(): void {
    const larger = new this.type(2 * this.values.length);
    larger.set(this.values);
    this.values = larger;
  }
}
