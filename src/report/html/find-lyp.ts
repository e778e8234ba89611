import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { CheckError } from '../../support/errors';
import { type LypStyle, readLyp } from './lyp';

/** PDKs keep the file in libs.tech/klayout, or a folder or two below. */
const SEARCH_DEPTH = 2;

export interface ChosenLyp {
  styles?: ReadonlyMap<string, LypStyle>;
  notes: string[];
}

/** The nearest folder above a file that holds libs.tech. */
function pdkAround(file: string): string | undefined {
  const folder = dirname(file);
  if (folder === file) return undefined;
  return existsSync(join(folder, 'libs.tech')) ? folder : pdkAround(folder);
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    // It is a file, or closed to this user.
    return [];
  }
}

/** The upper ones first. */
function lypFilesIn(folders: readonly string[], depth: number): string[] {
  const paths = folders.flatMap((folder) => namesIn(folder).map((name) => join(folder, name)));
  return [...paths.filter((path) => /\.lyp$/i.test(path)), ...(depth > 0 ? lypFilesIn(paths, depth - 1) : [])];
}

/** The file that was given, or else that of the rules' PDK which knows most of the layers. */
export function chooseLyp(layers: readonly string[], given?: string, rulesFile?: string): ChosenLyp {
  const known = (styles?: ChosenLyp['styles']): number => layers.filter((layer) => styles?.has(layer)).length;
  if (given !== undefined) {
    const styles = readLyp(given);
    return { styles, notes: known(styles) === 0 ? [`${given} names none of these layers.`] : [] };
  }
  const pdk = rulesFile === undefined ? undefined : pdkAround(resolve(rulesFile));
  const chosen: ChosenLyp = { notes: [] };
  for (const file of pdk === undefined ? [] : lypFilesIn([join(pdk, 'libs.tech', 'klayout')], SEARCH_DEPTH)) {
    try {
      const styles = readLyp(file);
      if (known(styles) > known(chosen.styles)) chosen.styles = styles;
    } catch (error) {
      // Nobody asked for this file, so it must not cost the report.
      if (!(error instanceof CheckError)) throw error;
      chosen.notes.push(`The PDK's colours in ${file} could not be read.`);
    }
  }
  return chosen;
}
