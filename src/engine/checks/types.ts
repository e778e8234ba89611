import type { Bounds } from '../../geometry/bounds';
import type { PlanRule, Rule } from '../../plan/plan';
import type { Builder } from '../program/builder';
import { type Fault, Faults } from '../model/faults';
import type { Check, Run } from '../model/step';

export type { Rule };

/** Gives undefined where the layout has no shapes that could break the rule. */
export type CheckMaker<Name extends PlanRule['check']> = (builder: Builder, rule: Rule<Name>) => Check | undefined;

/** The faults of several checks together. */
export function allOf(...checks: (Check | undefined)[]): Check | undefined {
  const real = checks.filter((check) => check !== undefined);
  if (real.length === 0) return undefined;
  return async (run) => {
    const [{ faults }, ...others] = await Promise.all(real.map((check) => check(run)));
    for (const other of others) for (const fault of other.faults) faults.add(fault.marker, fault);
    return { faults };
  };
}

/** The faults of a job whose outputs are lists that need no joining. */
export function faultsInTiles<Item>(
  { tiles }: Run,
  found: readonly (readonly Item[] | undefined)[],
  faultOf: (item: Item, core: Bounds) => Fault,
): Faults {
  const faults = new Faults();
  found.forEach((items, tile) => {
    for (const item of items ?? []) {
      const fault = faultOf(item, tiles[tile]);
      faults.add(fault.marker, fault);
    }
  });
  return faults;
}

/** For a rule whose layer has shapes, but none that could be at fault. */
export const passes: Check = () => Promise.resolve({ faults: new Faults() });
