import { parse } from 'node:path';
import { CheckError } from '../support/errors';
import { assemble } from './source/assemble';
import { compile } from './compile';
import { findDeck, readLevels } from './source/files';
import type { JsonObject } from './source/origin';
import type { Plan } from '../plan/plan';

export { bundledDeckNames } from './source/files';

export interface LoadedDeck {
  plan: Plan;
  /** The deck's main file. */
  file: string;
  /** All files that were read, the main one first. */
  files: string[];
}

/** Reads, validates and compiles a deck. A bundled deck's name goes before a file of the same name. */
export function loadDeck(fileOrBundledName: string): LoadedDeck {
  const file = findDeck(fileOrBundledName);
  const { levels, files } = readLevels(file);
  const main = levels.flat().at(-1) as JsonObject;
  const plan = compile(assemble(levels), (main.name as string | undefined) ?? parse(fileOrBundledName).name);
  if (plan.rules.length === 0) {
    throw new CheckError('the deck has no rules, so it would call any layout clean. Add some under "rules".', { file });
  }
  return { plan, file, files };
}
