import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Layout } from '../../layout/model';
import { readLayout } from '../../layout/read';
import type { RubyJob } from '../../script/host';
import { fileVariablesOf } from '../../script/variables';

/** Beside a larger file the start of Ruby is nothing, and a script's first error should not wait for it. */
const READ_EARLY_BYTES = 2 ** 25;

/** The files that a script will name, as far as its text tells before it runs. */
export function likelyFilesOf({ file, variables }: Pick<RubyJob, 'file' | 'variables'>): {
  layout?: string;
  report?: string;
} {
  const fileIn = (name?: string): string | undefined =>
    name !== undefined && variables[name] ? resolve(variables[name]) : undefined;
  try {
    const { layout, report } = fileVariablesOf(readFileSync(file, 'utf8'));
    return { layout: fileIn(layout), report: fileIn(report) };
  } catch {
    // The run itself says what is wrong with the script.
    return {};
  }
}

function changedAt(file: string): number | undefined {
  try {
    const stats = statSync(file);
    return stats.isFile() && stats.size <= READ_EARLY_BYTES ? stats.mtimeMs : undefined;
  } catch {
    return undefined;
  }
}

/** Starts to read a layout while Ruby gets ready. The function gives it if that very file is asked for. */
export function readEarly(file: string | undefined): (named: string) => Promise<Layout> | undefined {
  const version = file === undefined ? undefined : changedAt(file);
  if (file === undefined || version === undefined) return () => undefined;
  const reading = setImmediate().then(() => readLayout(file, { allowMissingCells: true }));
  reading.catch(() => undefined);
  return (named) => (named === file && changedAt(file) === version ? reading : undefined);
}
