import type { Entry, PageData } from '../../page/data';

/** `back`: marked as mended on the page of an earlier check, and found again by this one. */
export type Progress = 'unvisited' | 'visited' | 'mended' | 'back';

/** For each fault: when the check ran on whose page it was marked as mended, or nothing if it was only visited. */
type Marks = Map<string, string>;

const VISITED = '';
/** The oldest marks go first. All pages share the browser's few megabytes. */
const MOST_MARKS = 10_000;

const isMark = (value: unknown): value is [string, string] =>
  Array.isArray(value) && value.length === 2 && value.every((part) => typeof part === 'string');

function parse(text: string | null): Marks {
  try {
    const stored: unknown = JSON.parse(text ?? '[]');
    return new Map(Array.isArray(stored) ? stored.filter(isMark) : []);
  } catch {
    return new Map();
  }
}

/** The reader's marks, kept in the browser by layout and top cell, so that they outlast a reload and the next check. */
export class ProgressLog {
  /** False once the browser has refused to keep them. */
  isKept = true;
  private marks: Marks = new Map();
  private readonly identities = new WeakMap<Entry, string>();
  private readonly key: string;

  constructor(private readonly data: PageData) {
    this.key = `sweepdrc marks 1 ${data.run?.subject}`;
    this.reload();
  }

  of(entry: Entry): Progress {
    const mark = this.marks.size === 0 ? undefined : this.marks.get(this.identityOf(entry));
    if (mark === undefined) return 'unvisited';
    if (mark === VISITED) return 'visited';
    return mark < this.startedAt && entry.mark !== 'fixed' ? 'back' : 'mended';
  }

  set(entry: Entry, progress: 'visited' | 'mended'): void {
    // Another tab may have written since.
    this.reload();
    this.marks.delete(this.identityOf(entry));
    this.marks.set(this.identityOf(entry), progress === 'mended' ? this.startedAt : VISITED);
    this.save();
  }

  clear(): void {
    this.marks.clear();
    this.save();
  }

  reload(): void {
    this.useStorage((storage) => (this.marks = parse(storage.getItem(this.key))));
  }

  private get startedAt(): string {
    return this.data.run?.startedAt ?? VISITED;
  }

  private save(): void {
    this.useStorage((storage) => storage.setItem(this.key, JSON.stringify([...this.marks].slice(-MOST_MARKS))));
  }

  private useStorage(action: (storage: Storage) => void): void {
    if (!this.data.run || !this.isKept) return;
    try {
      action(localStorage);
    } catch {
      this.isKept = false;
    }
  }

  /** The same wherever the cell is placed, and whatever else the report lists. */
  private identityOf(entry: Entry): string {
    let identity = this.identities.get(entry);
    if (identity === undefined) {
      const { owner, bbox, measured } = entry.findings[0];
      identity = [this.data.topics[entry.topic].id, owner.cell, ...(owner.bbox ?? bbox), measured].join(' ');
      this.identities.set(entry, identity);
    }
    return identity;
  }
}
