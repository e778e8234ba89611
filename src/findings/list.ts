import type { Violation, ViolationList } from './model';

export type { ViolationList };

export function listOf<Item extends Violation>(items: readonly Item[]): ViolationList<Item> {
  return {
    length: items.length,
    at: (index) => items[index],
    ruleAt: (index) => items[index].rule,
    bboxAt: (index) => items[index].bbox,
    [Symbol.iterator]: () => items[Symbol.iterator](),
  };
}
