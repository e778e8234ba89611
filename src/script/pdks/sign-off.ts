import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CheckError } from '../../support/errors';
import type { KnownScript, Release, Variables } from './catalogue';
import type { InstalledPdk } from './find';

export interface SignOff {
  /** The same file may come twice, with other variables. */
  scripts: { file: string; variables: Variables }[];
  /** A sentence for each thing that these scripts leave unchecked. */
  notes: string[];
  /** So many of the notes, the first ones, depend on the variables of the main scripts. */
  leftOut: number;
}

const EXTRAS = [
  { group: 'density', flag: 'chip' },
  { group: 'antenna', flag: 'antenna' },
] as const;

const pathOf = (pdk: InstalledPdk, folder: string, file: string): string =>
  join(pdk.folder, folder, file.replace('{variant}', pdk.variant));

function releaseOf(pdk: InstalledPdk): { release: Release; folder: string } {
  const candidates = pdk.family.releases.flatMap((release) => release.folders.map((folder) => ({ release, folder })));
  const found = candidates.find(({ release, folder }) =>
    existsSync(pathOf(pdk, folder, release.knownBy ?? release.main[0].file)),
  );
  if (found) return found;
  const [{ release, folder }] = candidates;
  const message = `this release of ${pdk.variant} lacks the script for sign-off. ${pdk.family.howToGet}`;
  throw new CheckError(message, { file: pathOf(pdk, folder, release.main[0].file) });
}

/** A PDK's scripts for sign-off, with all groups of rules switched on. What is asked for and has no script is refused. */
export function signOffOf(pdk: InstalledPdk, wanted: { chip?: boolean; antenna?: boolean } = {}): SignOff {
  const { release, folder } = releaseOf(pdk);
  const scripts = [...release.main];
  const notes = release.leftOut.map((what) => `Not checked: ${what}.`);
  for (const { group, flag } of EXTRAS) {
    const known = release[group];
    const lack = `we know of no ${group} script in ${pdk.variant}`;
    if (!wanted[flag]) notes.push(`Not checked: ${group} rules (${known ? `--${flag} adds them` : lack}).`);
    else if (known) scripts.push(...known);
    else throw new CheckError(`--${flag} cannot be met: ${lack}.`);
  }

  const locate = ({ file, variables, ignores = [] }: KnownScript): SignOff['scripts'][number] => {
    const path = pathOf(pdk, folder, file);
    if (!existsSync(path)) {
      throw new CheckError(`this release of ${pdk.variant} lacks this script. ${pdk.family.howToGet}`, { file: path });
    }
    const ofVariant = Object.entries(pdk.family.variants[pdk.variant]).filter(([name]) => !ignores.includes(name));
    return { file: path, variables: { ...Object.fromEntries(ofVariant), ...variables } };
  };
  return { scripts: scripts.map(locate), notes, leftOut: release.leftOut.length };
}
