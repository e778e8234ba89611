import { changesFile, fail, type FileFacts, type FileSystem } from './files';
import { MemoryFile } from './memory-file';

/** Where Ruby finds the files that come with the program. No such folder exists on a disk. */
export const BUNDLE_FOLDER = '/<sweepdrc>';

/** Texts by their paths within the bundle's folder. */
export type Bundle = Record<string, string>;

const isBundled = (path: string): boolean => path === BUNDLE_FOLDER || path.startsWith(`${BUNDLE_FOLDER}/`);

/** Adds the bundle's folder to `files`. `load` is called when a script first looks there. */
export function withBundle(files: FileSystem, load: () => Bundle): FileSystem {
  let texts: Map<string, string> | undefined;
  const all = (): Map<string, string> =>
    (texts ??= new Map(Object.entries(load()).map(([path, text]) => [`${BUNDLE_FOLDER}/${path}`, text])));

  const list = (folder: string): string[] => {
    const within = [...all().keys()].filter((path) => path.startsWith(`${folder}/`));
    return [...new Set(within.map((path) => path.slice(folder.length + 1).split('/')[0]))];
  };
  const open = (path: string): MemoryFile => new MemoryFile(Buffer.from(all().get(path) ?? fail('ENOENT')));
  const facts = (path: string): FileFacts =>
    !all().has(path) && list(path).length > 0
      ? { kind: 'folder', size: 0, changedAt: 0, inode: 0 }
      : open(path).facts();

  return {
    facts: (path, followsLink) => (isBundled(path) ? facts(path) : files.facts(path, followsLink)),
    open: (path, mode) => (!isBundled(path) ? files.open(path, mode) : changesFile(mode) ? fail('EROFS') : open(path)),
    list: (path) => (isBundled(path) ? list(path) : files.list(path)),
    readLink: (path) => (isBundled(path) ? fail('EINVAL') : files.readLink(path)),
    makeFolder: (path) => (isBundled(path) ? fail('EROFS') : files.makeFolder(path)),
    removeFolder: (path) => files.removeFolder(path),
    removeFile: (path) => files.removeFile(path),
    rename: (from, to) => files.rename(from, to),
  };
}
