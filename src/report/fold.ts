import { inSteps } from './identity';
import type { ReportViolation } from '../gate/model';

/** One fault, however often its cell is placed. */
export interface Fold {
  first: ReportViolation;
  /** Indices into the list that was folded, ascending. */
  members: number[];
}

const STEPS_PER_MEASURED_UNIT = 1e9;

/**
 * Groups violations of the same rule at the same place of the same cell, with the same measured value, waiver and
 * baseline state. Folds come in the order of their first members.
 */
export function foldViolations(violations: readonly ReportViolation[]): Fold[] {
  const textIds = new Map<string | undefined, number>();
  const idOf = (text: string | undefined): number => {
    if (!textIds.has(text)) textIds.set(text, textIds.size);
    return textIds.get(text) as number;
  };

  const folds = new Map<string, Fold>();
  violations.forEach((violation, index) => {
    const { rule, owner, measured, waived, state } = violation;
    const [x1, y1, x2, y2] = owner.bbox;
    const value = measured === undefined ? '' : Math.round(measured * STEPS_PER_MEASURED_UNIT);
    const key =
      `${idOf(rule)} ${idOf(owner.cell)} ${inSteps(x1)} ${inSteps(y1)} ${inSteps(x2)} ${inSteps(y2)} ` +
      `${value} ${idOf(waived?.reason)} ${idOf(waived?.expires)} ${idOf(state)}`;
    const fold = folds.get(key);
    if (fold) fold.members.push(index);
    else folds.set(key, { first: violation, members: [index] });
  });
  return [...folds.values()];
}
