// Finds the unset switches that leave rules off, by evaluating the script again with them set.
import type { Plan } from '../../plan/plan';
import { UnsupportedError } from '../../script/host';
import { CheckError } from '../../support/errors';
import type { Trial } from './trials';

/** How much a script checks. */
export interface Scope {
  /** The number of outputs to each category. */
  outputs: Map<string, number>;
  questions: number;
}

/** Evaluates the script with these variables added. */
export type Probe = (trials: readonly Trial[]) => Promise<Scope>;

export function scopeOf({ rules }: Plan, questions: number): Scope {
  return {
    outputs: new Map(rules.map((rule) => [rule.id, rule.check === 'output' ? rule.outputs.length : 1])),
    questions,
  };
}

const exceeds = (scope: Scope, other: Scope): boolean =>
  scope.questions > other.questions || [...scope.outputs].some(([id, count]) => count > (other.outputs.get(id) ?? 0));

const failureOf = (error: unknown): CheckError => {
  if (error instanceof CheckError) return error;
  throw error;
};

/** Those of the trials without which the script checks less than with all of them. */
async function neededFor(full: Scope, trials: readonly Trial[], base: Scope, probe: Probe): Promise<readonly Trial[]> {
  if (trials.length === 1) return trials;
  const gained = [...full.outputs].filter(([id, count]) => count > (base.outputs.get(id) ?? 0));
  const gain = { outputs: new Map(gained), questions: full.questions > base.questions ? full.questions : 0 };
  const isNeeded = await Promise.all(
    trials.map(async (trial) => {
      const without = await probe(trials.filter((other) => other !== trial)).catch(failureOf);
      return without instanceof CheckError || exceeds(gain, without);
    }),
  );
  return isNeeded.includes(true) ? trials.filter((_, index) => isNeeded[index]) : trials;
}

/**
 * Tries all at once, which as a rule settles it. Only where that takes rules away or fails, one may hide what another
 * adds, and they are tried in halves. `onFailure` decides on a single trial with which the script fails.
 */
export async function switchesAmong(
  trials: readonly Trial[],
  base: Scope,
  probe: Probe,
  onFailure: (trial: Trial) => Promise<boolean>,
): Promise<readonly Trial[]> {
  const scope = await probe(trials).catch(failureOf);
  const hasFailed = scope instanceof CheckError;
  if (!hasFailed && exceeds(scope, base)) return neededFor(scope, trials, base, probe);
  if (!hasFailed && !exceeds(base, scope)) return [];
  if (trials.length === 1) {
    // What we cannot run is there to be run.
    return hasFailed && (scope instanceof UnsupportedError || (await onFailure(trials[0]))) ? trials : [];
  }
  const halves = [trials.slice(0, trials.length >> 1), trials.slice(trials.length >> 1)];
  return (await Promise.all(halves.map((half) => switchesAmong(half, base, probe, onFailure)))).flat();
}

export function refusalOf(switches: readonly Trial[], file: string): CheckError {
  const unique = switches.filter(({ name }, index) => switches.findIndex((other) => other.name === name) === index);
  const names = unique.map(({ name }) => name).join(', ');
  const flags = unique.map(({ name, value }) => `--define ${name}=${value}`).join(' ');
  const finding =
    unique.length === 1
      ? `the switch ${names} is not set, which leaves rules off. Set it`
      : `the switches ${names} are not set, which leaves rules off. Set each`;
  return new CheckError(
    `${finding} either way, or accept the script's own choice with --script-defaults. This turns the rules on: ${flags}`,
    { file },
  );
}
