// sweepdrc.json, and how it combines with the options that are given.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { parse } from 'jsonc-parser';
import { bundledDeckNames } from '../../deck/load';
import { FORMAT_NAMES, type Outputs } from '../../report/formats';
import { readJsonFile } from '../../support/json-file';
import { requireSchema, requireVersion, type Validator } from '../../support/schema';
import { decodeText } from '../../support/text';
import { type CellChoice, type CheckOptions, entryOf, type LayoutEntry, layoutsOf } from '../options';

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

function readSettings(file: string): CheckOptions {
  const { value, placeOf } = readJsonFile(file);
  // scripts/build-steps/validators.mjs makes it. The path holds from src/ and from dist/.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const validators = require('../../../dist/api/validator.js') as { settings: Validator };
  requireVersion(value, SETTINGS_VERSION, placeOf);
  requireSchema(validators.settings, value, 'the file', placeOf);

  const { layouts, rules, only, skip, ...settings } = value as Settings;
  const locate = (path: string): string => pathFrom(file, path);
  const entries = layoutsOf({ ...settings, layout: layouts });
  return {
    ...settings,
    layout: entries.map((entry) => ({ ...entry, file: locate(entry.file), libs: entry.libs?.map(locate) })),
    libs: settings.libs?.map(locate),
    rules: rules === undefined || bundledDeckNames().includes(rules) ? rules : locate(rules),
    only: only === undefined ? undefined : [only].flat(),
    skip: skip === undefined ? undefined : [skip].flat(),
    waivers: settings.waivers && locate(settings.waivers),
    baseline: settings.baseline && locate(settings.baseline),
    cache: settings.cache && locate(settings.cache),
    lyp: settings.lyp && locate(settings.lyp),
    outputs: outputsFrom(file, settings.outputs),
  };
}

/** The outputs and the baseline that the settings name, as far as they can be made out even in a file with errors. */
export function reportsInSettings(file: string): Pick<CheckOptions, 'outputs' | 'baseline'> {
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

export function withoutGaps<Value extends object>(object: Value): Value {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as Value;
}

/** The options, with what `options.config` says for those that are left out. */
export function withSettings(options: CheckOptions): CheckOptions {
  if (options.config === undefined) return options;
  const settings = readSettings(options.config);
  const listed = layoutsOf(settings);
  const given = layoutsOf(options);
  const listedAs = ({ file }: LayoutEntry): CellChoice =>
    listed.find((entry) => resolve(entry.file) === resolve(file)) ?? settings;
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
    top: options.top,
    allTops: options.allTops,
    layout,
    outputs: { ...settings.outputs, ...withoutGaps(options.outputs ?? {}) },
  };
}
