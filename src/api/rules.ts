import { loadDeck } from '../deck/load';
import type { Plan, PlanRule } from '../plan/plan';
import type { ReportLayer } from '../gate/model';
import { CheckError } from '../support/errors';
import { requireKnownOptions } from '../support/option-kinds';
import { patternMatcher } from '../support/matching/pattern';
import type { Observers } from './options';
import { entriesOf, requireKnownRules, RULE_KINDS, type RuleOptions } from './rule-options';
import { Rulebook } from './rulebook/rulebook';
import { isScript } from './rulebook/sources';
import { drawnLayers, factsOf, type RuleFacts } from './rulebook/deck-facts';
import { requireMatches } from './rulebook/select-rules';

export interface RuleInfo extends RuleFacts {
  /** The layer that is checked, and the one that it is held against, in the deck's words. */
  layer: string;
  other?: string;
  needs?: PlanRule['needs'];
  /** Where the rule stands on helper layers: its requirement in their names, and what each of them is. */
  asWritten?: string;
  helpers?: { name: string; meaning: string }[];
}

export interface DeckInfo {
  version: 1;
  name: string;
  /** The files that were read, the main one first. */
  files: string[];
  layers: ReportLayer[];
  rules: RuleInfo[];
  notes?: string[];
}

export interface ListOptions extends RuleOptions, Pick<Observers, 'signal'> {
  /** Of rule ids; all rules if absent. */
  patterns?: string[];
}

function ruleInfoOf(rule: PlanRule, plan: Plan): RuleInfo {
  const { layerName, otherName, needs, written } = rule;
  return {
    ...factsOf(rule, plan),
    layer: written?.layer ?? layerName,
    other: written?.other ?? otherName,
    needs,
    ...(written && { asWritten: written.requirement, helpers: written.helpers }),
  };
}

function infoOf({ plan, files }: { plan: Plan; files: string[] }, patterns: readonly string[]): DeckInfo {
  requireMatches(patterns, plan, '');
  const isWanted = patternMatcher(patterns.length > 0 ? patterns : ['*']);
  return {
    version: 1,
    name: plan.name,
    files,
    layers: drawnLayers(plan),
    rules: plan.rules.filter(({ id }) => isWanted(id)).map((rule) => ruleInfoOf(rule, plan)),
  };
}

/** Loads a deck, and gives its rules or those whose ids fit a pattern. */
export function rules(deck: string, patterns: readonly string[] = []): DeckInfo {
  if (isScript(deck)) throw new CheckError('a script has to be run to tell its rules: call listRules.', { file: deck });
  return infoOf(loadDeck(deck), patterns);
}

/**
 * Does what `sweepdrc rules` does, for decks, scripts and PDKs. A script's unset switches are turned on, unless
 * `scriptDefaults` is set, and a note names them.
 */
export async function listRules(options: ListOptions): Promise<DeckInfo> {
  requireKnownOptions(options, { ...RULE_KINDS, signal: 'object', patterns: 'texts' }, 'listRules');
  requireKnownRules(options);
  if (entriesOf(options).length === 0) throw new CheckError('listRules needs the option "rules".');
  const outline = await Rulebook.outline(options, true);
  return { ...infoOf(outline, options.patterns ?? []), ...(outline.notes.length > 0 && { notes: outline.notes }) };
}
