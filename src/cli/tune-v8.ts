import { setFlagsFromString } from 'node:v8';

const FLAGS = [
  '--interrupt-budget=400000 --max-inlined-bytecode-size=120 --max-inlined-bytecode-size-cumulative=150',
  // By default the heap grows to four times what is in use, which on a chip is a gigabyte of garbage.
  '--heap-growing-percent=60',
  // Loading Ruby leaves this set. Set always, it lets a worker's cached code fit with and without Ruby.
  '--no-wasm-tier-up',
].join(' ');

/** Node's own modules come with bytecode that V8 takes only under its usual flags. These are large, and always needed. */
const LOADED_FIRST = ['assert', 'child_process', 'crypto', 'fs/promises', 'perf_hooks', 'worker_threads', 'zlib'];

/**
 * Each thread optimizes its own copy of the code, on cores that the sweeps need. Optimizing later, and in smaller
 * pieces, makes a short run a quarter faster. The flags are those of Node 20's V8; others would warn about them.
 * Call this before any work: V8 aborts if they change while it optimizes in the background.
 */
export function tuneV8(): void {
  if (!process.versions.v8.startsWith('11.3.')) return;
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  for (const name of LOADED_FIRST) require(`node:${name}`);
  setFlagsFromString(FLAGS);
}
