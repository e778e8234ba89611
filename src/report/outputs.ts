// The reports of one job: claimed before the long work, written after it, and gone if it fails.
import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { FORMAT_NAMES, type FormatName, FORMATS, type Outputs, type Run, type WriteOptions } from './formats';
import { OutputFile, realTarget, writeTogether } from './output-file';
import { CheckError } from '../support/errors';
import { isStandardOutput } from '../support/stream';
import { writeError } from '../support/write-error';
import type { CheckOptions } from '../api/options';
import { reportsInSettings, withoutGaps } from '../api/job/settings';

export type ClaimedOutputs = { format: FormatName; file: OutputFile }[];

export const BINARY_LAYOUT_NAME = /\.(gds|gds2|gdsii|oas|oasis)(\.(gz|br))?$/i;

function filesOf(outputs: Outputs = {}): ClaimedOutputs {
  return FORMAT_NAMES.flatMap((format) => {
    const name = outputs[format];
    return name === undefined ? [] : [{ format, file: new OutputFile(name) }];
  });
}

/** Refuses outputs that cannot be written, or that would overwrite one another or one of the `inputs`. */
export function claimOutputs(
  { outputs, makeFolders }: Pick<CheckOptions, 'outputs' | 'makeFolders'>,
  inputs: readonly (string | undefined)[],
): ClaimedOutputs {
  const read = new Set(inputs.flatMap((input) => (input === undefined || input === '-' ? [] : realTarget(input))));
  const written = new Map<string, FormatName>();
  const claimed = filesOf(outputs);
  for (const { format, file } of claimed) {
    const target = isStandardOutput(file.name) ? 'standard output' : file.target;
    if (target === undefined) continue;
    if (read.has(target))
      throw new CheckError(`--${format} would overwrite the input ${file.name}. Give another file.`);
    if (BINARY_LAYOUT_NAME.test(file.name)) {
      throw new CheckError(`--${format} needs the name of a report, and ${file.name} is that of a layout.`);
    }
    if (written.has(target)) {
      throw new CheckError(`--${written.get(target)} and --${format} both write to ${target}. Give each its own file.`);
    }
    written.set(target, format);
    try {
      if (makeFolders && file.target !== undefined) mkdirSync(dirname(file.target), { recursive: true });
    } catch (error) {
      throw writeError(error, file.name);
    }
    file.probe();
  }
  return claimed;
}

export async function writeOutputs(
  outputs: ClaimedOutputs,
  runs: readonly Run[],
  options: WriteOptions & { signal?: AbortSignal },
): Promise<void> {
  const files = [];
  for (const { format, file } of outputs)
    files.push({ file, pieces: (await FORMATS[format].load()).write(runs, options) });
  await writeTogether(files, options.signal);
}

/**
 * Removes earlier reports, so that none can be taken for this run's. A file that is no report stays: its name may be
 * a slip. So does the file `spared`.
 */
export function removeReports(outputs: Outputs | undefined, spared?: string): void {
  for (const { format, file } of filesOf(outputs)) {
    if (file.target === undefined || (spared !== undefined && file.target === realTarget(spared))) continue;
    try {
      if (file.holds(FORMATS[format].signature)) rmSync(file.target);
    } catch {
      // Then it cannot be replaced either, which claimOutputs says in better words.
    }
  }
}

/**
 * Clears away the reports that a check with these options would write, after it has failed in any way. A baseline that
 * is also an output is not lost but renamed; the new name is returned.
 */
export function discardReports(options: CheckOptions): string | undefined {
  const settings = options.config === undefined ? {} : reportsInSettings(options.config);
  const all = { ...settings.outputs, ...withoutGaps(options.outputs ?? {}) };
  const baseline = options.baseline ?? settings.baseline;
  removeReports(all, baseline);
  const file = all.json === undefined ? undefined : new OutputFile(all.json);
  if (baseline === undefined || file?.target !== realTarget(baseline)) return undefined;
  try {
    if (!file.holds(FORMATS.json.signature)) return undefined;
    renameSync(file.target, `${file.target}.kept`);
    return `${file.target}.kept`;
  } catch {
    return undefined;
  }
}
