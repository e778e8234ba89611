import type { PlanRule } from '../../plan/plan';
import type { Builder } from '../program/builder';
import type { Check } from '../model/step';

export type Rule<Name extends PlanRule['check']> = PlanRule & { check: Name };

/** Gives undefined where the layout has no shapes that could break the rule. */
export type CheckMaker<Name extends PlanRule['check']> = (builder: Builder, rule: Rule<Name>) => Check | undefined;

/** The faults of several checks together. */
export function allOf(...checks: (Check | undefined)[]): Check | undefined {
  const real = checks.filter((check) => check !== undefined);
  if (real.length === 0) return undefined;
  return async (run) => ({
    faults: (await Promise.all(real.map((check) => check(run)))).flatMap(({ faults }) => faults),
  });
}

/** For a rule whose layer has shapes, but none that could be at fault. */
export const passes: Check = () => Promise.resolve({ faults: [] });
