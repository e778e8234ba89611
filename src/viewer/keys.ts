import type { Stage } from './canvas/stage';
import { byId, onClick } from './browser/dom';
import { toggleRuleLayers } from './model/shown-layers';
import type { Store } from './model/store';

function isTyping({ target }: KeyboardEvent): boolean {
  return target instanceof Element && target.matches('input:not([type=checkbox]), select, textarea, dialog *');
}

/** The keys that work everywhere on the page. */
export function setUpKeys(store: Store, stage: Stage): void {
  const showKeys = (): void => byId<HTMLDialogElement>('keys').showModal();
  const actions: Record<string, (() => unknown) | undefined> = {
    j: () => store.step(1),
    n: () => store.step(1),
    k: () => store.step(-1),
    p: () => store.step(-1),
    ']': () => store.stepPlacement(1),
    '[': () => store.stepPlacement(-1),
    x: () => store.state.chosen && store.toggleTick(store.state.chosen.entry),
    m: () => store.state.chosen && store.toggleMended(store.state.chosen.entry),
    z: () => stage.showChosen(),
    g: () => {
      byId('go-to').focus();
      byId<HTMLInputElement>('go-to').select();
    },
    l: () => toggleRuleLayers(store),
    c: () => store.set({ showsCells: !store.state.showsCells }),
    '+': () => stage.zoom(1),
    '=': () => stage.zoom(1),
    '-': () => stage.zoom(-1),
    f: () => stage.showDie(),
    r: () => stage.toggleRuler(),
    '?': showKeys,
    '/': () => {
      store.set({ tab: 'list' });
      byId('search').focus();
    },
    escape: () => {
      if (stage.ruler.isOn) stage.toggleRuler();
      else if (store.state.picked ?? store.state.sight?.isTyped) store.set({ picked: undefined, sight: undefined });
      else store.putAway();
    },
  };
  addEventListener('keydown', (event) => {
    const action = actions[event.key.toLowerCase()];
    // Many keyboards make brackets with AltGr, which reads as Ctrl and Alt together.
    if (!action || event.ctrlKey !== event.altKey || event.metaKey || isTyping(event)) return;
    event.preventDefault();
    action();
  });
  onClick('show-keys', showKeys);
}
