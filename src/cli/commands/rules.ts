import {
  bundledDeckNames,
  claimJsonFile,
  type DeckInfo,
  listRules,
  type RuleInfo,
  type RuleOptions,
  rules,
} from '../../index';
import { print } from '../../support/files/stream';
import { joinBlocks, numberColumns, paragraph, type Style, table } from '../../support/terminal-text';
import { counted, printable } from '../../support/words';
import { type Command, SHARED } from '../command';
import { RULE_FLAGS, ruleOptionsOf, type RuleValues } from '../rule-flags';
import { ExitStatus } from '../session';
import { streamBeside, styleOf } from '../terminal';

interface Values extends RuleValues, Pick<RuleOptions, 'scriptDefaults' | 'chip' | 'antenna'> {
  json?: string;
}

/** Up to this many rules that were asked for are explained in full. */
const MAX_EXPLAINED = 6;

function explain(rule: RuleInfo, deck: DeckInfo, style: Style): string[] {
  const { bold, red, yellow } = style.colors;
  const nameOf = (layer: string): string => {
    const name = deck.layers.find((known) => known.layer === layer)?.name ?? layer;
    return name === layer ? layer : `${name} (${layer})`;
  };
  const facts = {
    Demands: rule.requirement,
    About: rule.description === rule.requirement ? undefined : rule.description,
    Source: rule.source && `${rule.source.file}:${rule.source.line}`,
    Written: rule.asWritten === rule.requirement ? undefined : rule.asWritten,
    Check: rule.check === 'output' ? undefined : rule.check,
    Layer: rule.layer,
    Other: rule.other,
    Reads: rule.layers.map(nameOf).join(', ') || undefined,
    Runs: rule.needs && `only with --${rule.needs}`,
  };
  return [
    `${bold(printable(rule.id))}  ${(rule.severity === 'error' ? red : yellow)(rule.severity)}`,
    ...Object.entries(facts).flatMap(([title, fact]) => (fact ? paragraph(fact, style, `  ${title.padEnd(9)}`) : [])),
    ...(rule.helpers ?? []).flatMap(({ name, meaning }, index) =>
      paragraph(`${name} is ${meaning}`, style, `  ${(index === 0 ? 'Where' : '').padEnd(9)}`),
    ),
  ];
}

function tableOfRules(deck: DeckInfo, style: Style): string[][] {
  const columns = [{ title: 'Rule', paint: style.colors.bold }, { title: 'Severity' }, { title: 'Requirement' }];
  const rows = deck.rules.map(({ id, severity, requirement, needs }) => [
    id,
    severity,
    needs ? `${requirement} (with --${needs})` : requirement,
  ]);
  const ending = `${counted(rows.length, 'rule')} of the deck ${deck.name}. Add a rule's id to have it explained.`;
  return [table(columns, rows, style), paragraph(ending, style)];
}

function describeDeck(deck: DeckInfo, areChosen: boolean, style: Style): string {
  const explains = areChosen && deck.rules.length <= MAX_EXPLAINED;
  return joinBlocks([
    ...(explains ? deck.rules.map((rule) => explain(rule, deck, style)) : tableOfRules(deck, style)),
    (deck.notes ?? []).flatMap((note) => paragraph(note, style)),
  ]);
}

function listDecks(decks: readonly DeckInfo[], style: Style): string {
  const rows = bundledDeckNames().map((name, index) => [name, decks[index].rules.length, decks[index].layers.length]);
  const columns = [{ title: 'Bundled deck', paint: style.colors.bold }, ...numberColumns('Rules', 'Layers')];
  return joinBlocks([
    table(columns, rows, style),
    ['"sweepdrc rules DECK" lists the rules of one of these, or of a file.'],
  ]);
}

export const rulesCommand: Command<Values> = {
  name: 'rules',
  usage: '[RULES] [RULE...]',
  summary: 'List the rules of a script, a PDK or a deck, or explain some; by itself, list the bundled decks',
  words: [0, Infinity],
  flags: { 'Flags (with --rules, all arguments are rules)': { ...RULE_FLAGS, json: SHARED.json } },
  examples: ['sky130', 'sky130 m1.2 "via.*"', 'gf180mcu.drc --define metal_level=3LM'],

  async run(words, { json, ...values }, { signal }) {
    const [given, patterns] = values.rules === undefined ? [words.slice(0, 1), words.slice(1)] : [values.rules, words];
    const style = styleOf(process.stdout);
    const deck =
      given.length === 0
        ? undefined
        : await listRules({ ...values, define: ruleOptionsOf(values).define, rules: given, patterns, signal });
    const decks = deck ? [deck] : bundledDeckNames().map((name) => rules(name));
    const files = decks.flatMap((each) => each.files);
    if (json !== undefined) await claimJsonFile(json, files)(deck ?? { version: 1, decks });
    if (streamBeside([json]) !== process.stdout) return ExitStatus.passed;
    await print(process.stdout, deck ? describeDeck(deck, patterns.length > 0, style) : listDecks(decks, style));
    return ExitStatus.passed;
  },
};
