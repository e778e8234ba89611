import type { Options } from 'yargs';
import type { ExitStatus, Session } from './session';

export interface Flag extends Options {
  /** What help calls the flag's value. */
  value?: string;
  /** It takes a value, and --no-NAME gives false. */
  canBeOff?: boolean;
}

/** Flags by their names on the command line. */
export type Flags = Record<string, Flag>;

export interface Command<Values = never> {
  name: string;
  /** What follows the name, as help shows it. */
  usage: string;
  summary: string;
  /** The least and the most words that may follow the name. */
  words: [number, number];
  /** By the heading under which help lists them. */
  flags: Record<string, Flags>;
  examples: string[];
  /** Called before the flags are checked, so `values` may lack any and hold anything. */
  begin?(values: Values, session: Session): void;
  /** `values` has the command's own flags, by their names in camel case. */
  run(words: string[], values: Values, session: Session): Promise<ExitStatus>;
}

/** A command that reads its arguments itself, --help too, and may end with any status. */
export interface RawCommand {
  name: string;
  summary: string;
  runRaw(args: string[], session: Session): Promise<number>;
}

export const text = (value: string, describe: string): Flag => ({ value, describe, type: 'string', requiresArg: true });
export const count = (describe: string): Flag => ({ ...text('N', describe), type: 'number' });
export const toggle = (describe: string): Flag => ({ describe, type: 'boolean' });
export const choice = (value: string, describe: string, choices: readonly string[]): Flag => ({
  ...text(value, `${describe}: ${choices.join(', ')}`),
  choices,
});
/** May be given more than once. */
export const list = (value: string, describe: string): Flag => ({ ...text(value, describe), array: true });

/** The flags that mean the same in several commands. */
export const SHARED = {
  top: text('CELL', 'The top cell, where the layout has several'),
  allTops: toggle('Check every top cell, as of a cell library'),
  lib: list('FILE', 'A file that defines cells which the layout places; may be repeated'),
  threads: count('Worker threads (default: one for each core)'),
  json: text('FILE', 'Write the answer as JSON; - is standard output'),
};
