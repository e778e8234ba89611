// Writes a first sweepdrc.json from what a folder holds.
import { existsSync, readdirSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { bundledDeckNames } from '../deck/load';
import type { Layout } from '../layout/model';
import { readLayout } from '../layout/read';
import { chooseTopCell } from '../layout/top-cell';
import { OutputFile, writeTogether } from '../report/output-file';
import { WAIVERS_FILE } from '../page/words';
import { familyByLayers, findPdk, pdkNameOf, signOffOf } from '../script/pdks';
import { CheckError } from '../support/errors';
import { someOf } from '../support/words';
import { layerNamesOf } from './rulebook/deck-facts';
import { CELL_CHOICE_KINDS, type CellChoice, type LayoutEntry } from './options';
import { requireKnownRules, type RuleOptions, SCRIPT_KINDS, type ScriptOptions } from './rule-options';
import { Rulebook } from './rulebook/rulebook';
import { namesPdk } from './rulebook/sources';
import { guessProcess } from './job/process';
import { requireKnownOptions } from '../support/option-kinds';
import { BINARY_LAYOUT_NAME } from '../report/outputs';
import { SETTINGS_FILE, SETTINGS_VERSION } from './job/settings';

export interface InitOptions extends CellChoice, ScriptOptions {
  /** The working directory if absent. */
  folder?: string;
  /** Those found in the folder if absent. */
  layouts?: string[];
  /** If absent, the installed PDK of the layouts' process, or else its bundled deck. */
  rules?: string;
  /** Replace settings that are there. A waiver file is never replaced. */
  force?: boolean;
}

export interface InitResult {
  layouts: LayoutEntry[];
  rules: string;
  /** Where the PDK is, or how to get it, and what its scripts leave out. */
  notes: string[];
  written: string[];
  reportsFolder: string;
}

const REPORTS_FOLDER = 'sweepdrc-reports';
const SEARCH_DEPTH = 4;
const MAX_FOUND = 20;

const waiversText = (rule: string): string => `{
  "version": 1,
  "waivers": [
    // { "rules": [${JSON.stringify(rule)}], "cells": ["sram_*"], "reason": "The foundry's own memory", "expires": "2030-12-31" }
  ]
}
`;

function findLayouts(folder: string, depth: number): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
    if (entry.isDirectory()) return depth > 0 ? findLayouts(path, depth - 1) : [];
    const isXmlLayout = /\.xml$/i.test(path) && new OutputFile(path).holds(/<layout[\s>]/i);
    return BINARY_LAYOUT_NAME.test(path) || isXmlLayout ? [path] : [];
  });
}

/** The foundry's own scripts go before our reading of them. */
function guessRules(layouts: readonly Layout[]): { rules: string; notes: string[] } {
  const layers = [...new Set(layouts.flatMap(({ cells }) => cells.flatMap((cell) => cell.layersInFile)))];
  const family = familyByLayers(layers);
  const deck = guessProcess(layers)?.name;
  if (family === undefined) {
    if (deck !== undefined) return { rules: deck, notes: [] };
    throw new CheckError('the layers do not tell which process this is. Add --rules with a script, a PDK or a deck.');
  }
  try {
    const pdk = findPdk(family.name);
    signOffOf(pdk);
    return { rules: bundledDeckNames().includes(pdk.variant) ? pdkNameOf(family) : pdk.variant, notes: [] };
  } catch (error) {
    if (!(error instanceof CheckError) || deck !== family.name) throw error;
    return {
      rules: deck,
      notes: [`This is the bundled deck. For sign-off, use the foundry's script: ${error.message}`],
    };
  }
}

function settingsText(layouts: readonly LayoutEntry[], rules: RuleOptions): string {
  const written = layouts.map(({ file, ...choice }) =>
    Object.values(choice).some(Boolean) ? { file, ...choice } : file,
  );
  const outputs = {
    html: `${REPORTS_FOLDER}/drc.html`,
    json: `${REPORTS_FOLDER}/drc.json`,
    junit: `${REPORTS_FOLDER}/drc.xml`,
  };
  const settings = { version: SETTINGS_VERSION, layouts: written, ...rules, waivers: WAIVERS_FILE, outputs };
  return `${JSON.stringify(settings, null, 2)}\n`;
}

/** Does what `sweepdrc init` does. */
export async function init(options: InitOptions = {}): Promise<InitResult> {
  requireKnownOptions(
    options,
    { ...CELL_CHOICE_KINDS, ...SCRIPT_KINDS, folder: 'text', layouts: 'texts', rules: 'text', force: 'switch' },
    'init',
  );
  requireKnownRules(options);
  const { folder = '.', top, libs, define, scriptDefaults } = options;
  const [settingsFile, waiversFile] = [join(folder, SETTINGS_FILE), join(folder, WAIVERS_FILE)];
  if (existsSync(settingsFile) && !options.force)
    throw new CheckError(`${settingsFile} exists. Add --force to replace it.`);
  const portable = (file: string): string => relative(folder, file).replaceAll(sep, '/');
  const isLib = (file: string): boolean => libs?.some((lib) => portable(lib) === portable(file)) ?? false;
  const files = options.layouts?.length
    ? options.layouts
    : findLayouts(folder, SEARCH_DEPTH)
        .filter((file) => !isLib(file))
        .sort();
  if (files.length === 0) throw new CheckError('found no layout in this folder. Name one: sweepdrc init LAYOUT.');
  if (files.length > MAX_FOUND && !options.layouts?.length) {
    throw new CheckError(
      `found ${files.length} layouts (${someOf(files, 3)}). Name those to check: sweepdrc init LAYOUT...`,
    );
  }

  const outlineFor = (rules: string): ReturnType<typeof Rulebook.outline> =>
    Rulebook.outline({ rules, define, scriptDefaults }, true);
  const named = options.rules === undefined ? undefined : await outlineFor(options.rules);
  const layerNames = named && layerNamesOf(named.plan);
  const read: Layout[] = [];
  for (const file of files)
    read.push(await readLayout(file, { libs, layers: [], textLayers: [], layerNames, allowMissingCells: true }));
  const layouts = files.map((file, index) => {
    if (top !== undefined) chooseTopCell(read[index], top, file);
    const allTops = top === undefined && (options.allTops || read[index].topCells.length > 1);
    return { file: portable(file), top, allTops: allTops || undefined, libs: libs?.map(portable) };
  });
  const guess = options.rules === undefined ? guessRules(read) : { rules: options.rules, notes: [] };
  const { plan, notes, switches } = named ?? (await outlineFor(guess.rules));
  const isPdk = namesPdk(guess.rules);
  const rules = isPdk || bundledDeckNames().includes(guess.rules) ? guess.rules : portable(guess.rules);
  const variables = { ...switches, ...define };

  const settings = { rules, ...(Object.keys(variables).length > 0 && { define: variables }), scriptDefaults };
  const texts = new Map([[settingsFile, settingsText(layouts, settings)]]);
  if (!existsSync(waiversFile)) texts.set(waiversFile, waiversText(plan.rules[0]?.id ?? '*'));
  await writeTogether([...texts].map(([name, text]) => ({ file: new OutputFile(name), pieces: [text] })));
  const place = isPdk
    ? [`The scripts are those of the PDK in ${findPdk(rules).folder}, with all groups of rules on.`]
    : [];
  return {
    layouts,
    rules,
    notes: [...place, ...guess.notes, ...notes],
    written: [...texts.keys()],
    reportsFolder: REPORTS_FOLDER,
  };
}
