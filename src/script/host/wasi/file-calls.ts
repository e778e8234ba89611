import { posix } from 'node:path';
import { factsIfAny, fail, type FileFacts, type FileSystem, type OpenFile, type OpenMode } from './files';
import { FILE_TYPES, type GuestMemory } from './guest-memory';

interface Descriptor {
  path: string;
  /** A folder has none. */
  file?: OpenFile;
  entries?: Buffer[];
  position: number;
  flags: number;
  rights: bigint;
}

const ROOT = 3;
const OPEN = { create: 1, folder: 2, exclusive: 4, truncate: 8 };
const APPEND = 1;
const RIGHTS = { read: 1n << 1n, write: 1n << 6n, all: (1n << 30n) - 1n };
const ENTRY_BYTES = 24;

function modeOf(openFlags: number, rights: bigint, flags: number): OpenMode {
  return {
    read: (rights & RIGHTS.read) !== 0n,
    write: (rights & RIGHTS.write) !== 0n,
    append: (flags & APPEND) !== 0,
    create: (openFlags & OPEN.create) !== 0,
    exclusive: (openFlags & OPEN.exclusive) !== 0,
    truncate: (openFlags & OPEN.truncate) !== 0,
  };
}

function folderEntry(name: string, index: number, facts: FileFacts): Buffer {
  const entry = Buffer.concat([Buffer.alloc(ENTRY_BYTES), Buffer.from(name)]);
  entry.writeBigUInt64LE(BigInt(index + 1), 0);
  entry.writeBigUInt64LE(BigInt(facts.inode || 1), 8);
  entry.writeUInt32LE(entry.length - ENTRY_BYTES, 16);
  entry[20] = FILE_TYPES[facts.kind];
  return entry;
}

/** WASI's calls on files, under their own names. Descriptor 3 is the root folder, and `streams` has those around it. */
export class FileCalls {
  readonly #open = new Map<number, Descriptor>();
  readonly #memory: GuestMemory;
  readonly #files: FileSystem;

  constructor(memory: GuestMemory, files: FileSystem, streams: Map<number, OpenFile>) {
    this.#memory = memory;
    this.#files = files;
    this.#open.set(ROOT, { path: '/', position: 0, flags: 0, rights: RIGHTS.all });
    for (const [fd, file] of streams) this.#open.set(fd, { path: '', file, position: 0, flags: 0, rights: RIGHTS.all });
  }

  fd_prestat_get(fd: number, result: number): void {
    if (fd !== ROOT) fail('EBADF');
    this.#memory.setU32(result, 0);
    this.#memory.setU32(result + 4, '/'.length);
  }

  fd_prestat_dir_name(_: number, at: number, length: number): void {
    this.#memory.bytes(at, length).write('/');
  }

  path_open(...call: [number, number, number, number, number, bigint, bigint, number, number]): void {
    const [folder, , name, length, openFlags, rights, , flags, result] = call;
    const path = this.#path(folder, name, length);
    const mode = modeOf(openFlags, rights, flags);
    const isFolder = factsIfAny(this.#files, path)?.kind === 'folder';
    if (isFolder && mode.write) fail('EISDIR');
    if (openFlags & OPEN.folder && this.#files.facts(path, true).kind !== 'folder') fail('ENOTDIR');

    const file = isFolder ? undefined : this.#files.open(path, mode);
    let fd = ROOT;
    while (this.#open.has(fd)) fd++;
    this.#open.set(fd, { path, file, position: 0, flags, rights });
    this.#memory.setU32(result, fd);
  }

  fd_close(fd: number): void {
    this.#descriptor(fd).file?.close();
    this.#open.delete(fd);
  }

  fd_fdstat_get(fd: number, result: number): void {
    const { flags, rights } = this.#descriptor(fd);
    const record = this.#memory.bytes(result, 24).fill(0);
    record[0] = FILE_TYPES[this.#facts(fd).kind];
    record.writeUInt16LE(flags, 2);
    record.writeBigUInt64LE(rights, 8);
    record.writeBigUInt64LE(RIGHTS.all, 16);
  }

  fd_fdstat_set_flags(fd: number, flags: number): void {
    this.#descriptor(fd).flags = flags;
  }

  fd_filestat_get(fd: number, result: number): void {
    this.#memory.setFacts(result, this.#facts(fd));
  }

  fd_filestat_set_size(fd: number, size: bigint): void {
    this.#file(fd).resize(Number(size));
  }

  fd_read(fd: number, list: number, count: number, result: number): void {
    const descriptor = this.#descriptor(fd);
    const moved = this.#move(fd, 'read', this.#memory.pieces(list, count), descriptor.position);
    descriptor.position += moved;
    this.#memory.setU32(result, moved);
  }

  fd_write(fd: number, list: number, count: number, result: number): void {
    const descriptor = this.#descriptor(fd);
    if (descriptor.flags & APPEND) descriptor.position = this.#facts(fd).size;
    const moved = this.#move(fd, 'write', this.#memory.pieces(list, count), descriptor.position);
    descriptor.position += moved;
    this.#memory.setU32(result, moved);
  }

  fd_pread(fd: number, list: number, count: number, position: bigint, result: number): void {
    this.#memory.setU32(result, this.#move(fd, 'read', this.#memory.pieces(list, count), Number(position)));
  }

  fd_pwrite(fd: number, list: number, count: number, position: bigint, result: number): void {
    this.#memory.setU32(result, this.#move(fd, 'write', this.#memory.pieces(list, count), Number(position)));
  }

  fd_seek(fd: number, offset: bigint, whence: number, result: number): void {
    const descriptor = this.#descriptor(fd);
    const position = [0, descriptor.position, this.#facts(fd).size][whence] + Number(offset);
    if (!(position >= 0)) fail('EINVAL');
    descriptor.position = position;
    this.#memory.setU64(result, position);
  }

  fd_tell(fd: number, result: number): void {
    this.#memory.setU64(result, this.#descriptor(fd).position);
  }

  fd_readdir(fd: number, at: number, length: number, first: bigint, result: number): void {
    const descriptor = this.#descriptor(fd);
    descriptor.entries ??= ['.', '..', ...this.#files.list(descriptor.path)].map((name, index) =>
      folderEntry(name, index, this.#files.facts(posix.join(descriptor.path, name), false)),
    );
    const entries = Buffer.concat(descriptor.entries.slice(Number(first)));
    this.#memory.setU32(result, entries.copy(this.#memory.bytes(at, length)));
  }

  path_filestat_get(folder: number, followsLink: number, name: number, length: number, result: number): void {
    this.#memory.setFacts(result, this.#files.facts(this.#path(folder, name, length), followsLink !== 0));
  }

  /** Times are left as they are. `FileUtils.touch` makes a file when this call finds none. */
  path_filestat_set_times(folder: number, _: number, name: number, length: number): void {
    this.#files.facts(this.#path(folder, name, length), true);
  }

  path_readlink(folder: number, name: number, length: number, at: number, room: number, result: number): void {
    const target = this.#files.readLink(this.#path(folder, name, length));
    this.#memory.setU32(result, this.#memory.bytes(at, room).write(target));
  }

  path_create_directory(folder: number, name: number, length: number): void {
    this.#files.makeFolder(this.#path(folder, name, length));
  }

  path_remove_directory(folder: number, name: number, length: number): void {
    this.#files.removeFolder(this.#path(folder, name, length));
  }

  path_unlink_file(folder: number, name: number, length: number): void {
    this.#files.removeFile(this.#path(folder, name, length));
  }

  path_rename(folder: number, name: number, length: number, ...to: [number, number, number]): void {
    this.#files.rename(this.#path(folder, name, length), this.#path(...to));
  }

  #descriptor(fd: number): Descriptor {
    return this.#open.get(fd) ?? fail('EBADF');
  }

  #file(fd: number): OpenFile {
    return this.#descriptor(fd).file ?? fail('EISDIR');
  }

  #facts(fd: number): FileFacts {
    const { file, path } = this.#descriptor(fd);
    return file?.facts() ?? this.#files.facts(path, true);
  }

  #path(folder: number, name: number, length: number): string {
    const path = `${this.#descriptor(folder).path}/${this.#memory.bytes(name, length).toString()}`;
    return this.#withoutDots(path);
  }

  /** After a link, `..` is the parent of its target. */
  #withoutDots(path: string): string {
    let done = '/';
    for (const part of path.split('/')) {
      while (part === '..' && this.#files.facts(done, false).kind === 'link' && factsIfAny(this.#files, done)) {
        done = this.#withoutDots(posix.resolve(posix.dirname(done), this.#files.readLink(done)));
      }
      done = posix.join(done, part);
    }
    return done;
  }

  #move(fd: number, direction: 'read' | 'write', pieces: Buffer[], position: number): number {
    let total = 0;
    for (const piece of pieces) {
      const moved = this.#file(fd)[direction](piece, position + total);
      total += moved;
      if (moved < piece.length) break;
    }
    return total;
  }
}
