import { withCommas } from '../../support/words';
import type { Entry, Mark } from '../../page/data';
import { MARK_NAMES } from '../../page/words';
import { byId, onClick, setText } from '../browser/dom';
import { type Arrangement, cellsOf, type Filter, NO_FILTER } from '../model/filter';
import type { Store } from '../model/store';
import { placesIn } from '../model/tree';

/** A longer menu is of no use; the search finds the other cells. */
const MOST_CELLS_OFFERED = 500;

function tally<K>(entries: readonly Entry[], keysOf: (entry: Entry) => K[]): [K, number][] {
  const counts = new Map<K, number>();
  for (const entry of entries) for (const key of keysOf(entry)) counts.set(key, (counts.get(key) ?? 0) + entry.count);
  return [...counts];
}

/** Fills the menu, whose first option stands for all. */
function setUpMenu<K extends 'topic' | 'cell' | 'mark'>(
  store: Store,
  key: K,
  choices: [NonNullable<Filter[K]>, number][],
  nameOf: (choice: NonNullable<Filter[K]>) => string,
): void {
  const menu = byId<HTMLSelectElement>(`${key}-filter`);
  for (const [choice, count] of choices)
    menu.add(new Option(`${nameOf(choice)} (${withCommas(count)})`, String(choice)));
  menu.addEventListener('change', () => {
    store.setFilter({ ...store.state.filter, [key]: choices[menu.selectedIndex - 1]?.[0] });
  });
  store.follow(['filter'], () => {
    menu.selectedIndex = 1 + choices.findIndex(([choice]) => choice === store.state.filter[key]);
  });
}

function countText({ data, state: { listed } }: Store): string {
  const share = listed.length === data.entries.length ? '' : ` of ${withCommas(data.entries.length)}`;
  const noun = (share ? data.entries : listed).length === 1 ? 'entry' : 'entries';
  const places = placesIn(listed) > listed.length ? ` · ${withCommas(placesIn(listed))} places` : '';
  return `${withCommas(listed.length)}${share} ${noun}${places}`;
}

export function setUpFilters(store: Store): void {
  const { entries, topics, capNotice, kind } = store.data;
  const topicCounts = new Map(tally(entries, (entry) => [entry.topic]));
  // A question with no answer can be chosen in the summary.
  if (kind === 'answer') topics.forEach((_, topic) => topicCounts.set(topic, topicCounts.get(topic) ?? 0));
  const cells = tally(entries, cellsOf).sort((a, b) => b[1] - a[1]);
  const marks = tally<Mark>(entries, (entry) => [entry.mark]);
  setUpMenu(store, 'topic', [...topicCounts], (topic) => topics[topic].id);
  setUpMenu(store, 'cell', cells.slice(0, MOST_CELLS_OFFERED), (cell) => cell);
  setUpMenu(store, 'mark', marks, (mark) => MARK_NAMES[mark]);
  byId('mark-filter').hidden = kind === 'answer';

  const search = byId<HTMLInputElement>('search');
  const [order, grouping, progress] = ['order', 'grouping', 'progress-filter'].map(byId<HTMLSelectElement>);
  progress.hidden = kind === 'answer';
  search.addEventListener('input', () => store.setFilter({ ...store.state.filter, search: search.value }));
  search.addEventListener('keydown', ({ key }) => {
    if (key !== 'Enter' && key !== 'ArrowDown') return;
    byId('list').focus();
    store.step(1);
  });
  const rearrange = (): void =>
    store.setFilter(store.state.filter, { grouping: grouping.value, order: order.value } as Arrangement);
  grouping.addEventListener('change', rearrange);
  order.addEventListener('change', rearrange);
  progress.addEventListener('change', () =>
    store.setFilter({ ...store.state.filter, progress: (progress.value || undefined) as Filter['progress'] }),
  );
  onClick('clear-filters', () => store.setFilter(NO_FILTER));

  store.follow(['listed'], () => {
    const { filter, arrangement, listed } = store.state;
    if (search.value !== filter.search) search.value = filter.search;
    order.value = arrangement.order;
    grouping.value = arrangement.grouping;
    progress.value = filter.progress ?? '';
    setText(byId('list-count'), countText(store));
    byId('clear-filters').hidden = listed.length === entries.length;
    byId('list-empty').hidden = listed.length > 0;
    setText(byId('list-empty'), entries.length === 0 ? 'There is nothing to list.' : 'Nothing fits these filters.');
  });
  store.follow(['filter', 'chosen'], () => {
    setText(byId('list-notice'), capNotice ?? '');
    byId('list-notice').hidden = capNotice === undefined;
  });
}
