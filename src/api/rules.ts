import { loadDeck } from '../deck/load';
import type { PlanRule } from '../plan/plan';
import type { ReportLayer } from '../gate/model';
import { patternMatcher } from '../support/pattern';
import { drawnLayers, factsOf, type RuleFacts } from './rulebook/deck-facts';
import { requireMatches } from './rulebook/select-rules';

export interface RuleInfo extends RuleFacts {
  /** The layer that is checked, and the one that it is held against, in the deck's words. */
  layer: string;
  other?: string;
  needs?: PlanRule['needs'];
}

export interface DeckInfo {
  version: 1;
  name: string;
  /** The files that were read, the main one first. */
  files: string[];
  layers: ReportLayer[];
  rules: RuleInfo[];
}

/** Does what `sweepdrc rules` does: loads a deck, and gives its rules or those whose ids fit a pattern. */
export function rules(deck: string, patterns: readonly string[] = []): DeckInfo {
  const { plan, files } = loadDeck(deck);
  requireMatches(patterns, plan, '');
  const isWanted = patternMatcher(patterns.length > 0 ? patterns : ['*']);
  return {
    version: 1,
    name: plan.name,
    files,
    layers: drawnLayers(plan),
    rules: plan.rules
      .filter(({ id }) => isWanted(id))
      .map((rule) => ({ ...factsOf(rule, plan), layer: rule.layerName, other: rule.otherName, needs: rule.needs })),
  };
}
