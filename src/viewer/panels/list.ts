import { counted } from '../../support/words';
import { MARK_NAMES, pointText } from '../../page/words';
import { measurementText } from '../advice';
import { byId, element, icon } from '../dom';
import { isWaivable, type Store } from '../store';
import { stateTag } from './tags';

/** As in the style sheet. */
const ROW_HEIGHT = 52;
const SPARE_ROWS = 6;
const ROWS_A_PAGE = 10;

function renderRow({ data, state }: Store, index: number): HTMLElement {
  const entry = state.listed[index];
  const { id, check } = data.topics[entry.topic];
  const finding = entry.findings[0];
  const { cell, bbox: [x, y] = finding.bbox } = finding.owner;
  const row = element(
    'div',
    { class: 'entry', role: 'option', id: `row-${index}`, 'data-index': String(index) },
    icon(entry.mark),
    element(
      'span',
      { class: 'first' },
      element('span', { class: 'unseen' }, MARK_NAMES[entry.mark]),
      data.kind === 'check' && element('b', {}, id),
      element('span', { class: 'clip' }, measurementText(finding, check) ?? finding.message),
      stateTag(entry),
    ),
    element(
      'span',
      { class: 'second' },
      element('span', { class: 'clip from-left', title: cell }, element('bdi', {}, cell)),
      element('span', {}, `at ${pointText(x, y, 3)}`),
      entry.count > 1 && element('span', { class: 'count' }, counted(entry.count, 'placement')),
    ),
    isWaivable(entry) && element('span', { class: 'tick', title: 'Tick for a waiver (X)' }),
  );
  row.ariaPosInSet = String(index + 1);
  row.ariaSetSize = String(state.listed.length);
  row.style.top = `${index * ROW_HEIGHT}px`;
  return row;
}

/** Setting the same value again would restyle every row in every frame of a scroll. */
function setState(row: HTMLElement, name: string, value: boolean): void {
  if (row.getAttribute(name) !== String(value)) row.setAttribute(name, String(value));
}

/** Only the rows in view exist, so the list is as quick with fifty thousand as with five. */
export function setUpList(store: Store): void {
  const list = byId('list');
  const container = byId('rows');
  const rows = new Map<number, HTMLElement>();

  const update = (): void => {
    const { listed, chosen, ticked } = store.state;
    const first = Math.max(0, Math.floor(list.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const end = Math.min(listed.length, Math.ceil((list.scrollTop + list.clientHeight) / ROW_HEIGHT) + SPARE_ROWS);
    for (const [index, row] of rows) {
      if (index >= first && index < end) continue;
      row.remove();
      rows.delete(index);
    }
    list.removeAttribute('aria-activedescendant');
    for (let index = end - 1; index >= first; index--) {
      const row = rows.get(index) ?? container.insertBefore(renderRow(store, index), rows.get(index + 1) ?? null);
      rows.set(index, row);
      setState(row, 'aria-selected', listed[index] === chosen?.entry);
      if (isWaivable(listed[index])) setState(row, 'aria-checked', ticked.has(listed[index]));
      if (listed[index] === chosen?.entry) list.setAttribute('aria-activedescendant', row.id);
    }
  };
  const revealChosen = (): void => {
    const { listed, chosen } = store.state;
    if (chosen) {
      const top = listed.indexOf(chosen.entry) * ROW_HEIGHT;
      const nearest = Math.max(top + ROW_HEIGHT - list.clientHeight, Math.min(list.scrollTop, top));
      // After a jump, the row's neighbours on both sides should show.
      const isJump = Math.abs(nearest - list.scrollTop) > ROW_HEIGHT;
      list.scrollTop = isJump ? top - (list.clientHeight - ROW_HEIGHT) / 2 : nearest;
    }
    update();
  };

  list.addEventListener('scroll', update);
  new ResizeObserver(revealChosen).observe(list);
  list.addEventListener('click', (event) => {
    const target = event.target as HTMLElement;
    const entry = store.state.listed[Number(target.closest<HTMLElement>('.entry')?.dataset.index)];
    if (!entry) return;
    if (target.matches('.tick') || event.ctrlKey || event.metaKey) store.toggleTick(entry);
    else store.choose(entry);
  });
  list.addEventListener('keydown', (event) => {
    const { listed, chosen } = store.state;
    const steps: Record<string, number | undefined> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: ROWS_A_PAGE,
      PageUp: -ROWS_A_PAGE,
      End: listed.length,
      Home: -listed.length,
    };
    const step = steps[event.key];
    if (step !== undefined) store.step(step);
    else if (event.key === ' ' && chosen) store.toggleTick(chosen.entry);
    else return;
    event.preventDefault();
  });

  store.follow(['listed'], () => {
    rows.clear();
    container.replaceChildren();
    container.style.height = `${store.state.listed.length * ROW_HEIGHT}px`;
    list.scrollTop = 0;
    revealChosen();
  });
  store.follow(['chosen', 'tab'], revealChosen);
  store.follow(['ticked'], update);
}
