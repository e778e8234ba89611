import { fail, type FileFacts, type OpenFile } from './files';

const MAX_BYTES = 1 << 30;

let lastInode = 0;

/** A file that exists in memory alone. */
export class MemoryFile implements OpenFile {
  private readonly inode = ++lastInode;
  private size: number;

  constructor(private room: Uint8Array = new Uint8Array(0)) {
    this.size = room.length;
  }

  get bytes(): Uint8Array {
    return this.room.subarray(0, this.size);
  }

  facts(): FileFacts {
    return { kind: 'file', size: this.size, changedAt: Date.now(), inode: this.inode };
  }

  read(into: Uint8Array, position: number): number {
    const part = this.bytes.subarray(position, position + into.length);
    into.set(part);
    return part.length;
  }

  write(bytes: Uint8Array, position: number): number {
    this.resize(Math.max(this.size, position + bytes.length));
    this.room.set(bytes, position);
    return bytes.length;
  }

  resize(size: number): void {
    if (size > MAX_BYTES) fail('ENOSPC');
    if (size > this.room.length) {
      const larger = new Uint8Array(Math.max(size, 2 * this.size));
      larger.set(this.bytes);
      this.room = larger;
    }
    this.room.fill(0, size, this.size);
    this.size = size;
  }

  close(): void {}
}
