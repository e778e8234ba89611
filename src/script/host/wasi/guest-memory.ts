import type { FileFacts } from './files';

export const FILE_TYPES: Record<FileFacts['kind'], number> = { other: 0, folder: 3, file: 4, link: 7 };

/** Reads and writes WASI's records in the module's memory, which may grow between any two calls. */
export class GuestMemory {
  constructor(private readonly buffer: () => ArrayBuffer) {}

  get view(): DataView {
    return new DataView(this.buffer());
  }

  bytes(at: number, length: number): Buffer {
    return Buffer.from(this.buffer(), at >>> 0, length >>> 0);
  }

  setU32(at: number, value: number): void {
    this.view.setUint32(at >>> 0, value, true);
  }

  setU64(at: number, value: number | bigint): void {
    this.view.setBigUint64(at >>> 0, BigInt(value), true);
  }

  /** The pieces that a list of (address, length) names. */
  pieces(at: number, count: number): Buffer[] {
    const list = this.bytes(at, 8 * count);
    return Array.from({ length: count }, (_, i) => this.bytes(list.readUInt32LE(8 * i), list.readUInt32LE(8 * i + 4)));
  }

  setFacts(at: number, { kind, size, changedAt, inode }: FileFacts): void {
    this.bytes(at, 64).fill(0)[16] = FILE_TYPES[kind];
    this.setU64(at + 8, inode);
    this.setU64(at + 24, 1);
    this.setU64(at + 32, size);
    for (const time of [40, 48, 56]) this.setU64(at + time, Math.max(0, Math.round(changedAt * 1e6)));
  }
}
