import type { Box, Violation } from './model';

/**
 * Violations in their order, of which there may be millions. `at` and the iterator make a new object each time, with
 * words and cells, so whoever goes through all of them keeps none.
 */
export interface ViolationList<Item extends Violation = Violation> extends Iterable<Item> {
  readonly length: number;
  at(index: number): Item;
  /** These two cost next to nothing. */
  ruleAt(index: number): string;
  bboxAt(index: number): Box;
}

export function listOf<Item extends Violation>(items: readonly Item[]): ViolationList<Item> {
  return {
    length: items.length,
    at: (index) => items[index],
    ruleAt: (index) => items[index].rule,
    bboxAt: (index) => items[index].bbox,
    [Symbol.iterator]: () => items[Symbol.iterator](),
  };
}
