// Writes a first sweepdrc.json from what a folder holds.
import { existsSync, readdirSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { bundledDeckNames, loadDeck } from '../deck/load';
import type { Layout } from '../layout/model';
import { readLayout } from '../layout/read';
import { chooseTopCell } from '../layout/top-cell';
import { OutputFile, writeTogether } from '../report/output-file';
import { WAIVERS_FILE } from '../page/words';
import { CheckError } from '../support/errors';
import { someOf } from '../support/words';
import { layerNamesOf } from './rulebook/deck-facts';
import { CELL_CHOICE_KINDS, type CellChoice, type LayoutEntry } from './options';
import { guessProcess } from './job/process';
import { requireKnownOptions } from '../support/option-kinds';
import { BINARY_LAYOUT_NAME } from '../report/outputs';
import { SETTINGS_FILE, SETTINGS_VERSION } from './job/settings';

export interface InitOptions extends CellChoice {
  /** The working directory if absent. */
  folder?: string;
  /** Those found in the folder if absent. */
  layouts?: string[];
  /** If absent, the bundled deck that knows the layouts' layers. */
  rules?: string;
  /** Replace settings that are there. A waiver file is never replaced. */
  force?: boolean;
}

export interface InitResult {
  layouts: LayoutEntry[];
  rules: string;
  written: string[];
  reportsFolder: string;
}

const REPORTS_FOLDER = 'sweepdrc-reports';
const SEARCH_DEPTH = 4;
const MAX_FOUND = 20;

const WAIVERS_TEMPLATE = `{
  "version": 1,
  "waivers": [
    // { "rules": ["m1.*"], "cells": ["sram_*"], "reason": "The foundry's own memory", "expires": "2030-12-31" }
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

function guessDeck(layouts: readonly Layout[]): string {
  const layers = new Set(layouts.flatMap(({ cells }) => cells.flatMap((cell) => cell.layersInFile)));
  const guess = guessProcess([...layers]);
  if (guess) return guess.name;
  throw new CheckError('the layers do not tell which process this is. Add --rules DECK.');
}

function settingsText(layouts: readonly LayoutEntry[], rules: string): string {
  const written = layouts.map(({ file, ...choice }) =>
    Object.values(choice).some(Boolean) ? { file, ...choice } : file,
  );
  const outputs = {
    html: `${REPORTS_FOLDER}/drc.html`,
    json: `${REPORTS_FOLDER}/drc.json`,
    junit: `${REPORTS_FOLDER}/drc.xml`,
  };
  const settings = { version: SETTINGS_VERSION, layouts: written, rules, waivers: WAIVERS_FILE, outputs };
  return `${JSON.stringify(settings, null, 2)}\n`;
}

/** Does what `sweepdrc init` does. */
export async function init(options: InitOptions = {}): Promise<InitResult> {
  requireKnownOptions(
    options,
    { ...CELL_CHOICE_KINDS, folder: 'text', layouts: 'texts', rules: 'text', force: 'switch' },
    'init',
  );
  const { folder = '.', top, libs } = options;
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

  const layerNames = options.rules === undefined ? undefined : layerNamesOf(loadDeck(options.rules).plan);
  const read: Layout[] = [];
  for (const file of files)
    read.push(await readLayout(file, { libs, layers: [], textLayers: [], layerNames, allowMissingCells: true }));
  const layouts = files.map((file, index) => {
    if (top !== undefined) chooseTopCell(read[index], top, file);
    const allTops = top === undefined && (options.allTops || read[index].topCells.length > 1);
    return { file: portable(file), top, allTops: allTops || undefined, libs: libs?.map(portable) };
  });
  const deck = options.rules ?? guessDeck(read);
  const rules = bundledDeckNames().includes(deck) ? deck : portable(deck);

  const texts = new Map([[settingsFile, settingsText(layouts, rules)]]);
  if (!existsSync(waiversFile)) texts.set(waiversFile, WAIVERS_TEMPLATE);
  await writeTogether([...texts].map(([name, text]) => ({ file: new OutputFile(name), pieces: [text] })));
  return { layouts, rules, written: [...texts.keys()], reportsFolder: REPORTS_FOLDER };
}
