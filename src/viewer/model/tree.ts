import type { Entry, PageData } from '../../page/data';

export type Grouping = 'topic' | 'cell' | 'none';

/** A rule or a cell, with what the list has under it. */
export interface Branch {
  /** Stays the same while filters change. */
  key: string;
  kind: 'topic' | 'cell';
  name: string;
  about?: string;
  entries: Entry[];
  /** Empty where the entries stand right under it. */
  branches: Branch[];
}

export type Row = { level: number } & ({ branch: Branch; entry?: undefined } | { entry: Entry; branch?: undefined });

/** So few entries are read faster without a second level. */
const FEW_ENTRIES = 8;

export function placesIn(entries: readonly Entry[]): number {
  return entries.reduce((sum, { count }) => sum + count, 0);
}

/** Rules keep the order in which they first come; the cell with the most violations is first. */
function split({ topics }: PageData, entries: readonly Entry[], kind: Branch['kind'], parentKey = ''): Branch[] {
  const branches = new Map<number | string, Branch>();
  for (const entry of entries) {
    const id = kind === 'topic' ? entry.topic : entry.findings[0].owner.cell;
    let branch = branches.get(id);
    if (!branch) {
      const [name, about] = typeof id === 'string' ? [id] : [topics[id].id, topics[id].about.at(0)];
      branch = { key: `${parentKey}\n${kind} ${id}`, kind, name, about, entries: [], branches: [] };
      branches.set(id, branch);
    }
    branch.entries.push(entry);
  }
  if (kind === 'topic') return [...branches.values()];
  const sized = [...branches.values()].map((branch) => ({ branch, size: placesIn(branch.entries) }));
  return sized.sort((a, b) => b.size - a.size).map(({ branch }) => branch);
}

/** Rules with their cells under them, or cells with their rules. `sorted` orders the entries of one branch. */
export function buildTree(
  data: PageData,
  entries: readonly Entry[],
  kind: Branch['kind'],
  sorted: (entries: Entry[]) => Entry[],
  hasSecondLevel: boolean,
): Branch[] {
  return split(data, entries, kind).map((branch) => {
    const inner =
      hasSecondLevel && branch.entries.length > FEW_ENTRIES
        ? split(data, branch.entries, kind === 'topic' ? 'cell' : 'topic', branch.key)
        : [];
    if (inner.length < 2) return { ...branch, entries: sorted(branch.entries) };
    const branches = inner.map((twig) => ({ ...twig, entries: sorted(twig.entries) }));
    return { ...branch, branches, entries: branches.flatMap((twig) => twig.entries) };
  });
}

export function rowsOf(
  { branches, entries }: { branches: readonly Branch[]; entries: readonly Entry[] },
  isOpen: (branch: Branch) => boolean,
  level = 1,
): Row[] {
  if (branches.length === 0) return entries.map((entry) => ({ entry, level }));
  return branches.flatMap((branch) => [
    { branch, level },
    ...(isOpen(branch) ? rowsOf(branch, isOpen, level + 1) : []),
  ]);
}

/** The branches that hold an entry, the outer one first. */
export function pathTo(branches: readonly Branch[], entry: Entry): Branch[] {
  const branch = branches.find(({ entries }) => entries.includes(entry));
  return branch ? [branch, ...pathTo(branch.branches, entry)] : [];
}
