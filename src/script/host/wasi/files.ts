/** What a script is told about a file. */
export interface FileFacts {
  kind: 'file' | 'folder' | 'link' | 'other';
  size: number;
  /** Milliseconds since 1970. */
  changedAt: number;
  /** Tells files apart. */
  inode: number;
}

export interface OpenFile {
  facts(): FileFacts;
  /** Both return the number of bytes moved. */
  read(into: Uint8Array, position: number): number;
  write(bytes: Uint8Array, position: number): number;
  resize(size: number): void;
  close(): void;
}

export interface OpenMode {
  read: boolean;
  write: boolean;
  append: boolean;
  create: boolean;
  exclusive: boolean;
  truncate: boolean;
}

/** Paths are absolute. A call fails by throwing an error with a `code`, as those of node:fs do. */
export interface FileSystem {
  facts(path: string, followsLink: boolean): FileFacts;
  open(path: string, mode: OpenMode): OpenFile;
  list(path: string): string[];
  readLink(path: string): string;
  makeFolder(path: string): void;
  removeFolder(path: string): void;
  removeFile(path: string): void;
  rename(from: string, to: string): void;
}

export function fail(code: string): never {
  throw Object.assign(new Error(code), { code });
}

export const changesFile = (mode: OpenMode): boolean => mode.write || mode.create || mode.truncate;

export function factsIfAny(files: FileSystem, path: string): FileFacts | undefined {
  try {
    return files.facts(path, true);
  } catch {
    return undefined;
  }
}
