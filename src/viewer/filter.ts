import { compareZOrder } from '../geometry/z-order';
import type { Entry, Mark, PageData } from '../page/data';
import { MARK_NAMES } from '../page/words';

export interface Filter {
  /** Words that must all occur. */
  search: string;
  topic?: number;
  cell?: string;
  mark?: Mark;
  order: 'topic' | 'place' | 'count';
}

export const NO_FILTER: Filter = { search: '', order: 'topic' };

/** The cell that owns a fault, and those that drew its sides. */
export function cellsOf({ findings: [{ owner, sides }] }: Entry): string[] {
  return [...new Set([owner.cell, ...sides.map((side) => side.cell)])];
}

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

/** The page's entries come by mark, then by topic, then in Z order. */
export function applyFilter(data: PageData, { search, topic, cell, mark, order }: Filter): Entry[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const entries = data.entries.filter(
    (entry) =>
      (topic === undefined || entry.topic === topic) &&
      (mark === undefined || entry.mark === mark) &&
      (cell === undefined || cellsOf(entry).includes(cell)) &&
      words.every((word) => searchTextOf(entry, data).includes(word)),
  );
  if (order === 'place') return inZOrder(entries, data.dbu);
  return order === 'count' ? entries.sort((a, b) => b.count - a.count) : entries;
}
