import { deflateRawSync, inflateRawSync } from 'node:zlib';

const LINES_PER_BLOCK = 64;
const BLOCKS_KEPT = 8;

/** Entries of a stored report, kept as their lines of JSON and compressed, so that millions need little memory. */
export class PackedList<Item extends { rule: string }> {
  private readonly blocks: Buffer[] = [];
  private pending: string[] = [];
  private readonly rules: string[] = [];
  private readonly opened = new Map<number, string[]>();

  get length(): number {
    return this.rules.length;
  }

  add(line: string, rule: string): void {
    const last = this.rules.at(-1);
    // Equal texts share one string.
    this.rules.push(rule === last ? last : rule);
    if (this.pending.push(line) < LINES_PER_BLOCK) return;
    // A copy, since zlib's result is a part of a much larger buffer.
    this.blocks.push(Buffer.from(deflateRawSync(this.pending.join('\n'), { level: 1 })));
    this.pending = [];
  }

  ruleAt(index: number): string {
    return this.rules[index];
  }

  at(index: number): Item {
    return JSON.parse(this.linesOf(Math.floor(index / LINES_PER_BLOCK))[index % LINES_PER_BLOCK]) as Item;
  }

  private linesOf(block: number): string[] {
    if (block === this.blocks.length) return this.pending;
    let lines = this.opened.get(block);
    if (!lines) {
      if (this.opened.size === BLOCKS_KEPT) this.opened.clear();
      this.opened.set(block, (lines = inflateRawSync(this.blocks[block]).toString().split('\n')));
    }
    return lines;
  }
}
