import { byId } from '../browser/dom';
import type { Store } from '../model/store';

export function setUpTabs(store: Store): void {
  const tabs = [
    { name: 'summary', tab: byId('summary-tab'), panel: byId('summary') },
    { name: 'list', tab: byId('list-tab'), panel: byId('list-panel') },
  ] as const;
  tabs.forEach(({ name, tab }, index) => {
    tab.addEventListener('click', () => store.set({ tab: name }));
    tab.addEventListener('keydown', ({ key }) => {
      if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
      store.set({ tab: tabs[1 - index].name });
      tabs[1 - index].tab.focus();
    });
  });
  store.follow(['tab'], () => {
    for (const { name, tab, panel } of tabs) {
      const isOpen = name === store.state.tab;
      tab.ariaSelected = String(isOpen);
      tab.tabIndex = isOpen ? 0 : -1;
      panel.hidden = !isOpen;
    }
  });
}
