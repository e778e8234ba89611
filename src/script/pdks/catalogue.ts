import { readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';

export type Variables = Record<string, string>;

export interface KnownScript {
  /** `{variant}` stands for the name of the PDK's folder. */
  file: string;
  variables?: Variables;
  /** Variables of the variant that this script does not read. */
  ignores?: string[];
}

/** One way in which a PDK has laid out its scripts. */
export interface Release {
  /** Where the scripts may lie within the PDK. */
  folders: string[];
  /** A file that tells this release from the later entries. */
  knownBy?: string;
  main: KnownScript[];
  density?: KnownScript[];
  antenna?: KnownScript[];
  /** What these scripts could check, and do not with these variables. */
  leftOut: string[];
}

/** A file in rules/pdks/. */
export interface Family {
  /** The file's name, which is also ciel's name for the family. */
  name: string;
  title: string;
  /** Other names that people use. */
  names: string[];
  /** By the names of their folders, the usual one first. */
  variants: Record<string, Variables>;
  /** Number pairs that nearly every layout of the process has. */
  coreLayers: string[];
  /** Patterns of the number pairs that make no mask: pins, labels, boundaries. */
  auxiliaryLayers: string[];
  howToGet: string;
  releases: Release[];
}

/** The path holds from src/ and from dist/. */
const FOLDER = join(__dirname, '../../../rules/pdks');

export function knownFamilies(): Family[] {
  return readdirSync(FOLDER)
    .sort()
    .map((file) => ({ ...(JSON.parse(readFileSync(join(FOLDER, file), 'utf8')) as Family), name: parse(file).name }));
}

/** The family and those of its variants that a name stands for, in any case of letters. */
export function lookUpPdk(name: string): { family: Family; variants: string[] } | undefined {
  const isName = (other: string): boolean => other.toLowerCase() === name.toLowerCase();
  for (const family of knownFamilies()) {
    const all = Object.keys(family.variants);
    const variants = [family.name, ...family.names].some(isName) ? all : all.filter(isName);
    if (variants.length > 0) return { family, variants };
  }
  return undefined;
}
