// JSON.stringify spends most of its time on printing numbers in general. Ours are short decimals, and the same few
// texts come again and again, so writing bytes directly is faster. The result is the same.
const Byte = {
  comma: 44,
  minus: 45,
  point: 46,
  zero: 48,
  openList: 91,
  closeList: 93,
  open: 123,
  close: 125,
} as const;

const DECIMALS = 5;
const SCALE = 10 ** DECIMALS;
const MAX_WHOLE = 2 ** 31 - 1;
/** A sign, ten digits, a point, the decimals, and the brackets and commas that may follow. */
const NUMBER_ROOM = 32;
const MAX_KEPT_TEXTS = 4096;
const MAX_EXPECTED = 64;

/** Text in UTF-8, packed so that it is copied four bytes at a time. */
export interface Phrase {
  words: number[];
  length: number;
}

const viewOf = (bytes: Buffer): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function phraseOf(text: string): Phrase {
  const padded = Buffer.from(`${text}   `);
  const words: number[] = [];
  for (let at = 0; at + 4 <= padded.length; at += 4) words.push(padded.readInt32LE(at));
  return { words, length: padded.length - 3 };
}

/** A key with its comma and colon, or a text. */
interface Expected extends Phrase {
  text: string;
  isKey: boolean;
}

/** Collects plain data as JSON in UTF-8. */
export class JsonBytes {
  length = 0;
  private bytes = Buffer.allocUnsafe(1 << 16);
  private view = viewOf(this.bytes);
  private readonly keys = new Map<string, Expected>();
  private readonly texts = new Map<string, Expected>();
  /** The first keys and texts of the latest value, in their order. The next value mostly has the same. */
  private readonly expected: Expected[] = [];
  private place = 0;

  /** Gives what was collected, and starts afresh. */
  take(): Uint8Array {
    const taken = Buffer.from(this.bytes.subarray(0, this.length));
    this.length = 0;
    return taken;
  }

  raw({ words, length }: Phrase): void {
    this.reserve(4 * words.length);
    const { view, length: start } = this;
    for (let at = 0; at < words.length; at++) view.setInt32(start + 4 * at, words[at], true);
    this.length += length;
  }

  value(value: unknown): void {
    this.place = 0;
    this.part(value);
  }

  private part(value: unknown): void {
    if (typeof value === 'number') this.number(value);
    else if (typeof value === 'string') this.text(value, false);
    else if (typeof value !== 'object' || value === null)
      this.raw(value === true ? TRUE : value === false ? FALSE : NULL);
    else if (Array.isArray(value)) this.list(value);
    else this.object(value as Record<string, unknown>);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(2 * (this.length + more));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
    this.view = viewOf(larger);
  }

  private byte(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  private text(text: string, isKey: boolean): void {
    const expected = this.expected[this.place++];
    this.raw(
      expected !== undefined && expected.text === text && expected.isKey === isKey
        ? expected
        : this.encode(text, isKey),
    );
  }

  private encode(text: string, isKey: boolean): Expected {
    const kept = isKey ? this.keys : this.texts;
    let encoded = kept.get(text);
    if (!encoded) {
      if (kept.size === MAX_KEPT_TEXTS) kept.clear();
      const { words, length } = phraseOf(isKey ? `,${JSON.stringify(text)}:` : JSON.stringify(text));
      kept.set(text, (encoded = { words, length, text, isKey }));
    }
    if (this.place <= MAX_EXPECTED) this.expected[this.place - 1] = encoded;
    return encoded;
  }

  private list(items: readonly unknown[]): void {
    if (isBox(items)) return this.box(items);
    this.byte(Byte.openList);
    for (let at = 0; at < items.length; at++) {
      if (at > 0) this.byte(Byte.comma);
      this.part(items[at]);
    }
    this.byte(Byte.closeList);
  }

  /** Apart from other lists, so that the compiler sees only numbers here and need not box them. */
  private box(numbers: readonly number[]): void {
    for (let at = 0; at < 4; at++) {
      this.byte(at === 0 ? Byte.openList : Byte.comma);
      this.number(numbers[at]);
    }
    this.byte(Byte.closeList);
  }

  private object(object: Record<string, unknown>): void {
    const start = this.length;
    for (const key in object) {
      const value = object[key];
      if (value === undefined) continue;
      this.text(key, true);
      this.part(value);
    }
    if (this.length === start) this.byte(Byte.comma);
    // In the place of the first key's comma.
    this.bytes[start] = Byte.open;
    this.byte(Byte.close);
  }

  private number(value: number): void {
    const size = Math.abs(value);
    const steps = Math.round(size * SCALE);
    if (!(size <= MAX_WHOLE && steps / SCALE === size)) return this.raw(phraseOf(JSON.stringify(value)));
    this.reserve(NUMBER_ROOM);
    if (value < 0) this.bytes[this.length++] = Byte.minus;
    const whole = size | 0;
    this.digits(whole, digitCount(whole));
    let fraction = (steps - whole * SCALE) | 0;
    if (fraction === 0) return;
    let count = DECIMALS;
    for (; fraction % 10 === 0; count--) fraction = (fraction / 10) | 0;
    this.bytes[this.length++] = Byte.point;
    this.digits(fraction, count);
  }

  private digits(value: number, count: number): void {
    const { bytes, length } = this;
    for (let at = length + count - 1; at >= length; at--) {
      const rest = (value / 10) | 0;
      bytes[at] = Byte.zero + value - 10 * rest;
      value = rest;
    }
    this.length += count;
  }
}

const [TRUE, FALSE, NULL] = ['true', 'false', 'null'].map(phraseOf);

const isBox = (items: readonly unknown[]): items is number[] =>
  items.length === 4 &&
  typeof items[0] === 'number' &&
  typeof items[1] === 'number' &&
  typeof items[2] === 'number' &&
  typeof items[3] === 'number';

function digitCount(whole: number): number {
  let count = 1;
  for (let rest = whole; rest >= 10; rest = (rest / 10) | 0) count++;
  return count;
}
