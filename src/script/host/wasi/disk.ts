import * as fs from 'node:fs';
import type { FileFacts, FileSystem, OpenFile, OpenMode } from './files';

function factsOf(stats: fs.Stats): FileFacts {
  const kind = stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : stats.isSymbolicLink() ? 'link' : 'other';
  return { kind, size: stats.size, changedAt: stats.mtimeMs, inode: stats.ino };
}

function flagsOf(mode: OpenMode): number {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_APPEND, O_CREAT, O_EXCL, O_TRUNC } = fs.constants;
  const direction = !mode.write ? O_RDONLY : mode.read ? O_RDWR : O_WRONLY;
  return (
    direction |
    (mode.append ? O_APPEND : 0) |
    (mode.create ? O_CREAT : 0) |
    (mode.exclusive ? O_EXCL : 0) |
    (mode.truncate ? O_TRUNC : 0)
  );
}

function open(path: string, mode: OpenMode): OpenFile {
  const file = fs.openSync(path, flagsOf(mode));
  // Pipes and terminals have no positions.
  const hasPositions = fs.fstatSync(file).isFile();
  return {
    facts: () => factsOf(fs.fstatSync(file)),
    read: (into, position) => fs.readSync(file, into, 0, into.length, hasPositions ? position : null),
    write: (bytes, position) => fs.writeSync(file, bytes, 0, bytes.length, hasPositions ? position : null),
    resize: (size) => fs.ftruncateSync(file, size),
    close: () => fs.closeSync(file),
  };
}

/** The machine's own files. */
export const disk: FileSystem = {
  facts: (path, followsLink) => factsOf(followsLink ? fs.statSync(path) : fs.lstatSync(path)),
  open,
  list: (path) => fs.readdirSync(path),
  readLink: (path) => fs.readlinkSync(path),
  makeFolder: (path) => fs.mkdirSync(path),
  removeFolder: (path) => fs.rmdirSync(path),
  removeFile: (path) => fs.unlinkSync(path),
  rename: (from, to) => fs.renameSync(from, to),
};
