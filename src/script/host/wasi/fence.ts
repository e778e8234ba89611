import { realpathSync } from 'node:fs';
import { sep } from 'node:path';
import { fail, type FileSystem } from './files';

/** Scripts read these to log their memory use, and to count cores. */
const ALWAYS_READABLE = /^\/(dev\/null|proc\/(meminfo|cpuinfo|\d+\/(status|statm)))$/;

function realPaths(paths: string[]): string[] {
  return paths.flatMap((path) => {
    try {
      return realpathSync(path);
    } catch {
      return [];
    }
  });
}

/** Tells whether an existing file is one of the given ones or lies in one of the given folders, wherever links lead. */
export function readableTest(readable: string[]): (path: string) => boolean {
  const roots = realPaths(readable);
  return (path) => {
    const real = realpathSync(path);
    const holdsIt = (root: string): boolean => real === root || real.startsWith(root.endsWith(sep) ? root : root + sep);
    return ALWAYS_READABLE.test(real) || roots.some(holdsIt);
  };
}

/**
 * Lets only the given files and folders be read. Whether a file exists is told truly everywhere, so that a script
 * cannot take a refusal for a missing file and go on without its rules.
 */
export function fenced(files: FileSystem, readable: string[], onRefusal: (path: string) => void): FileSystem {
  const isReadable = readableTest(readable);
  const admit = (path: string): string => {
    if (isReadable(path)) return path;
    onRefusal(path);
    return fail('EACCES');
  };
  return { ...files, open: (path, mode) => files.open(admit(path), mode), list: (path) => files.list(admit(path)) };
}
