import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const changedAt = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);
const filesAt = (path) =>
  statSync(path).isDirectory() ? readdirSync(path, { recursive: true }).map((name) => join(path, name)) : [path];

/** Whether `output` is missing, or older than one of the given files or of those in the given folders. */
export function isStale(output, ...inputs) {
  return inputs.flatMap(filesAt).some((path) => changedAt(path) > changedAt(output));
}
