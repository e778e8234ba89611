// Compiling a bundle is a large part of a short run, so the build leaves V8's bytecode beside each.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

export const cacheFileOf = (bundle: string): string => `${bundle}.cache`;

const SOURCE_MARK_LENGTH = 80;

/**
 * What a cache must start with. V8 compares only its own version, its flags and the source's length. But Node patches
 * V8 under the same version, and two builds can be equally long: so a bundle ends with a digest of itself.
 */
export const stampOf = (source: string): Buffer =>
  Buffer.from(`${process.version} ${process.platform} ${process.arch} ${source.slice(-SOURCE_MARK_LENGTH)}`);

/** A bundle is ASCII, and is one function of `require` and `__dirname`. */
export const readBundle = (bundle: string): string => readFileSync(bundle, 'latin1');

function cachedCodeOf(bundle: string, source: string): Buffer | undefined {
  try {
    const [cache, stamp] = [readFileSync(cacheFileOf(bundle)), stampOf(source)];
    return stamp.equals(cache.subarray(0, stamp.length)) ? cache.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

/** V8 compiles the source where there is no cache, or none that it accepts. */
export function compileBundle(bundle: string): Script {
  const source = readBundle(bundle);
  return new Script(source, { filename: bundle, cachedData: cachedCodeOf(bundle, source) });
}

export function runBundle(bundle: string): void {
  const run = compileBundle(bundle).runInThisContext() as (load: NodeJS.Require, folder: string) => void;
  run(createRequire(bundle), dirname(bundle));
}
