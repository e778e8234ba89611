import { byId, onClick, setText } from '../browser/dom';
import { isWaivable, type Store } from '../model/store';
import { type Branch, pathTo, type Row, rowsOf } from '../model/tree';
import { branchRow, entryRow } from './rows';

/** As in the style sheet. */
const ENTRY_HEIGHT = 48;
const BRANCH_HEIGHT = 32;
const SPARE_HEIGHT = 300;
const ROWS_A_PAGE = 10;
/** A longer list starts with its branches closed. */
const MOST_ENTRIES_UNFOLDED = 30;

/** Setting the same value again would restyle every row in every frame of a scroll. */
function setState(row: HTMLElement, name: string, value: boolean): void {
  if (row.getAttribute(name) !== String(value)) row.setAttribute(name, String(value));
}

/** Only the rows in view exist, so the tree is as quick with fifty thousand as with five. */
class List {
  private readonly element = byId('list');
  private readonly container = byId('rows');
  private readonly rendered = new Map<number, HTMLElement>();
  /** By key: the branches that were opened or closed. */
  private readonly opened = new Map<string, boolean>();
  private rows: Row[] = [];
  /** Where each row starts, and where the last one ends. */
  private tops = [0];

  constructor(private readonly store: Store) {
    this.element.addEventListener('scroll', () => this.update());
    this.element.addEventListener('click', (event) => this.click(event));
    this.element.addEventListener('keydown', (event) => this.press(event));
    new ResizeObserver(() => this.scrollToChosen()).observe(this.element);
    onClick('fold-all', () =>
      this.setOpen(
        store.state.tree.flatMap((branch) => [branch, ...branch.branches]),
        !this.hasOpenBranch,
      ),
    );

    store.follow(['listed'], () => {
      this.element.scrollTop = 0;
      this.layOut();
    });
    store.follow(['listed', 'chosen', 'tab'], () => this.revealChosen());
    store.follow(['ticked'], () => this.update());
    store.follow(['progressChanges'], () => this.renderAgain());
  }

  private get hasOpenBranch(): boolean {
    return this.store.state.tree.some((branch) => this.isOpen(branch));
  }

  private isOpen({ key, entries }: Branch): boolean {
    const { listed } = this.store.state;
    return this.opened.get(key) ?? (listed.length <= MOST_ENTRIES_UNFOLDED || entries.length === listed.length);
  }

  private setOpen(branches: readonly Branch[], isOpen: boolean): void {
    for (const { key } of branches) this.opened.set(key, isOpen);
    this.layOut();
  }

  private layOut(): void {
    const { tree, listed } = this.store.state;
    this.rows = rowsOf({ branches: tree, entries: listed }, (branch) => this.isOpen(branch));
    this.tops = [0];
    this.rows.forEach(({ entry }, index) => this.tops.push(this.tops[index] + (entry ? ENTRY_HEIGHT : BRANCH_HEIGHT)));
    this.container.style.height = `${this.tops[this.rows.length]}px`;
    byId('fold-all').hidden = tree.length === 0;
    setText(byId('fold-all'), this.hasOpenBranch ? 'Collapse' : 'Expand');
    this.renderAgain();
  }

  private renderAgain(): void {
    this.rendered.clear();
    this.container.replaceChildren();
    this.update();
  }

  private render(index: number): HTMLElement {
    const { entry, branch, level } = this.rows[index];
    const row = entry ? entryRow(this.store, entry) : branchRow(this.store, branch, this.isOpen(branch));
    Object.assign(row, { id: `row-${index}`, role: 'treeitem', ariaLevel: String(level) });
    row.dataset.index = String(index);
    row.style.top = `${this.tops[index]}px`;
    return row;
  }

  /** The number of rows that start above that height. */
  private rowsAbove(height: number): number {
    let [low, high] = [0, this.rows.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.tops[middle] < height) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private update(): void {
    const { element, rendered } = this;
    const { chosen, ticked } = this.store.state;
    const first = this.rowsAbove(element.scrollTop - SPARE_HEIGHT);
    const end = this.rowsAbove(element.scrollTop + element.clientHeight + SPARE_HEIGHT);
    for (const [index, row] of rendered) {
      if (index >= first && index < end) continue;
      row.remove();
      rendered.delete(index);
    }
    element.removeAttribute('aria-activedescendant');
    for (let index = end - 1; index >= first; index--) {
      const row =
        rendered.get(index) ?? this.container.insertBefore(this.render(index), rendered.get(index + 1) ?? null);
      rendered.set(index, row);
      const { entry } = this.rows[index];
      if (!entry) continue;
      setState(row, 'aria-selected', entry === chosen?.entry);
      if (isWaivable(entry)) setState(row, 'aria-checked', ticked.has(entry));
      if (entry === chosen?.entry) element.setAttribute('aria-activedescendant', row.id);
    }
  }

  private pathToChosen(): Branch[] {
    const { tree, chosen } = this.store.state;
    return chosen ? pathTo(tree, chosen.entry) : [];
  }

  private revealChosen(): void {
    const closed = this.pathToChosen().filter((branch) => !this.isOpen(branch));
    if (closed.length > 0) this.setOpen(closed, true);
    this.scrollToChosen();
  }

  private scrollToChosen(): void {
    const { element } = this;
    const { chosen } = this.store.state;
    const index = chosen ? this.rows.findIndex(({ entry }) => entry === chosen.entry) : -1;
    if (index >= 0) {
      const top = this.tops[index];
      const nearest = Math.max(top + ENTRY_HEIGHT - element.clientHeight, Math.min(element.scrollTop, top));
      // After a jump, the row's neighbours on both sides should show.
      const isJump = Math.abs(nearest - element.scrollTop) > ENTRY_HEIGHT + 2 * BRANCH_HEIGHT;
      element.scrollTop = isJump ? top - (element.clientHeight - ENTRY_HEIGHT) / 2 : nearest;
    }
    this.update();
  }

  private click(event: MouseEvent): void {
    const target = event.target as HTMLElement;
    const index = target.closest<HTMLElement>('[data-index]')?.dataset.index;
    if (index === undefined) return;
    const { entry, branch } = this.rows[Number(index)];
    if (branch) this.setOpen([branch], !this.isOpen(branch));
    else if (target.matches('.tick') || event.ctrlKey || event.metaKey) this.store.toggleTick(entry);
    else this.store.choose(entry);
  }

  private press(event: KeyboardEvent): void {
    const { store } = this;
    const { listed, chosen } = store.state;
    const actions: Record<string, (() => unknown) | undefined> = {
      ArrowDown: () => store.step(1),
      ArrowUp: () => store.step(-1),
      PageDown: () => store.step(ROWS_A_PAGE),
      PageUp: () => store.step(-ROWS_A_PAGE),
      End: () => store.step(listed.length),
      Home: () => store.step(-listed.length),
      ArrowLeft: () =>
        this.setOpen(
          this.pathToChosen()
            .filter((branch) => this.isOpen(branch))
            .slice(-1),
          false,
        ),
      ArrowRight: () => this.revealChosen(),
      ' ': () => chosen && store.toggleTick(chosen.entry),
    };
    const action = actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }
}

export function setUpList(store: Store): void {
  new List(store);
}
