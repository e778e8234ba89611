import { setFlagsFromString } from 'node:v8';

const FLAGS = '--interrupt-budget=400000 --max-inlined-bytecode-size=120 --max-inlined-bytecode-size-cumulative=150';

let isTuned = false;

/**
 * Each thread optimizes its own copy of the code, on cores that the sweeps need. Optimizing later, and in smaller
 * pieces, makes a short run a quarter faster. New flags void all stored bytecode, so this waits until the sweeps
 * start. They are those of Node 20's V8; others would warn about them.
 */
export function tuneV8(): void {
  if (!isTuned && process.versions.v8.startsWith('11.3.')) setFlagsFromString(FLAGS);
  isTuned = true;
}
