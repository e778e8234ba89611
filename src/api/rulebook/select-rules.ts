import type { Plan, PlanRule } from '../../plan/plan';
import { CheckError } from '../../support/errors';
import { patternMatcher } from '../../support/matching/pattern';
import { adviceOn } from '../../support/suggest';
import { counted, someOf } from '../../support/words';
import type { CheckOptions } from '../options';

export interface RuleChoice extends Pick<CheckOptions, 'only' | 'skip' | 'chip' | 'antenna'> {
  /** Those of --chip and --antenna that have added whole scripts. */
  added?: readonly string[];
  /** A script may have other rules for another cell, even none that is chosen. */
  isAside?: boolean;
}

export interface Selection {
  rules: PlanRule[];
  /** Why each of the other rules is left out, by id. */
  skipped: Map<string, string>;
  notes: string[];
}

const OPTIONAL_SETS = { chip: 'whole-die rule', antenna: 'antenna rule' } as const;

const fitsAny = (pattern: string, { rules }: Plan): boolean =>
  rules.map(({ id }) => id).some(patternMatcher([pattern]));

/** Throws unless each pattern fits a rule. `what` says where the patterns were given. */
export function requireMatches(patterns: readonly string[], plan: Plan, what: string): void {
  const stray = patterns.find((pattern) => !fitsAny(pattern, plan));
  if (stray === undefined) return;
  const advice = fitsAny(`${stray}*`, plan)
    ? ` Did you mean "${stray}*"?`
    : adviceOn(
        stray,
        plan.rules.map(({ id }) => id),
      );
  throw new CheckError(`${what}"${stray}" matches no rule of the deck ${plan.name}.${advice}`);
}

export function selectRules(plan: Plan, options: RuleChoice): Selection {
  const { only, skip = [], added = [], isAside } = options;
  if (!isAside) requireMatches(only ?? [], plan, '--only ');
  const [isWanted, isSkipped] = [patternMatcher(only ?? ['*']), patternMatcher(skip)];
  const reasonFor = ({ id, needs }: PlanRule): string | undefined => {
    if (!isWanted(id)) return 'not chosen by --only';
    if (isSkipped(id)) return 'left out by --skip';
    return needs && !options[needs] ? `needs --${needs}` : undefined;
  };
  const skipped = new Map<string, string>();
  for (const rule of plan.rules) {
    const reason = reasonFor(rule);
    if (reason !== undefined) skipped.set(rule.id, reason);
  }
  const idsWith = (reason: string): string[] => [...skipped.keys()].filter((id) => skipped.get(id) === reason);

  const notes: string[] = [];
  const unchosen = idsWith('not chosen by --only');
  if (unchosen.length > 0) notes.push(`--only ${only?.join(',')} left out ${counted(unchosen.length, 'rule')}.`);
  const dropped = idsWith('left out by --skip');
  if (dropped.length > 0) notes.push(`--skip left out ${counted(dropped.length, 'rule')}: ${someOf(dropped)}.`);
  for (const pattern of skip) if (!fitsAny(pattern, plan)) notes.push(`--skip "${pattern}" matches no rule.`);
  for (const set of ['chip', 'antenna'] as const) {
    const ids = idsWith(`needs --${set}`);
    if (ids.length > 0) {
      notes.push(`Left out ${counted(ids.length, OPTIONAL_SETS[set])} (${someOf(ids, 3)}). Add --${set} to check all.`);
    } else if (options[set] && !added.includes(set) && !plan.rules.some(({ needs }) => needs === set)) {
      notes.push(`--${set} added nothing: the deck has no ${OPTIONAL_SETS[set]}s.`);
    }
  }

  const rules = plan.rules.filter(({ id }) => !skipped.has(id));
  if (rules.length === 0 && skipped.size > 0 && !isAside)
    throw new CheckError(['no rule is left to check.', ...notes].join(' '));
  return { rules, skipped, notes };
}
