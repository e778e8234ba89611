/** Like `map`, but it empties the list as it goes, so that a long one and its results are never both whole in memory. */
export function drain<Item, Result>(items: Item[], convert: (item: Item) => Result): Result[] {
  const results: Result[] = [];
  items.reverse();
  while (items.length > 0) results.push(convert(items.pop() as Item));
  return results;
}
