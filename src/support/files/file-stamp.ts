import { statSync } from 'node:fs';

/** Changes whenever the file is written, replaced, made or removed. */
export function stampOf(file: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(file);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return 'missing';
  }
}

export function hasChangedSince(file: string, time: number): boolean {
  try {
    return statSync(file).ctimeMs >= time;
  } catch {
    return false;
  }
}
