import type { Entry } from '../../page/data';
import { MARK_NAMES } from '../../page/words';
import { element } from '../browser/dom';
import type { Progress } from '../model/progress';

/** The words for how an entry stands: "New", "Worse", "Known", "Waived" or "Fixed". None for a plain error. */
export function stateTag({ mark, findings: [{ state, worsened }] }: Entry): HTMLElement | false {
  const isPlain = mark === 'error' || mark === 'warning' || mark === 'found';
  if (!isPlain) return element('span', { class: `tag ${mark}` }, MARK_NAMES[mark]);
  return state === 'new' && element('span', { class: 'tag new' }, worsened ? 'Worse' : 'New');
}

export function progressTag(progress: Progress): HTMLElement | false {
  if (progress === 'mended') return element('span', { class: 'tag fixed' }, 'Mended');
  return progress === 'back' && element('span', { class: 'tag warning' }, 'Still here');
}
