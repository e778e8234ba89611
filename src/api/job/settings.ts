// sweepdrc.json, and how it combines with the options that are given.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { parse } from 'jsonc-parser';
import { bundledDeckNames } from '../../deck/load';
import type { FormerSettings } from '../../gate/history/old-side';
import { FORMAT_NAMES, type Outputs } from '../../report/formats';
import { clearAwayReports } from '../../report/outputs';
import { CheckError } from '../../support/errors';
import { readJsonFile } from '../../support/files/json-file';
import { requireSchema, requireVersion, type Validator } from '../../support/schema';
import { decodeText } from '../../support/files/text';
import { type CellChoice, type CheckOptions, entryOf, type LayoutEntry, layoutsOf } from '../options';
import { entriesOf } from '../rule-options';
import { isScript, namesPdk } from '../rulebook/sources';

export const SETTINGS_FILE = 'sweepdrc.json';
export const SETTINGS_VERSION = 1;

interface Settings extends Omit<CheckOptions, 'layout' | 'only' | 'skip'> {
  layouts?: (string | LayoutEntry)[];
  only?: string | string[];
  skip?: string | string[];
}

/** The sweepdrc.json of a folder. Within a git repository, that of the nearest folder above it that has one. */
export function findSettings(folder = '.'): string | undefined {
  let nearest: string | undefined;
  for (let at = resolve(folder); ; at = dirname(at)) {
    if (existsSync(join(at, SETTINGS_FILE))) nearest ??= relative('.', join(at, SETTINGS_FILE));
    if (at === resolve(folder) && nearest !== undefined) return nearest;
    if (existsSync(join(at, '.git'))) return nearest;
    if (at === dirname(at)) return undefined;
  }
}

/** A path in the settings starts at their folder, and may have been typed on Windows. */
function pathFrom(file: string, written: string): string {
  return written === '-' || isAbsolute(written) ? written : join(dirname(file), written.replaceAll('\\', '/'));
}

function outputsFrom(file: string, written: Outputs | undefined): Outputs {
  const named = FORMAT_NAMES.flatMap((name) => {
    const path = written?.[name];
    return typeof path === 'string' ? [[name, pathFrom(file, path)]] : [];
  });
  return Object.fromEntries(named);
}

/** `copy` holds the content, if the file itself does not. */
function readSettings(file: string, copy = file): CheckOptions {
  const { value, placeOf } = readJsonFile(copy);
  // scripts/build-steps/validators.mjs makes it. The path holds from src/ and from dist/.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const validators = require('../../../dist/api/validator.js') as { settings: Validator };
  requireVersion(value, SETTINGS_VERSION, placeOf);
  requireSchema(validators.settings, value, 'the file', placeOf);

  const { layouts, rules, only, skip, ...settings } = value as Settings;
  const locate = (path: string): string => pathFrom(file, path);
  const locateRules = (name: string): string =>
    bundledDeckNames().includes(name) || namesPdk(name, locate(name)) ? name : locate(name);
  const entries = layoutsOf({ ...settings, layout: layouts });
  return {
    ...settings,
    layout: entries.map((entry) => ({ ...entry, file: locate(entry.file), libs: entry.libs?.map(locate) })),
    libs: settings.libs?.map(locate),
    rules:
      typeof rules === 'string'
        ? locateRules(rules)
        : rules && entriesOf({ rules }).map((entry) => ({ ...entry, file: locateRules(entry.file) })),
    only: only === undefined ? undefined : [only].flat(),
    skip: skip === undefined ? undefined : [skip].flat(),
    waivers: settings.waivers && [settings.waivers].flat().map(locate),
    baseline: settings.baseline && locate(settings.baseline),
    cache: settings.cache && locate(settings.cache),
    lyp: settings.lyp && locate(settings.lyp),
    outputs: outputsFrom(file, settings.outputs),
  };
}

/** The outputs and the baseline that the settings name, as far as they can be made out even in a file with errors. */
function reportsInSettings(file: string): Pick<CheckOptions, 'outputs' | 'baseline'> {
  try {
    const { outputs, baseline } = parse(decodeText(readFileSync(file), file)) as Settings;
    return {
      outputs: outputsFrom(file, outputs),
      baseline: typeof baseline === 'string' ? pathFrom(file, baseline) : undefined,
    };
  } catch {
    return {};
  }
}

function withoutGaps<Value extends object>(object: Value): Value {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as Value;
}

const entryFor = (file: string, settings: CheckOptions): LayoutEntry | undefined =>
  layoutsOf(settings).find((entry) => resolve(entry.file) === resolve(file));

/** The options, with what `options.config` says for those that are left out. */
export function withSettings(options: CheckOptions): CheckOptions {
  if (options.config === undefined) return options;
  const settings = readSettings(options.config);
  const listed = layoutsOf(settings);
  const given = layoutsOf(options);
  const listedAs = ({ file }: LayoutEntry): CellChoice => entryFor(file, settings) ?? settings;
  const layout =
    given.length > 0
      ? given.map((entry) => entryOf(entry.file, entry, listedAs(entry)))
      : listed.map((entry) => entryOf(entry.file, options, entry));
  const choosesBaseline = options.baseline !== undefined || options.since !== undefined;
  return {
    ...settings,
    ...(choosesBaseline && { baseline: undefined, since: undefined }),
    makeFolders: Object.keys(settings.outputs ?? {}).length > 0,
    ...withoutGaps(options),
    // The variables of the settings are for the scripts of the settings.
    define: { ...(options.rules === undefined && settings.define), ...options.define },
    scriptDefaults: options.scriptDefaults ?? (options.rules === undefined ? settings.scriptDefaults : undefined),
    top: options.top,
    allTops: options.allTops,
    layout,
    outputs: { ...settings.outputs, ...withoutGaps(options.outputs ?? {}) },
  };
}

/** What the commands that only look at a layout share with a check. */
type Looking = Pick<CheckOptions, 'config' | 'top' | 'libs' | 'allowMissingCells' | 'threads' | 'lyp'> & {
  rules?: string;
};

/** The same for `query` and `info`. The choice of cells is not taken for a layout that the settings leave out. */
export function withLayoutSettings<Options extends Looking & { layout: string }>(options: Options): Options {
  if (options.config === undefined) return options;
  const settings = readSettings(options.config);
  const { allowMissingCells, threads, lyp } = settings;
  const rules = entriesOf(settings).find(({ file }) => !namesPdk(file) && !isScript(file))?.file;
  const { top, libs }: CellChoice =
    entryFor(options.layout, settings) ?? (layoutsOf(settings).length > 0 ? {} : settings);
  return { rules, top, libs, allowMissingCells, threads, lyp, ...withoutGaps(options) };
}

/**
 * The libraries and waivers that an earlier copy of the settings gave a layout. Libraries count only where today's come
 * from the settings too. Settings with errors gave none.
 */
export function inputsInSettings(file: string, copy: string, layout: LayoutEntry): FormerSettings {
  const libsIn = (settings: CheckOptions): string[] => (entryFor(layout.file, settings) ?? settings).libs ?? [];
  try {
    const [former, present] = [readSettings(file, copy), readSettings(file)];
    const areFromSettings = libsIn(present).join() === (layout.libs ?? []).join();
    const hasJoined = entryFor(layout.file, present) && !entryFor(layout.file, former);
    const replaced = hasJoined ? layoutsOf(former).filter((entry) => !entryFor(entry.file, present)) : [];
    return {
      libs: areFromSettings ? libsIn(former) : [],
      waivers: [former.waivers ?? []].flat(),
      replaced: replaced.map((entry) => entry.file),
    };
  } catch (error) {
    if (error instanceof CheckError) return { libs: [], waivers: [] };
    throw error;
  }
}

/**
 * Clears away the reports that a check with these options would write, after it has failed in any way. A baseline that
 * is also an output is not lost but renamed; the new name is returned.
 */
export function discardReports(options: CheckOptions): string | undefined {
  const settings = typeof options.config === 'string' ? reportsInSettings(options.config) : {};
  const baseline = options.baseline || settings.baseline || undefined;
  return clearAwayReports({ ...settings.outputs, ...withoutGaps(options.outputs ?? {}) }, baseline);
}
