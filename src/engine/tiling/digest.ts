/** Two more words let a record's last number reach all lanes. */
const CLOSING = Int32Array.of(0x165667b1, 0x61c88647);

const HEX_SOURCE = Buffer.alloc(16);

/** A 128-bit hash of a bag of records, whatever their order. It tells honest data apart; it is not cryptographic. */
export class Digest {
  /** The sum of the records' hashes, then the hash of the record in hand. */
  private readonly lanes = new Int32Array(8);

  constructor() {
    this.begin();
  }

  /** Adds a whole number to the record in hand. */
  word(value: number): this {
    const { lanes } = this;
    const a = Math.imul(lanes[4] ^ value, 0x9e3779b1);
    const b = Math.imul(lanes[5] ^ value, 0x85ebca6b);
    const c = Math.imul(lanes[6] ^ value, 0xc2b2ae35);
    const d = Math.imul(lanes[7] ^ value, 0x27d4eb2f);
    // Each lane also takes from its neighbour, so a difference cannot stay within 32 bits.
    lanes[4] = (a ^ (a >>> 15)) + (d >>> 7);
    lanes[5] = (b ^ (b >>> 13)) + (a >>> 11);
    lanes[6] = (c ^ (c >>> 16)) + (b >>> 5);
    lanes[7] = (d ^ (d >>> 14)) + (c >>> 9);
    return this;
  }

  words(values: Int32Array): this {
    for (let at = 0; at < values.length; at++) this.word(values[at]);
    return this;
  }

  /** The hash of the bag. */
  get sum(): Int32Array {
    return this.lanes.subarray(0, 4);
  }

  /** Adds another bag to the record in hand. */
  bag({ lanes }: Digest): this {
    return this.word(lanes[0]).word(lanes[1]).word(lanes[2]).word(lanes[3]);
  }

  /** Puts the record in hand into the bag. */
  end(): this {
    const { lanes } = this.word(CLOSING[0]).word(CLOSING[1]);
    for (let lane = 0; lane < 4; lane++) lanes[lane] += lanes[lane + 4];
    this.begin();
    return this;
  }

  /**
   * Puts one record for each box into the bag: the record in hand, then the box's four numbers. This is `word` and `end`
   * with the lanes in registers, because a flat layout has millions of boxes.
   */
  endWithEach(boxes: Int32Array): void {
    const { lanes } = this;
    for (let at = 0; at < boxes.length; at += 4) {
      let p = lanes[4];
      let q = lanes[5];
      let r = lanes[6];
      let s = lanes[7];
      for (let i = 0; i < 6; i++) {
        const value = i < 4 ? boxes[at + i] : CLOSING[i - 4];
        const a = Math.imul(p ^ value, 0x9e3779b1);
        const b = Math.imul(q ^ value, 0x85ebca6b);
        const c = Math.imul(r ^ value, 0xc2b2ae35);
        const d = Math.imul(s ^ value, 0x27d4eb2f);
        p = ((a ^ (a >>> 15)) + (d >>> 7)) | 0;
        q = ((b ^ (b >>> 13)) + (a >>> 11)) | 0;
        r = ((c ^ (c >>> 16)) + (b >>> 5)) | 0;
        s = ((d ^ (d >>> 14)) + (c >>> 9)) | 0;
      }
      lanes[0] += p;
      lanes[1] += q;
      lanes[2] += r;
      lanes[3] += s;
    }
    this.begin();
  }

  toString(): string {
    for (let lane = 0; lane < 4; lane++) HEX_SOURCE.writeInt32BE(this.lanes[lane], 4 * lane);
    return HEX_SOURCE.toString('hex');
  }

  private begin(): void {
    const { lanes } = this;
    lanes[4] = 0x243f6a88;
    lanes[5] = 0x13198a2e;
    lanes[6] = 0x299f31d0;
    lanes[7] = 0x452821e6;
  }
}
