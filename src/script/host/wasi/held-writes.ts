import { posix } from 'node:path';
import { changesFile, factsIfAny, fail, type FileFacts, type FileSystem, type OpenFile, type OpenMode } from './files';
import { MemoryFile } from './memory-file';

const READING: OpenMode = { read: true, write: false, append: false, create: false, exclusive: false, truncate: false };

/** Keeps all changes in memory. The script sees them, and the files beneath stay as they are until `release`. */
export class HeldWrites implements FileSystem {
  private readonly changes = new Map<string, MemoryFile | 'folder' | 'removed'>();
  /** The same changes, in their order, as calls on the files beneath. */
  private readonly steps: (() => void)[] = [];
  private isReleased = false;

  constructor(private readonly beneath: FileSystem) {}

  /** Makes the changes for real, and all later ones at once. */
  release(): void {
    this.isReleased = true;
    this.changes.clear();
    for (const step of this.steps.splice(0)) step();
  }

  facts(path: string, followsLink: boolean): FileFacts {
    const change = this.changes.get(path);
    if (change === undefined) return this.beneath.facts(path, followsLink);
    if (change === 'removed') fail('ENOENT');
    return change === 'folder' ? { kind: 'folder', size: 0, changedAt: Date.now(), inode: 0 } : change.facts();
  }

  open(path: string, mode: OpenMode): OpenFile {
    if (this.isReleased || (!changesFile(mode) && !this.changes.has(path))) return this.beneath.open(path, mode);
    const facts = mode.create ? factsIfAny(this, path) : this.facts(path, true);
    if (facts === undefined) this.needFolder(posix.dirname(path));
    else if (mode.exclusive) fail('EEXIST');
    else if (facts.kind === 'folder') fail('EISDIR');

    const change = this.changes.get(path);
    const keepsContent = facts !== undefined && mode.read && !mode.truncate;
    const file = change instanceof MemoryFile ? change : keepsContent ? this.copyOf(path) : new MemoryFile();
    if (mode.truncate) file.resize(0);
    this.changes.set(path, file);
    return changesFile(mode) ? this.recorded(file, () => this.beneath.open(path, mode)) : file;
  }

  list(path: string): string[] {
    const changed = [...this.changes.keys()].filter((other) => posix.dirname(other) === path);
    const earlier = this.changes.has(path) ? [] : this.beneath.list(path);
    const names = new Set([...earlier, ...changed.map((other) => posix.basename(other))]);
    return [...names].filter((name) => this.changes.get(posix.join(path, name)) !== 'removed');
  }

  readLink(path: string): string {
    return this.changes.has(path) ? fail('EINVAL') : this.beneath.readLink(path);
  }

  makeFolder(path: string): void {
    if (factsIfAny(this, path)) fail('EEXIST');
    this.needFolder(posix.dirname(path));
    this.change({ [path]: 'folder' }, () => this.beneath.makeFolder(path));
  }

  removeFolder(path: string): void {
    this.needFolder(path);
    if (this.list(path).length > 0) fail('ENOTEMPTY');
    this.change({ [path]: 'removed' }, () => this.beneath.removeFolder(path));
  }

  removeFile(path: string): void {
    if (this.facts(path, false).kind === 'folder') fail('EISDIR');
    this.change({ [path]: 'removed' }, () => this.beneath.removeFile(path));
  }

  rename(from: string, to: string): void {
    if (this.isReleased) return this.beneath.rename(from, to);
    if (this.facts(from, false).kind === 'folder') fail('EXDEV');
    this.needFolder(posix.dirname(to));
    const file = this.changes.get(from) ?? this.copyOf(from);
    this.change({ [from]: 'removed', [to]: file }, () => this.beneath.rename(from, to));
  }

  private change(changes: Record<string, MemoryFile | 'folder' | 'removed'>, step: () => void): void {
    if (this.isReleased) return step();
    for (const [path, change] of Object.entries(changes)) this.changes.set(path, change);
    this.steps.push(step);
  }

  /** The file may still be open when it is released. */
  private recorded(held: MemoryFile, openReal: () => OpenFile): OpenFile {
    let file: OpenFile = held;
    const now = <Result>(step: () => Result): Result => {
      if (!this.isReleased) this.steps.push(step);
      return step();
    };
    this.steps.push(() => (file = openReal()));
    return {
      facts: () => file.facts(),
      read: (into, position) => file.read(into, position),
      write: (bytes, position) => {
        const copy = Uint8Array.from(bytes);
        return now(() => file.write(copy, position));
      },
      resize: (size) => now(() => file.resize(size)),
      close: () => now(() => file.close()),
    };
  }

  private needFolder(path: string): void {
    if (this.facts(path, true).kind !== 'folder') fail('ENOTDIR');
  }

  private copyOf(path: string): MemoryFile {
    const file = this.beneath.open(path, READING);
    try {
      const bytes = new Uint8Array(file.facts().size);
      return new MemoryFile(bytes.subarray(0, file.read(bytes, 0)));
    } finally {
      file.close();
    }
  }
}
