/** A growing list of records of four 32-bit integers: edges, boxes and the like. */
export class QuadList {
  data: Int32Array;
  /** In integers, not records. */
  length = 0;

  /** `allocate` need not clear what it gives. */
  constructor(
    records = 4,
    private readonly allocate = (length: number): Int32Array => new Int32Array(length),
  ) {
    this.data = new Int32Array(4 * Math.max(records, 1));
  }

  push(a: number, b: number, c: number, d: number): void {
    const at = this.length;
    if (at === this.data.length) this.reserve(4);
    const data = this.data;
    data[at] = a;
    data[at + 1] = b;
    data[at + 2] = c;
    data[at + 3] = d;
    this.length = at + 4;
  }

  /** The list's memory, with room for that many more integers. */
  room(more: number): Int32Array {
    this.reserve(more);
    return this.data;
  }

  append(records: Int32Array): void {
    this.reserve(records.length);
    this.data.set(records, this.length);
    this.length += records.length;
  }

  /** The records so far, in the list's own memory. */
  view(): Int32Array {
    return this.data.subarray(0, this.length);
  }

  /** Hands out a copy and empties the list, which keeps its memory for the next use. */
  take(): Int32Array {
    const copy = this.data.slice(0, this.length);
    this.length = 0;
    return copy;
  }

  private reserve(more: number): void {
    if (this.length + more <= this.data.length) return;
    const larger = this.allocate(Math.max(2 * this.data.length, this.length + more, 256));
    larger.set(this.view());
    this.data = larger;
  }
}
