import type { LibraryBuilder } from '../draft/builder';
import { damaged } from '../messages';
import type { Cursor } from './cursor';

/** Names that records refer to by number. A name may stand anywhere in the file, after its uses too. */
export class NameTable {
  private readonly names = new Map<number, string>();
  private readonly uses: [number, (name: string) => void][] = [];
  private readonly expected = new Set<number>();
  private hasNumbers: boolean | undefined;

  constructor(
    private readonly kind: string,
    private readonly builder: LibraryBuilder,
  ) {}

  /** A record gives the name's number, or leaves it to be counted from 0. */
  read(cursor: Cursor, hasNumber: boolean): void {
    const name = cursor.string();
    const number = hasNumber ? cursor.unsigned() : this.names.size;
    if ((this.hasNumbers ??= hasNumber) !== hasNumber)
      throw damaged(`${this.kind}s come both with and without numbers`);
    if ((this.names.get(number) ?? name) !== name) throw damaged(`two ${this.kind}s have the number ${number}`);
    this.builder.library.budget.spendObjects(1);
    this.names.set(number, name);
  }

  /** Calls `use` with the name, now or in `resolve`. */
  whenKnown(number: number, use: (name: string) => void): void {
    const name = this.names.get(number);
    if (name === undefined) this.uses.push([number, use]);
    else use(name);
  }

  /** Notes a use whose name is not needed, but must exist. */
  expect(number: number): void {
    if (this.names.has(number) || this.expected.has(number)) return;
    this.builder.library.budget.spendObjects(1);
    this.expected.add(number);
  }

  resolve(): void {
    for (const number of this.expected) this.nameOf(number);
    for (const [number, use] of this.uses) use(this.nameOf(number));
  }

  private nameOf(number: number): string {
    const name = this.names.get(number);
    if (name === undefined) throw damaged(`the ${this.kind} with the number ${number} is used but never given`);
    return name;
  }
}
