import { changesFile, type FileSystem } from './files';

const NO_DATA = /^\/(proc\/|dev\/|<)/;

/** Tells once of each file that is read or looked for, and of each folder that is listed. */
export function watched(files: FileSystem, onUse: (path: string) => void): FileSystem {
  const seen = new Set<string>();
  const use = (path: string): string => {
    if (!seen.has(path) && !NO_DATA.test(path)) onUse(path);
    seen.add(path);
    return path;
  };
  return {
    ...files,
    open: (path, mode) => files.open(changesFile(mode) ? path : use(path), mode),
    list: (path) => files.list(use(path)),
    facts(path, followsLink) {
      try {
        const facts = files.facts(path, followsLink);
        if (facts.kind === 'file') use(path);
        return facts;
      } catch (error) {
        use(path);
        throw error;
      }
    },
  };
}
