import { getHeapStatistics } from 'node:v8';
import { CheckError } from '../support/errors';
import { withCommas } from '../support/words';

export const MAX_VIOLATIONS = 2_000_000;

/** Bytes of heap that a violation takes from the join to the reports, with room to spare. */
const VIOLATION_BYTES = 400;

/** A full heap would end the process without a message, and leave an earlier report in place. */
const MOST_HELD = Math.min(MAX_VIOLATIONS, Math.floor(getHeapStatistics().heap_size_limit / VIOLATION_BYTES));

export const isFlood = (violations: number): boolean => violations > MOST_HELD;

export interface RuleCount {
  id: string;
  count: number;
  /** Some of them were counted before they could be joined or sifted. */
  isRough: boolean;
}

/** The error for a number of violations for which `isFlood` holds. */
export function floodError(violations: number, rules: readonly RuleCount[] = []): CheckError {
  const counts = rules
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
    .map(({ id, count, isRough }) => `${id} has ${isRough ? 'about ' : ''}${withCommas(count)}`);
  const byRule = counts.length > 0 ? `: ${counts.join(', ')}` : '';
  return new CheckError(
    violations > MAX_VIOLATIONS
      ? `The layout has more than the limit of ${withCommas(MAX_VIOLATIONS)} violations${byRule}. Is this the right ` +
          'deck for it? If so, check a few rules at a time with --only, or a smaller cell with --top.'
      : `The layout has more violations than fit into Node's memory${byRule}. ` +
          'Check a few rules at a time with --only, or allow more with NODE_OPTIONS=--max-old-space-size=4096.',
  );
}

export function refuseFlood(violations: number): void {
  if (isFlood(violations)) throw floodError(violations);
}
