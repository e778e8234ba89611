import { withCommas } from '../../support/words';
import { byId, onClick, setText } from '../browser/dom';
import { isMendable, type Store } from '../model/store';

/** The line under the list that says how far the reader is. */
export function setUpProgress(store: Store): void {
  const { progress, data } = store;
  const entries = data.entries.filter(isMendable);
  onClick('clear-marks', () => {
    if (confirm('Forget which violations of this layout were visited and mended?'))
      store.changeProgress((log) => log.clear());
  });
  addEventListener('storage', () => store.changeProgress((log) => log.reload()));
  store.follow(['progressChanges'], () => {
    const all = entries.map((entry) => progress.of(entry));
    const visited = all.filter((one) => one !== 'unvisited').length;
    const mended = all.filter((one) => one === 'mended').length;
    const warning = progress.isKept ? '' : ' This browser does not keep the marks.';
    byId('progress').hidden = entries.length === 0;
    byId('clear-marks').hidden = visited === 0;
    setText(
      byId('progress-text'),
      `${withCommas(visited)} visited and ${withCommas(mended)} mended, of ${withCommas(all.length)}.${warning}`,
    );
  });
}
