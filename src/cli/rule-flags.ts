import type { RuleOptions } from '../index';
import { CheckError } from '../support/errors';
import { type Flags, list, toggle } from './command';

export interface RuleValues {
  rules?: string[];
  define?: string[];
}

export const RULE_FLAGS: Flags = {
  rules: list('RULES', 'A KLayout script, an installed PDK, or a deck (a file or a bundled name); may be repeated'),
  define: list('NAME=VALUE', "A script's variable, as KLayout's -rd gives it; may be repeated"),
  'script-defaults': toggle('Accept that switches which are not set leave rules off'),
  chip: toggle('Add the rules for a whole die, such as density'),
  antenna: toggle('Add the antenna rules'),
};

function variableOf(setting: string): [string, string] {
  const at = setting.indexOf('=');
  if (at < 1) throw new CheckError(`--define takes NAME=VALUE, as in --define feol=true, not "${setting}".`);
  return [setting.slice(0, at), setting.slice(at + 1)];
}

export function ruleOptionsOf({ rules, define }: RuleValues): Pick<RuleOptions, 'rules' | 'define'> {
  return { rules, define: define && Object.fromEntries(define.map(variableOf)) };
}
