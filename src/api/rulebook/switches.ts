// Finds the unset switches that leave rules off, by evaluating the script again with them set.
import { UnsupportedError } from '../../script/host';
import { CheckError } from '../../support/errors';
import { NeedsRealAnswers } from './assumed-answers';
import type { EvaluatedScript } from './evaluate';
import type { ScriptSource } from './sources';
import type { Trial } from './trials';

/** What tells how much a script checks. */
export type Scope = Pick<EvaluatedScript, 'plan' | 'questions'>;

export interface Probes {
  /** The evaluation that the check uses. */
  real: Scope;
  /** These evaluate the script with further variables: without the engine, or with it. */
  assuming(trials: readonly Trial[]): Promise<Scope>;
  asking(trials: readonly Trial[]): Promise<Scope>;
}

type Effect = 'adds' | 'none' | 'removes' | 'fails' | 'unknown';

const outputsOf = ({ plan }: Scope): Map<string, number> =>
  new Map(plan.rules.map((rule) => [rule.id, rule.check === 'output' ? rule.outputs.length : 1]));

function exceeds(scope: Scope, other: Scope): boolean {
  const known = outputsOf(other);
  return scope.questions > other.questions || [...outputsOf(scope)].some(([id, count]) => count > (known.get(id) ?? 0));
}

const effectOn = (base: Scope, scope: Scope): Effect =>
  exceeds(scope, base) ? 'adds' : exceeds(base, scope) ? 'removes' : 'none';

/** What we cannot run is there to be run. */
function effectOfFailure(error: unknown): Effect {
  if (!(error instanceof CheckError)) throw error;
  if (error instanceof NeedsRealAnswers) return 'unknown';
  return error instanceof UnsupportedError ? 'adds' : 'fails';
}

class SwitchFinder {
  private assumedBase?: Promise<Scope>;

  constructor(private readonly probes: Probes) {}

  /** All are tried at once, which as a rule settles it. Where that changes anything, one may hide what another adds. */
  async among(trials: readonly Trial[]): Promise<readonly Trial[]> {
    const together = trials.length > 1 ? await this.assumedEffect(trials) : undefined;
    if (together === 'none') return [];
    const effects = await Promise.all(trials.map((trial) => this.effectOf(trial)));
    const adding = trials.filter((_, index) => effects[index] === 'adds');
    return adding.length === 0 && together === 'adds' ? trials : adding;
  }

  private async effectOf(trial: Trial): Promise<Effect> {
    const effect = await this.assumedEffect([trial]);
    if (effect !== 'unknown') return effect;
    return this.probes.asking([trial]).then((scope) => effectOn(this.probes.real, scope), effectOfFailure);
  }

  private async assumedEffect(trials: readonly Trial[]): Promise<Effect> {
    const { real, assuming } = this.probes;
    try {
      const scope = await assuming(trials);
      const effect = effectOn(real, scope);
      if (effect === 'none' || real.questions === 0) return effect;
      return effectOn(await (this.assumedBase ??= assuming([])), scope);
    } catch (error) {
      return effectOfFailure(error);
    }
  }
}

const namesOf = (trials: readonly Trial[]): string[] => [...new Set(trials.map(({ name }) => name))];

/** Those of the trials that turn rules on, one for each variable. */
export async function switchesAmong(groups: readonly Trial[][], probes: Probes): Promise<Trial[]> {
  const finder = new SwitchFinder(probes);
  const found = (await Promise.all(groups.map((trials) => finder.among(trials)))).flat();
  return found.filter(({ name }, index) => found.findIndex((other) => other.name === name) === index);
}

export const flagsOf = (switches: readonly Trial[]): string =>
  switches.map(({ name, value }) => `--define ${name}=${value}`).join(' ');

export function refusalOf(
  switches: readonly Trial[],
  tried: readonly Trial[],
  { file, variables }: ScriptSource,
): CheckError {
  const misread = switches.filter(({ name }) => Object.hasOwn(variables, name));
  if (misread.length > 0) {
    const given = misread.map(({ name }) => `${name}=${variables[name]}`).join(', ');
    return new CheckError(
      `to this script, ${given} leaves rules off. Turn them on with ${flagsOf(misread)}, or say false.`,
      { file },
    );
  }
  const names = namesOf(switches);
  const others = namesOf(tried).filter((name) => !names.includes(name) && !Object.hasOwn(variables, name));
  const sentences = [
    names.length === 1
      ? `the switch ${names[0]} is not set, which leaves rules off. Set it either way`
      : `the switches ${names.join(', ')} are not set, which leaves rules off. Set each either way`,
    `(${flagsOf(switches)} turns the rules on), or accept the script's own choice with --script-defaults.`,
    ...(others.length > 0 ? [`Not set either: ${others.join(', ')}.`] : []),
  ];
  return new CheckError(sentences.join(' '), { file });
}
