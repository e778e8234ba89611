// The options that say which rules there are.
import { CheckError } from '../support/errors';
import { type OptionKinds, requireKnownOptions } from '../support/option-kinds';

export interface ScriptOptions {
  /** A script's variables, as KLayout's `-rd` gives them. */
  define?: Record<string, string | number | boolean>;
  /** Accept that switches which are not set leave rules off. */
  scriptDefaults?: boolean;
}

/** One of several decks and scripts. The run's own `define` goes before that of an entry. */
export interface RulesEntry extends ScriptOptions {
  /** A deck, a KLayout script, or the name of a bundled deck or of an installed PDK. */
  file: string;
}

export interface RuleOptions extends ScriptOptions {
  /** As `file` of an entry, or several that make one run. */
  rules?: string | (string | RulesEntry)[];
  /** Also run the rules that make sense only on a whole die. */
  chip?: boolean;
  antenna?: boolean;
}

export const SCRIPT_KINDS: OptionKinds<ScriptOptions> = { define: 'object', scriptDefaults: 'switch' };

export const RULE_KINDS: OptionKinds<RuleOptions> = {
  ...SCRIPT_KINDS,
  rules: 'other',
  chip: 'switch',
  antenna: 'switch',
};

function requireVariables({ define }: ScriptOptions): void {
  for (const [name, value] of Object.entries(define ?? {})) {
    if (!/^[A-Za-z_]\w*$/.test(name))
      throw new CheckError(`"${name}" cannot name a variable. Use letters, digits and _, without a $.`);
    if (!['string', 'number', 'boolean'].includes(typeof value))
      throw new CheckError(`the variable "${name}" must be a text, a number, true or false.`);
  }
}

export const entriesOf = ({ rules }: RuleOptions): RulesEntry[] =>
  [rules ?? []].flat().map((entry) => (typeof entry === 'string' ? { file: entry } : entry));

export function requireKnownRules(options: RuleOptions): void {
  requireVariables(options);
  for (const entry of entriesOf(options)) {
    if (typeof entry?.file !== 'string')
      throw new CheckError('the option "rules" must be a text, or a list of texts and of objects with a "file".');
    requireKnownOptions(entry, { ...SCRIPT_KINDS, file: 'text' }, 'an entry of "rules"');
    requireVariables(entry);
  }
}
