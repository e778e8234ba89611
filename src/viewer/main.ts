import { Stage } from './canvas/stage';
import { byId } from './browser/dom';
import { setUpKeys } from './keys';
import { setUpLinks } from './links';
import { loadLayout, loadPageData } from './model/load';
import { setUpDetail } from './panels/detail';
import { setUpFilters } from './panels/filters';
import { setUpGoTo } from './panels/go-to';
import { setUpLayers } from './panels/layers';
import { setUpList } from './panels/list';
import { setUpPicked } from './panels/picked';
import { setUpProgress } from './panels/progress';
import { setUpTabs } from './panels/tabs';
import { setUpWaiverDialog } from './panels/waiver-dialog';
import { Store } from './model/store';
import { setUpTheme } from './browser/theme';

async function start(): Promise<void> {
  const data = await loadPageData();
  const store = new Store(data, await loadLayout(data));
  setUpTheme(store);
  setUpTabs(store);
  setUpFilters(store);
  setUpDetail(store, setUpWaiverDialog(store));
  setUpList(store);
  setUpProgress(store);
  setUpLayers(store);
  setUpPicked(store);
  setUpGoTo(store);
  // After the panels, so that it sees the size that they leave it.
  const stage = new Stage(store);
  setUpKeys(store, stage);
  setUpLinks(store, stage);
}

document.body.classList.add('scripted');
start().catch((error: unknown) => {
  byId('stage-notice').textContent = `The viewer could not start: ${String(error)}. The file may be damaged.`;
  throw error;
});
