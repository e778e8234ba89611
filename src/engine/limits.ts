import { CheckError } from '../support/errors';

export const MAX_VIOLATIONS = 2_000_000;

export function refuseFlood(violations: number): void {
  if (violations <= MAX_VIOLATIONS) return;
  throw new CheckError(
    `The layout has more than the limit of ${MAX_VIOLATIONS.toLocaleString('en-US')} violations. Is this the right ` +
      'deck for it? If so, check a few rules at a time with --only, or a smaller cell with --top.',
  );
}
