import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import type { Memory } from './interpreter';

// A snapshot is the memory's number of pages, and then runs of bytes, each after its address and its length.

const PAGE_BYTES = 1 << 16;
/** The C stack comes first in the module's memory, and is empty between calls. */
const STACK_BYTES = 1 << 24;
const BLOCK = Buffer.alloc(1 << 14);

const words = (...values: number[]): Uint8Array => new Uint8Array(Uint32Array.from(values).buffer);

/** Writes the memory of an interpreter at rest, without the blocks of zeros that make up most of it. */
export function saveSnapshot(memory: Memory, file: string): void {
  const bytes = new Uint8Array(memory.buffer);
  const isUsed = (at: number): boolean => at < bytes.length && !BLOCK.equals(bytes.subarray(at, at + BLOCK.length));
  const parts = [words(bytes.length / PAGE_BYTES)];
  for (let at = STACK_BYTES; at < bytes.length; at += BLOCK.length) {
    const start = at;
    while (isUsed(at)) at += BLOCK.length;
    if (at > start) parts.push(words(start, at - start), bytes.subarray(start, at));
  }
  writeFileSync(file, Buffer.concat(parts));
}

/** Fills the untouched memory of a module that has no data of its own. */
export function restoreSnapshot(memory: Memory, file: string): void {
  const descriptor = openSync(file, 'r');
  try {
    const pages = new Uint32Array(1);
    readSync(descriptor, pages);
    memory.grow(pages[0] - memory.buffer.byteLength / PAGE_BYTES);
    const run = new Uint32Array(2);
    while (readSync(descriptor, run) > 0) readSync(descriptor, new Uint8Array(memory.buffer, run[0], run[1]));
  } finally {
    closeSync(descriptor);
  }
}
