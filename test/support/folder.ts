import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const made: string[] = [];
afterAll(() => made.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export type Files = Record<string, string | Uint8Array | object>;

/** An object is written as JSON. */
export function writeFiles(folder: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    const isPlain = typeof content === 'string' || ArrayBuffer.isView(content);
    writeFileSync(join(folder, name), isPlain ? (content as string) : JSON.stringify(content, null, 2));
  }
}

/** A temporary folder, which is removed after the file's tests. */
export function folderWith(files: Files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'sweepdrc-test-')));
  made.push(folder);
  writeFiles(folder, files);
  return folder;
}
