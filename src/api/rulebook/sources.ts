// From what --rules names to the decks and scripts of a run.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { bundledDeckNames } from '../../deck/load';
import {
  findPdk,
  type InstalledPdk,
  lookUpPdk,
  pdkFolderOf,
  pdkNameOf,
  type SignOff,
  signOffOf,
} from '../../script/pdks';
import { CheckError } from '../../support/errors';
import { readError } from '../../support/files/read-error';
import { entriesOf, type RuleOptions, type RulesEntry } from '../rule-options';

export interface ScriptSource {
  file: string;
  variables: Record<string, string>;
  /** Whether switches that are not set may leave rules off. */
  acceptsDefaults: boolean;
  /** The variables are those of a PDK's sign-off. */
  isSignOff?: true;
}

export interface Sources {
  /** In the order given. A deck is its file or its bundled name. */
  parts: (string | ScriptSource)[];
  /** Set where one PDK gives all of them. */
  name?: string;
  /** The variables that the user gave. */
  defined: string[];
  /** Those of --chip and --antenna that have added scripts. */
  added: ('chip' | 'antenna')[];
  notes: string[];
}

const SCRIPT_NAME = /\.(drc|lydrc|lym|rb)$/i;
/** No script starts with a brace, or with a comment of JSON. */
const START_OF_DECK = /^\s*(\{|\/\/|\/\*)/;

export function isScript(file: string): boolean {
  if (!SCRIPT_NAME.test(file)) return false;
  try {
    return statSync(file).isFile() && !START_OF_DECK.test(readFileSync(file, 'utf8'));
  } catch (error) {
    throw readError(error, file);
  }
}

/** A bundled deck goes before a PDK of the same name, and so does a deck at `path`. */
export function namesPdk(name: string, path = name): boolean {
  if (bundledDeckNames().includes(name) || lookUpPdk(name) === undefined) return false;
  return !existsSync(path) || (statSync(path).isDirectory() && !existsSync(join(path, 'deck.json')));
}

/** The known PDK of whose sign-off this is the main script, or one of them. */
function pdkOfMainScript(file: string): InstalledPdk | undefined {
  const folder = pdkFolderOf(file);
  const known = folder === undefined ? undefined : lookUpPdk(basename(folder));
  if (folder === undefined || known === undefined) return undefined;
  const pdk = { family: known.family, variant: known.variants[0], folder };
  try {
    return signOffOf(pdk).scripts.some((script) => script.file === resolve(file)) ? pdk : undefined;
  } catch (error) {
    if (error instanceof CheckError) return undefined;
    throw error;
  }
}

const textsOf = (define: RulesEntry['define']): Record<string, string> =>
  Object.fromEntries(Object.entries(define ?? {}).map(([name, value]) => [name, String(value)]));

/** What sign-off holds beside a main script that the user has named with variables of their own. */
function besideMainScript(pdk: InstalledPdk, options: RuleOptions): Omit<SignOff, 'leftOut'> {
  const named = entriesOf(options).map(({ file }) => resolve(file));
  const main = signOffOf(pdk);
  const { scripts, notes, leftOut } = signOffOf(pdk, options);
  const isMain = (file: string): boolean => main.scripts.some((script) => script.file === file);
  const unnamed = main.scripts.filter(({ file }) => !named.includes(file));
  const byName = `--rules ${pdkNameOf(pdk.family)}`;
  return {
    scripts: scripts.slice(main.scripts.length).filter(({ file }) => isMain(file) || !named.includes(file)),
    notes: [
      ...unnamed.map(
        ({ file }) => `Not checked: ${basename(file)}, which is part of sign-off too (${byName} runs all).`,
      ),
      ...(named.every(isMain) ? notes.slice(leftOut) : []),
    ],
  };
}

export function sourcesOf(options: RuleOptions): Sources {
  const entries = entriesOf(options);
  const sources: Sources = { parts: [], defined: [], added: [], notes: [] };
  const addSignOff = ({ scripts, notes }: Omit<SignOff, 'leftOut'>, given: Record<string, string>): void => {
    for (const { file, variables } of scripts)
      sources.parts.push({ file, variables: { ...variables, ...given }, acceptsDefaults: true, isSignOff: true });
    sources.notes.push(...notes);
    sources.added = (['chip', 'antenna'] as const).filter((flag) => options[flag]);
  };
  const completed = new Set<string>();
  for (const { file, define, scriptDefaults } of entries) {
    const variables = { ...textsOf(define), ...textsOf(options.define) };
    sources.defined.push(...Object.keys(variables).filter((name) => !sources.defined.includes(name)));
    if (namesPdk(file)) {
      const pdk = findPdk(file);
      addSignOff(signOffOf(pdk, options), variables);
      if (entries.length === 1) sources.name = pdk.variant;
    } else if (isScript(file)) {
      sources.parts.push({ file, variables, acceptsDefaults: Boolean(options.scriptDefaults ?? scriptDefaults) });
      const pdk = pdkOfMainScript(file);
      if (pdk && !completed.has(pdk.folder)) addSignOff(besideMainScript(pdk, options), variables);
      if (pdk) completed.add(pdk.folder);
    } else if (!sources.parts.includes(file)) sources.parts.push(file);
  }
  return sources;
}
