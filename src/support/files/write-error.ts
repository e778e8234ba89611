import { CheckError } from '../errors';

const CAUSES: Record<string, string> = {
  ENOENT: 'its folder does not exist. Create the folder first.',
  ENOTDIR: 'a part of its path is a file, not a folder.',
  EISDIR: 'it is a folder. Give the name of a file.',
  EACCES: 'permission is denied.',
  EPERM: 'permission is denied.',
  EROFS: 'the file system is read-only.',
  ENOSPC: 'the disk is full.',
  EDQUOT: 'the disk quota is used up.',
  EFBIG: 'it passes the limit on the size of a file.',
  EPIPE: 'the pipe was closed by the program that reads it.',
};

/** The system's refusal to write, in words for the user. Other errors pass as they are. */
export function writeError(error: unknown, target: string): unknown {
  const { code, message, syscall } = error as NodeJS.ErrnoException;
  if (syscall === undefined) return error;
  return new CheckError(`cannot write ${target}: ${CAUSES[code ?? ''] ?? message}`);
}
