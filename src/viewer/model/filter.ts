import { compareZOrder } from '../../geometry/z-order';
import type { Entry, Finding, Mark, PageData } from '../../page/data';
import { MARK_NAMES } from '../../page/words';
import type { ProgressLog } from './progress';
import { type Branch, buildTree, type Grouping } from './tree';

export interface Filter {
  /** Words that must all occur. */
  search: string;
  topic?: number;
  cell?: string;
  mark?: Mark;
  progress?: 'unvisited' | 'open' | 'mended';
}

export interface Arrangement {
  grouping: Grouping;
  order: 'severity' | 'smallest' | 'largest' | 'place' | 'count';
}

export const NO_FILTER: Filter = { search: '' };

/** The cell that owns a fault, and those that drew its sides. */
export function cellsOf({ findings: [{ owner, sides }] }: Entry): string[] {
  return [...new Set([owner.cell, ...sides.map((side) => side.cell)])];
}

const UNITS: Finding['unit'][] = ['µm', 'µm²', '°', '%', ''];

const searchTexts = new WeakMap<Entry, string>();

function searchTextOf(entry: Entry, { topics }: PageData): string {
  let text = searchTexts.get(entry);
  if (text === undefined) {
    const { id, about } = topics[entry.topic];
    const { message, sides, net, waived, state } = entry.findings[0];
    const names = sides.map((side) => side.name);
    const parts = [id, ...about, message, ...cellsOf(entry), ...names, net?.name, waived?.reason, state];
    text = [...parts, MARK_NAMES[entry.mark]].join(' ').toLowerCase();
    searchTexts.set(entry, text);
  }
  return text;
}

function inZOrder(entries: Entry[], dbu: number): Entry[] {
  const placed = entries.map((entry) => {
    const [x, y] = entry.findings[0].bbox;
    return { entry, x: Math.round(x / dbu), y: Math.round(y / dbu) };
  });
  return placed.sort((a, b) => compareZOrder(a.x, a.y, b.x, b.y)).map(({ entry }) => entry);
}

/** Values of one unit stand together, and entries without a value last. */
function byValue(entries: Entry[], sign: 1 | -1): Entry[] {
  return entries.toSorted(({ findings: [a] }, { findings: [b] }) => {
    if (a.measured === undefined || b.measured === undefined) {
      return Number(a.measured === undefined) - Number(b.measured === undefined);
    }
    return UNITS.indexOf(a.unit) - UNITS.indexOf(b.unit) || sign * (a.measured - b.measured);
  });
}

/** The page's entries come by mark, then by topic, then in Z order. */
function inOrder(entries: Entry[], order: Arrangement['order'], dbu: number): Entry[] {
  if (order === 'severity') return entries;
  if (order === 'place') return inZOrder(entries, dbu);
  if (order === 'count') return entries.toSorted((a, b) => b.count - a.count);
  return byValue(entries, order === 'smallest' ? 1 : -1);
}

export function applyFilter(
  data: PageData,
  { search, topic, cell, mark, progress }: Filter,
  log: ProgressLog,
): Entry[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  return data.entries.filter(
    (entry) =>
      (topic === undefined || entry.topic === topic) &&
      (mark === undefined || entry.mark === mark) &&
      (cell === undefined || cellsOf(entry).includes(cell)) &&
      (progress === undefined || (progress === 'open' ? log.of(entry) !== 'mended' : log.of(entry) === progress)) &&
      words.every((word) => searchTextOf(entry, data).includes(word)),
  );
}

/** The tree, and its entries from top to bottom. */
export function arrange(
  data: PageData,
  entries: Entry[],
  { grouping, order }: Arrangement,
): { tree: Branch[]; listed: Entry[] } {
  const sorted = (some: Entry[]): Entry[] => inOrder(some, order, data.dbu);
  if (grouping === 'none') return { tree: [], listed: sorted(entries) };
  // Whoever sorts a rule's violations wants the worst of all cells on top.
  const tree = buildTree(data, entries, grouping, sorted, grouping === 'cell' || order === 'severity');
  return { tree, listed: tree.flatMap((branch) => branch.entries) };
}
