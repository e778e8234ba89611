// Where the rules of a check come from.
import { loadDeck } from '../../deck/load';
import type { Layout } from '../../layout/model';
import type { ReadOptions } from '../../layout/read';
import type { Plan } from '../../plan/plan';
import { layerNamesOf, layersToRead } from './deck-facts';
import { type RuleChoice, type Selection, selectRules } from './select-rules';

/** A plan, and those of its rules that are to run. */
export interface ChosenPlan extends Selection {
  plan: Plan;
}

export interface Rulebook {
  /** The main file, as reports name it. */
  file: string;
  /** All files that were read. */
  files: string[];
  /** What must be read of a layout. */
  toRead: Pick<ReadOptions, 'layers' | 'textLayers' | 'layerNames'>;
  /** Every plan comes from here: that of a top cell, of its earlier state, and of a waived cell by itself. */
  planFor(layout: Layout, top: number): Promise<ChosenPlan>;
}

/** A deck has one plan for all layouts. */
export function openRulebook(rules: string, choice: RuleChoice): Rulebook {
  const { plan, file, files } = loadDeck(rules);
  const chosen = { plan, ...selectRules(plan, choice) };
  return {
    file,
    files,
    toRead: { ...layersToRead(plan, chosen.rules), layerNames: layerNamesOf(plan) },
    planFor: () => Promise.resolve(chosen),
  };
}
