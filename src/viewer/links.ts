import { MARKS } from '../page/data';
import type { Stage } from './canvas/stage';
import { byId, linkTo } from './browser/dom';
import { NO_FILTER } from './model/filter';
import { parsePlace } from './model/frames';
import type { Store } from './model/store';

function chooseByNumber(store: Store, number: number): void {
  for (const entry of store.data.entries) {
    const finding = entry.findings.find((candidate) => candidate.number === number);
    if (finding) return store.choose(entry, finding);
  }
  store.putAway();
  store.set({ tab: 'list' });
  const notice = byId('list-notice');
  notice.textContent = `The link names number ${number}, which is not on this page. ${store.data.capNotice ?? ''}`;
  notice.hidden = false;
}

function follow(hash: string, store: Store, stage: Stage): void {
  const [, key, value] = /^#(\w+)=(.+)$/.exec(hash) ?? [];
  const index = Number(value) - 1;
  const topic = store.data.topics[index];
  const spot = store.data.hotSpots[index];
  const mark = MARKS.find((name) => name === value);
  const box = key === 'at' && parsePlace(value);
  if (box) store.set({ sight: { box, isTyped: true } });
  else if (key === 'v') chooseByNumber(store, index + 1);
  else if ((key === 'topic' && topic) || (key === 'mark' && mark)) {
    store.setFilter(mark ? { ...NO_FILTER, mark } : { ...NO_FILTER, topic: index });
    store.set({ tab: 'list', chosen: undefined, heatMap: topic?.windows?.length ? topic : undefined });
    stage.showListed();
    byId('list').focus({ preventScroll: true });
  } else if (key === 'heat' && topic?.windows) {
    store.set({ chosen: undefined, heatMap: topic });
    stage.showDie();
  } else if (key === 'spot' && spot) {
    store.putAway();
    store.setFilter(NO_FILTER);
    stage.show(spot);
  }
}

/** Follows the address's fragment and the summary's links, and keeps the chosen violation in the address. */
export function setUpLinks(store: Store, stage: Stage): void {
  follow(location.hash, store, stage);
  addEventListener('hashchange', () => follow(location.hash, store, stage));
  // A click on the link that the address already holds would change nothing.
  byId('summary').addEventListener('click', (event) => {
    const link = (event.target as Element).closest('a');
    if (!link || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    follow(link.hash, store, stage);
  });
  store.follow(['chosen'], () => {
    const { chosen } = store.state;
    try {
      history.replaceState(null, '', chosen ? linkTo(chosen.finding) : location.href.split('#')[0]);
    } catch {
      // A sandboxed frame, or a browser's limit on changes a second: "Copy link" still works.
    }
  });
}
