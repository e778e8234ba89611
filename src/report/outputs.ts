// The reports of one job: claimed before the long work, written after it, and gone if it fails.
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { FORMAT_NAMES, type FormatName, FORMATS, type Outputs, type Run, type WriteOptions } from './formats';
import { OutputFile, realTarget, writeTogether } from './output-file';
import { CheckError } from '../support/errors';
import { isStandardOutput } from '../support/files/stream';
import { writeError } from '../support/files/write-error';

export type ClaimedOutputs = { format: FormatName; file: OutputFile }[];

export const BINARY_LAYOUT_NAME = /\.(gds|gds2|gdsii|oas|oasis)(\.(gz|br))?$/i;

/** How the files start that people make and no run can make again. */
const WORK_SIGNATURES: Record<string, RegExp> = {
  // eslint-disable-next-line no-control-regex
  'a layout': /^\x00\x06\x00\x02|^%SEMI-OASIS|^\x1f.\x08|^version https:\/\/git-lfs|<layout[\s>/]/is,
  'a deck': /"(check|extends)"\s*:|"rules"\s*:\s*\[\s*\]|<klayout-macro/,
  waivers: /"waivers"\s*:\s*\[/,
  settings: /"(layouts|outputs)"\s*:|"rules"\s*:\s*"/,
  'layer properties': /<layer-properties/,
};
const SCRIPT_NAME = /\.(drc|lydrc|rb)$/i;
/** What `sweepdrc rules --json` writes looks like a deck. */
const RULE_LISTING = /^\{\s*"version": \d+,\s*"name": .*\s*"files": /;

/** What an output would destroy, as when a flag has lost its value and takes the next argument. */
function workIn(file: OutputFile): string | undefined {
  if ([RULE_LISTING, ...FORMAT_NAMES.map((name) => FORMATS[name].signature)].some((signature) => file.holds(signature)))
    return undefined;
  if (SCRIPT_NAME.test(file.name) && file.holds(/\.output\b|\b(input|polygons|source|report)\b/)) return 'a script';
  return Object.keys(WORK_SIGNATURES).find((content) => file.holds(WORK_SIGNATURES[content]));
}

function filesOf(outputs: Outputs | undefined): ClaimedOutputs {
  return FORMAT_NAMES.flatMap((format) => {
    const name = outputs?.[format];
    return typeof name !== 'string' ? [] : [{ format, file: new OutputFile(name) }];
  });
}

/** Refuses outputs that cannot be written, or that would overwrite one another or one of the `inputs`. */
export function claimOutputs(
  { outputs, makeFolders }: { outputs?: Outputs; makeFolders?: boolean },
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
    const content = workIn(file);
    if (content !== undefined) {
      throw new CheckError(
        `--${format} would overwrite ${file.name}, which holds ${content}. Give --${format} the name of a report.`,
      );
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

/** The file under which a baseline that is also the JSON output is kept while there is no new report. */
function keptNameOf(
  { json }: Outputs,
  baseline: string | undefined,
): { file: OutputFile; target: string; kept: string } | undefined {
  const file = typeof json === 'string' ? new OutputFile(json) : undefined;
  const target = file?.target;
  return file && target !== undefined && baseline !== undefined && target === realTarget(baseline)
    ? { file, target, kept: `${target}.kept` }
    : undefined;
}

/** Removes earlier reports. A baseline that is one of them is renamed instead; the new name is returned. */
export function clearAwayReports(outputs: Outputs, baseline: string | undefined): string | undefined {
  removeReports(outputs, baseline);
  const names = keptNameOf(outputs, baseline);
  try {
    if (names?.file.holds(FORMATS.json.signature)) renameSync(names.target, names.kept);
    return names && existsSync(names.kept) ? names.kept : undefined;
  } catch {
    return undefined;
  }
}

/** Once the new report has taken its place. */
export function dropKeptBaseline(outputs: Outputs, baseline: string | undefined): void {
  const names = keptNameOf(outputs, baseline);
  if (names) rmSync(names.kept, { force: true });
}

/**
 * Makes sure that a JSON file can be written and is none of the `inputs`, and gives a function that writes it, whole
 * or not at all. `-` is standard output.
 */
export function claimJsonFile(
  name: string,
  inputs: readonly (string | undefined)[],
): (value: unknown) => Promise<void> {
  const [{ file }] = claimOutputs({ outputs: { json: name } }, inputs);
  return (value) => writeTogether([{ file, pieces: [`${JSON.stringify(value, null, 2)}\n`] }]);
}
