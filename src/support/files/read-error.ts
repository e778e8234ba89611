import { CheckError } from '../errors';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file.',
  ENOTDIR: 'there is no such file.',
  EISDIR: 'this is a folder, not a file.',
  EACCES: 'permission to read the file is denied.',
  EPERM: 'permission to read the file is denied.',
};

/** The system's refusal to open or read a file, in words for the user. */
export function readError(error: unknown, file: string): CheckError {
  const { code, message } = error as NodeJS.ErrnoException;
  return new CheckError(CAUSES[code ?? ''] ?? `the file cannot be read: ${message}`, { file });
}
