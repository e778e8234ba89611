import { joined, mix, mixLength, mixText } from '../../support/hashing/hash';

/** A hash of a set, in whichever order its members come. */
export class Digest {
  high = 0;
  low = 0;

  /** A member that is a list of lengths or other numbers. */
  addNumbers(numbers: readonly number[]): this {
    return this.add(numbers.reduce(mixLength, 1), numbers.reduce(mixLength, 2));
  }

  /** The same for two, without an array. */
  addPoint(x: number, y: number): this {
    return this.add(mixLength(mixLength(1, x), y), mixLength(mixLength(2, x), y));
  }

  /** A member that is a name, with a set of its own or without. */
  addNamed(name: string, { high, low } = new Digest()): this {
    return this.add(mix(mix(mixText(3, name), high), low), mix(mix(mixText(4, name), low), high));
  }

  /** 53 bits. */
  get value(): number {
    return joined(this.high, this.low);
  }

  private add(high: number, low: number): this {
    this.high = (this.high + high) | 0;
    this.low = (this.low + low) | 0;
    return this;
  }
}
