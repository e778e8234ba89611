import { CheckError } from '../support/errors';
import { withCommas } from '../support/words';
import type { Question } from './question';

/** Past this an answer would take gigabytes. */
const MAX_LISTED = 1_000_000;

/** Counts all that a question finds, and keeps as much as it asks for. */
export class Listing<Item> {
  count = 0;
  readonly items: Item[] = [];
  readonly room: number;

  constructor({ countOnly, limit }: Question) {
    this.room = countOnly ? 0 : limit;
  }

  add(item: Item): void {
    if (this.count++ >= this.room) return;
    refuseLongList(this.count);
    this.items.push(item);
  }
}

export function refuseLongList(length: number): void {
  if (length <= MAX_LISTED) return;
  throw new CheckError(
    `The answer has more than ${withCommas(MAX_LISTED)} entries, which is the limit. ` +
      'Ask about a smaller part of the layout, or add --count or --limit N.',
  );
}
