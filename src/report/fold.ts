import { inSteps } from './identity';
import type { ReportViolation } from '../gate/model';

/** One fault, however often its cell is placed. */
export interface Fold {
  first: ReportViolation;
  /** Indices into the list that was folded, ascending. */
  members: number[];
}

const STEPS_PER_MEASURED_UNIT = 1e9;

const isSameFault = (a: ReportViolation, b: ReportViolation): boolean =>
  a.rule === b.rule &&
  a.owner.cell === b.owner.cell &&
  a.measured === b.measured &&
  a.waived === b.waived &&
  a.state === b.state &&
  a.owner.bbox.every((value, at) => value === b.owner.bbox[at]);

/**
 * Gives a function whose key is the same for violations of the same rule at the same place of the same cell, with the
 * same measured value, waiver and baseline state.
 */
export function foldKeys(): (violation: ReportViolation) => string {
  const textIds = new Map<string | undefined, number>();
  const idOf = (text: string | undefined): number => {
    if (!textIds.has(text)) textIds.set(text, textIds.size);
    return textIds.get(text) as number;
  };
  let last: { violation: ReportViolation; key: string } | undefined;
  return (violation) => {
    if (last && isSameFault(last.violation, violation)) return last.key;
    const { rule, owner, measured, waived, state } = violation;
    const [x1, y1, x2, y2] = owner.bbox;
    const value = measured === undefined ? '' : Math.round(measured * STEPS_PER_MEASURED_UNIT);
    const key =
      `${idOf(rule)} ${idOf(owner.cell)} ${inSteps(x1)} ${inSteps(y1)} ${inSteps(x2)} ${inSteps(y2)} ` +
      `${value} ${idOf(waived?.reason)} ${idOf(waived?.expires)} ${idOf(state)}`;
    last = { violation, key };
    return key;
  };
}

/** Groups violations by `foldKeys`. Folds come in the order of their first members. */
export function foldViolations(violations: Iterable<ReportViolation>): Fold[] {
  const keyOf = foldKeys();
  const folds = new Map<string, Fold>();
  let index = 0;
  for (const violation of violations) {
    const key = keyOf(violation);
    const fold = folds.get(key);
    if (fold) fold.members.push(index++);
    else folds.set(key, { first: violation, members: [index++] });
  }
  return [...folds.values()];
}
