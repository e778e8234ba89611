import { bundledDeckNames, claimJsonFile, type DeckInfo, type RuleInfo, rules } from '../../index';
import { print } from '../../support/stream';
import { joinBlocks, numberColumns, paragraph, type Style, table } from '../../support/terminal-text';
import { counted, printable } from '../../support/words';
import { type Command, SHARED, text } from '../command';
import { ExitStatus } from '../session';
import { streamBeside, styleOf } from '../terminal';

interface Values {
  rules?: string;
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
    About: rule.description,
    Check: rule.check,
    Layer: rule.layer,
    Other: rule.other,
    Reads: rule.layers.map(nameOf).join(', ') || undefined,
    Runs: rule.needs && `only with --${rule.needs}`,
  };
  return [
    `${bold(printable(rule.id))}  ${(rule.severity === 'error' ? red : yellow)(rule.severity)}`,
    ...Object.entries(facts).flatMap(([title, fact]) => (fact ? paragraph(fact, style, `  ${title.padEnd(9)}`) : [])),
  ];
}

function listRules(deck: DeckInfo, style: Style): string {
  const columns = [{ title: 'Rule', paint: style.colors.bold }, { title: 'Severity' }, { title: 'Requirement' }];
  const rows = deck.rules.map(({ id, severity, requirement, needs }) => [
    id,
    severity,
    needs ? `${requirement} (with --${needs})` : requirement,
  ]);
  const ending = `${counted(rows.length, 'rule')} of the deck ${deck.name}. Name one after the deck to have it explained.`;
  return joinBlocks([table(columns, rows, style), paragraph(ending, style)]);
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
  usage: '[DECK] [RULE...]',
  summary: "List a deck's rules or explain some; without a deck, list the bundled decks",
  words: [0, Infinity],
  flags: { Flags: { rules: text('DECK', 'The deck, as for check; all arguments are then rules'), json: SHARED.json } },
  examples: ['sky130', 'sky130 m1.2 "via.*"'],

  async run(words, values) {
    const [name, ...patterns] = values.rules === undefined ? words : [values.rules, ...words];
    const style = styleOf(process.stdout);
    const decks = (name === undefined ? bundledDeckNames() : [name]).map((each) => rules(each, patterns));
    const [deck] = decks;
    if (values.json !== undefined) {
      await claimJsonFile(
        values.json,
        decks.flatMap(({ files }) => files),
      )(name === undefined ? { version: 1, decks } : deck);
    }
    if (streamBeside([values.json]) !== process.stdout) return ExitStatus.passed;
    if (name === undefined) await print(process.stdout, listDecks(decks, style));
    else if (patterns.length === 0 || deck.rules.length > MAX_EXPLAINED)
      await print(process.stdout, listRules(deck, style));
    else await print(process.stdout, joinBlocks(deck.rules.map((rule) => explain(rule, deck, style))));
    return ExitStatus.passed;
  },
};
