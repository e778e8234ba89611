import { Stage } from './canvas/stage';
import { byId } from './dom';
import { setUpKeys } from './keys';
import { setUpLinks } from './links';
import { loadLayout, loadPageData } from './load';
import { setUpDetail } from './panels/detail';
import { setUpFilters } from './panels/filters';
import { setUpLayers } from './panels/layers';
import { setUpList } from './panels/list';
import { setUpTabs } from './panels/tabs';
import { setUpWaiverDialog } from './panels/waiver-dialog';
import { Store } from './store';
import { setUpTheme } from './theme';

async function start(): Promise<void> {
  const store = new Store(await loadPageData());
  setUpTheme(store);
  setUpTabs(store);
  setUpFilters(store);
  setUpDetail(store, setUpWaiverDialog(store));
  setUpList(store);
  setUpLayers(store);
  // After the panels, so that it sees the size that they leave it.
  const stage = new Stage(store, await loadLayout(store.data));
  setUpKeys(store, stage);
  setUpLinks(store, stage);
}

document.body.classList.add('scripted');
start().catch((error: unknown) => {
  byId('stage-notice').textContent = `The viewer could not start: ${String(error)}. The file may be damaged.`;
  throw error;
});
