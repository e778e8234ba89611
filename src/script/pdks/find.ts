import { existsSync, readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { CheckError } from '../../support/errors';
import { adviceOn } from '../../support/suggest';
import { type Family, knownFamilies, lookUpPdk } from './catalogue';

export interface InstalledPdk {
  family: Family;
  /** Such as sky130A. */
  variant: string;
  /** The one that holds libs.tech. */
  folder: string;
}

type Environment = Partial<Record<'PDK_ROOT' | 'PDK' | 'HOME', string>>;

const MANAGERS = ['ciel', 'volare'];
/** Where open_pdks installs by default. */
const SYSTEM_ROOTS = ['/usr/local/share/pdk', '/usr/share/pdk'];

const isPdk = (folder: string): boolean => existsSync(join(folder, 'libs.tech'));

function rootsOf({ PDK_ROOT, HOME = homedir() }: Environment): string[] {
  const managed = MANAGERS.map((manager) => join(HOME, `.${manager}`));
  return [...new Set([...(PDK_ROOT ? [resolve(PDK_ROOT)] : []), ...managed, ...SYSTEM_ROOTS])];
}

/** LibreLane downloads a version without enabling it. The latest download comes first. */
function downloadedVersions(root: string, family: Family): string[] {
  return MANAGERS.map((manager) => join(root, manager, family.name, 'versions'))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder).map((version) => join(folder, version)))
    .filter((folder) => existsSync(folder))
    .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
}

function findIn(root: string, family: Family, variants: string[]): InstalledPdk | undefined {
  return [root, ...downloadedVersions(root, family)]
    .flatMap((parent) => variants.map((variant) => ({ family, variant, folder: join(parent, variant) })))
    .find(({ folder }) => isPdk(folder));
}

/** Where the variable PDK names one of the variants, no other will do: they differ in their rules. */
function firstInstalled(family: Family, variants: string[], environment: Environment): InstalledPdk | undefined {
  const chosen = variants.filter((variant) => variant === environment.PDK);
  return rootsOf(environment)
    .map((root) => findIn(root, family, chosen.length > 0 ? chosen : variants))
    .find((pdk) => pdk !== undefined);
}

/** One for each known family that is installed. That of the variable PDK comes first. */
export function installedPdks(environment: Environment = process.env): InstalledPdk[] {
  const isChosen = ({ variant }: InstalledPdk): number => Number(variant === environment.PDK);
  return knownFamilies()
    .flatMap((family) => firstInstalled(family, Object.keys(family.variants), environment) ?? [])
    .sort((a, b) => isChosen(b) - isChosen(a));
}

/** `name` is a family, such as gf180, or a variant, such as gf180mcuC. Where there is none, the error says how to get it. */
export function findPdk(name: string, environment: Environment = process.env): InstalledPdk {
  const known = lookUpPdk(name);
  if (known === undefined) {
    const names = knownFamilies().flatMap((family) => [...family.names, ...Object.keys(family.variants)]);
    throw new CheckError(`unknown PDK "${name}".${adviceOn(name, names)}`);
  }
  const { family, variants } = known;
  const pdk = firstInstalled(family, variants, environment);
  if (pdk) return pdk;
  const wanted = variants.find((variant) => variant === environment.PDK) ?? name;
  const roots = rootsOf(environment).join(', ');
  throw new CheckError(`the PDK ${wanted} is not installed in any of ${roots}. ${family.howToGet}`);
}

/** The nearest folder above a script that holds libs.tech. */
export function pdkFolderOf(script: string): string | undefined {
  for (let folder = dirname(resolve(script)); ; folder = dirname(folder)) {
    if (isPdk(folder)) return folder;
    if (folder === dirname(folder)) return undefined;
  }
}
