import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import type { Memory } from './interpreter';

const PAGE_BYTES = 1 << 16;
/** The C stack comes first in the module's memory, and is empty between calls. */
const STACK_BYTES = 1 << 24;

/** Writes the memory of an interpreter at rest: its number of pages, and its bytes above the stack up to the last in use. */
export function saveSnapshot(memory: Memory, file: string): void {
  const bytes = new Uint8Array(memory.buffer);
  const pages = Buffer.alloc(4);
  pages.writeUInt32LE(bytes.length / PAGE_BYTES);
  const end = bytes.findLastIndex((byte) => byte !== 0) + 1;
  writeFileSync(file, Buffer.concat([pages, bytes.subarray(STACK_BYTES, end)]));
}

/** Fills the untouched memory of a module that has no data of its own. */
export function restoreSnapshot(memory: Memory, file: string): void {
  const descriptor = openSync(file, 'r');
  try {
    const pages = Buffer.alloc(4);
    readSync(descriptor, pages);
    memory.grow(pages.readUInt32LE() - memory.buffer.byteLength / PAGE_BYTES);
    let at = STACK_BYTES;
    for (let count = 1; count > 0; at += count) count = readSync(descriptor, new Uint8Array(memory.buffer, at));
  } finally {
    closeSync(descriptor);
  }
}
