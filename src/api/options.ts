import type { Progress } from '../findings/model';
import { RECTANGLE_ALGORITHMS, type RectangleAlgorithm } from '../geometry/rectangle-intersection';
import { FORMAT_NAMES, type Outputs, type WriteOptions } from '../report/formats';
import { type OptionKinds, requireKnownOptions } from '../support/option-kinds';
import type { Report } from '../gate/model';
import { CheckError } from '../support/errors';
import { entriesOf, requireKnownRules, RULE_KINDS, type RuleOptions } from './rule-options';
import { type CacheOptions, type ClusterOptions, CLUSTERS, validateWorkOptions, WORK_KINDS } from './work-options';

/** Which cells of a file are checked, and with what beside them. */
export interface CellChoice {
  /** The top cell. It may be left out if the layout has only one. */
  top?: string;
  allTops?: boolean;
  /** Files that define cells which the layout places. */
  libs?: string[];
}

export interface LayoutEntry extends CellChoice {
  /** GDSII, OASIS or XML, also packed; `-` is standard input. */
  file: string;
}

export type Log = (level: 'debug' | 'info' | 'warn', message: string, fields?: Record<string, unknown>) => void;

/** Ways to follow a long job, and to end it. */
export interface Observers {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  log?: Log;
}

/** The flags of `sweepdrc check`. */
export interface CheckOptions extends CellChoice, RuleOptions, WriteOptions, CacheOptions, ClusterOptions, Observers {
  layout?: string | (string | LayoutEntry)[];
  /** A sweepdrc.json, which gives the options that are left out here. */
  config?: string;
  allowMissingCells?: boolean;
  /** Patterns of rule ids. */
  only?: string[];
  skip?: string[];
  /** One or more waiver files. */
  waivers?: string | string[];
  /** An earlier JSON report. `false` compares with nothing, whatever the settings say. */
  baseline?: string | false;
  /** A git reference. The layout as it was at that commit is the baseline. */
  since?: string;
  /** The least severity that fails; `error` if absent. */
  failOn?: Report['failOn'];
  threads?: number;
  strips?: number;
  algorithm?: RectangleAlgorithm;
  /** Keep the time of each rule and phase in the report. */
  profile?: boolean;
  outputs?: Outputs;
  /** Create the outputs' folders where they are missing. */
  makeFolders?: boolean;
}

/** The options of a check, checked and completed. Nothing after the door looks at what was given. */
export interface CompleteOptions extends Omit<CheckOptions, 'layout' | keyof CellChoice> {
  layouts: LayoutEntry[];
  rules: NonNullable<CheckOptions['rules']>;
  waivers: string[];
  baseline?: string;
  failOn: Report['failOn'];
  outputs: Outputs;
}

export const CELL_CHOICE_KINDS: OptionKinds<CellChoice> = { top: 'text', allTops: 'switch', libs: 'texts' };
export const OBSERVER_KINDS: OptionKinds<Observers> = { signal: 'object', onProgress: 'function', log: 'function' };

export const CHECK_KINDS: OptionKinds<CheckOptions> = {
  ...CELL_CHOICE_KINDS,
  ...OBSERVER_KINDS,
  ...WORK_KINDS,
  ...RULE_KINDS,
  layout: 'other',
  config: 'text',
  allowMissingCells: 'switch',
  only: 'texts',
  skip: 'texts',
  waivers: 'textOrTexts',
  baseline: 'textOrFalse',
  since: 'text',
  failOn: 'text',
  threads: 'number',
  strips: 'number',
  algorithm: 'text',
  profile: 'switch',
  outputs: 'object',
  makeFolders: 'switch',
  maxListed: 'number',
  lyp: 'text',
};

const MAX_THREADS = 1024;
const MAX_STRIPS = 100_000;

export function requireWholeNumber(flag: string, value: number | undefined, least: number, most = Infinity): void {
  if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return;
  const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  throw new CheckError(`${flag} must be a whole number ${range}${Number.isNaN(value) ? '' : `, not ${value}`}.`);
}

export function requireThreads(threads: number | undefined): void {
  requireWholeNumber('--threads', threads, 1, MAX_THREADS);
}

function requireChoice(flag: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new CheckError(`${flag} must be ${choices.join(' or ')}, not "${value}".`);
}

export function requireKnownOutputs(outputs: Outputs | undefined, formats: readonly string[] = FORMAT_NAMES): void {
  const kinds = Object.fromEntries(formats.map((format) => [format, 'text'])) as OptionKinds<Outputs>;
  requireKnownOptions(outputs ?? {}, kinds, '"outputs"');
}

export function requireKnownCheckOptions(options: CheckOptions): void {
  requireKnownOptions(options, CHECK_KINDS, 'check');
  requireKnownOutputs(options.outputs);
  requireKnownRules(options);
  for (const entry of [options.layout ?? []].flat()) {
    if (typeof entry === 'string') continue;
    requireKnownOptions(entry, { ...CELL_CHOICE_KINDS, file: 'text' }, 'a layout');
    if (entry.file === undefined) throw new CheckError('a layout needs a "file".');
  }
}

function validateOptions(options: CheckOptions): void {
  requireThreads(options.threads);
  requireWholeNumber('--strips', options.strips, 1, MAX_STRIPS);
  requireWholeNumber('--max-listed', options.maxListed, 0);
  requireChoice('--fail-on', options.failOn, ['error', 'warning']);
  requireChoice('--algorithm', options.algorithm, RECTANGLE_ALGORITHMS);
  requireChoice('--cluster', options.cluster, CLUSTERS);
  requireWholeNumber('--cpus-per-task', options.cpusPerTask, 1, MAX_THREADS);
  requireWholeNumber('--max-jobs', options.maxJobs, 1);
  requireWholeNumber('--tiles-per-job', options.tilesPerJob, 1);
  requireWholeNumber('--retries', options.retries, 0);
  requireWholeNumber('--file-wait', options.fileWait, 0);
  validateWorkOptions(options);
  if (typeof options.baseline === 'string' && options.since !== undefined) {
    throw new CheckError('--baseline and --since each give a baseline. Choose one of them.');
  }
  if (options.top !== undefined && options.allTops) {
    throw new CheckError('--top names one cell and --all-tops asks for all. Choose one of them.');
  }
}

export function entryOf(file: string, choice: CellChoice, fallback: CellChoice): LayoutEntry {
  const { top, allTops } = choice.top !== undefined || choice.allTops !== undefined ? choice : fallback;
  return { file, top, allTops, libs: choice.libs ?? fallback.libs };
}

/** Each layout with its own choice of cells, or else the general one. */
export function layoutsOf(options: CheckOptions): LayoutEntry[] {
  const given = [options.layout ?? []].flat();
  return given.map((entry) =>
    typeof entry === 'string' ? entryOf(entry, {}, options) : entryOf(entry.file, entry, options),
  );
}

export function filesOf({ file, libs = [] }: LayoutEntry): string[] {
  return [file, ...libs];
}

/** `options` hold the settings already. */
export function completeOptions(options: CheckOptions): CompleteOptions {
  validateOptions(options);
  const { rules, waivers = [], baseline, failOn = 'error', outputs = {} } = options;
  const layouts = layoutsOf(options);
  if (layouts.length === 0) {
    throw new CheckError('no layout to check. Name one: sweepdrc check LAYOUT --rules DECK. Or run "sweepdrc init".');
  }
  if (rules === undefined || entriesOf(options).length === 0) {
    throw new CheckError(
      'no deck to check against. Add --rules with a deck, a script or a PDK; "sweepdrc rules" lists the bundled ones.',
    );
  }
  const given = baseline === false ? undefined : baseline;
  return { ...options, layouts, rules, waivers: [...new Set([waivers].flat())], baseline: given, failOn, outputs };
}
