import { counted } from '../../support/words';
import type { Entry } from '../../page/data';
import { WAIVERS_FILE } from '../../page/words';
import { byId, copyText, element, onClick, setText } from '../browser/dom';
import { isWaivable, type Store } from '../model/store';
import { waiverFileText, waiversFor, type WaiverWish } from '../model/waiver';

/** A text field with more than this makes typing the reason lag. Copying and saving give all. */
const MOST_PREVIEWED = 200;

type Scope = 'chosen' | 'ticked' | 'listed';

const SCOPE_NAMES: Record<Scope, string> = {
  chosen: 'The chosen fault',
  ticked: 'The ticked entries',
  listed: 'All that the list shows',
};

function entriesIn({ state }: Store, scope: Scope): Entry[] {
  const entries = { chosen: state.chosen ? [state.chosen.entry] : [], ticked: [...state.ticked], listed: state.listed };
  return entries[scope].filter(isWaivable);
}

function save(text: string, fileName: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  element('a', { href, download: fileName }).click();
}

/** Returns the function that opens the dialog for the chosen fault. */
export function setUpWaiverDialog(store: Store): () => void {
  const dialog = byId<HTMLDialogElement>('waiver');
  const scope = byId<HTMLSelectElement>('waiver-scope');
  const kind = byId<HTMLSelectElement>('waiver-kind');
  const reason = byId<HTMLInputElement>('waiver-reason');
  const expires = byId<HTMLInputElement>('waiver-expires');
  const copy = byId<HTMLButtonElement>('waiver-copy');
  const { fileName = WAIVERS_FILE, entries: earlier = [] } = store.data.waivers ?? {};
  let waivers: ReturnType<typeof waiversFor> = [];

  const update = (): void => {
    const entries = entriesIn(store, scope.value as Scope);
    const by = kind.value as WaiverWish['by'];
    waivers = waiversFor(store.data, { entries, by, reason: reason.value.trim(), expires: expires.value || undefined });
    byId<HTMLTextAreaElement>('waiver-text').value = waiverFileText(waivers.slice(0, MOST_PREVIEWED));
    copy.disabled = byId<HTMLButtonElement>('waiver-save').disabled = reason.value.trim() === '';
    const hints = [
      copy.disabled
        ? 'A waiver needs a reason.'
        : 'Put the file where sweepdrc.json names it, or pass it with --waivers.',
      earlier.length > 0 &&
        `The saved file also keeps the ${counted(earlier.length, 'waiver')} of this check, without comments.`,
      waivers.some(({ cells }) => cells) &&
        'A cell waiver covers that rule anywhere in the cell and the cells under it.',
      waivers.length > MOST_PREVIEWED &&
        `Shown are the first ${MOST_PREVIEWED} of ${counted(waivers.length, 'waiver')}.`,
      store.data.capNotice !== undefined && 'Violations that are not on this page may not be covered.',
    ];
    setText(byId('waiver-hint'), hints.filter(Boolean).join(' '));
  };
  const open = (preferred: Scope): void => {
    const options = (Object.keys(SCOPE_NAMES) as Scope[]).flatMap((name) => {
      const total = entriesIn(store, name).reduce((sum, { count }) => sum + count, 0);
      return total === 0 ? [] : new Option(`${SCOPE_NAMES[name]}: ${counted(total, 'violation')}`, name);
    });
    scope.replaceChildren(...options);
    scope.value = preferred;
    update();
    dialog.showModal();
    reason.focus();
  };

  dialog.addEventListener('input', update);
  onClick('waiver-copy', () => void copyText(waiverFileText(waivers), copy));
  onClick('waiver-save', () => save(waiverFileText([...earlier, ...waivers]), fileName));
  setText(byId('waiver-save'), `Save as ${fileName}`);
  onClick('waive-listed', () => open(store.state.ticked.size > 0 ? 'ticked' : 'listed'));
  store.follow(['ticked', 'listed'], () => {
    const { ticked, listed } = store.state;
    setText(byId('waive-listed'), ticked.size > 0 ? `Waive ${ticked.size}…` : 'Waive…');
    byId('waive-listed').hidden = ticked.size === 0 && !listed.some(isWaivable);
  });
  return () => open('chosen');
}
