import { getHeapStatistics } from 'node:v8';
import { CheckError } from '../support/errors';

export const MAX_VIOLATIONS = 2_000_000;

export function refuseFlood(violations: number): void {
  if (violations <= MAX_VIOLATIONS) return refuseBeyondHeap(violations);
  throw new CheckError(
    `The layout has more than the limit of ${MAX_VIOLATIONS.toLocaleString('en-US')} violations. Is this the right ` +
      'deck for it? If so, check a few rules at a time with --only, or a smaller cell with --top.',
  );
}

/** Bytes of heap that a violation takes from the join to the reports, with room to spare. */
const VIOLATION_BYTES = 1600;

/** A full heap would end the process without a message, and leave an earlier report in place. */
function refuseBeyondHeap(violations: number): void {
  if (violations < 20_000) return;
  const needed = violations * VIOLATION_BYTES;
  if (needed < getHeapStatistics().heap_size_limit) return;
  throw new CheckError(
    `The layout has more violations than fit into Node's memory: over ${Math.floor(violations).toLocaleString('en-US')}. ` +
      'Check a few rules at a time with --only, or allow more with NODE_OPTIONS=--max-old-space-size=4096.',
  );
}
