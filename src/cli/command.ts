import type { Options } from 'yargs';
import type { ExitStatus, Session } from './session';

/** Flags by their names on the command line. */
export type Flags = Record<string, Options>;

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
  /** `values` has the flags' names in camel case. */
  run(words: string[], values: Values, session: Session): Promise<ExitStatus>;
}

export const text = (describe: string): Options => ({ describe, type: 'string', requiresArg: true });
export const count = (describe: string): Options => ({ describe, type: 'number', requiresArg: true });
export const toggle = (describe: string): Options => ({ describe, type: 'boolean' });
export const choice = (describe: string, choices: readonly string[]): Options => ({ ...text(describe), choices });
/** May be given more than once. */
export const list = (describe: string): Options => ({ ...text(describe), array: true });

/** The flags that mean the same in several commands. */
export const SHARED = {
  rules: text('The deck: a file, or the name of a bundled deck'),
  top: text('The top cell, where the layout has several'),
  allTops: toggle('Check every top cell, as of a cell library'),
  lib: list('A file that defines cells which the layout places; may be repeated'),
  threads: count('Worker threads (default: one for each core)'),
  json: text('Write the answer as JSON; - is standard output'),
};
