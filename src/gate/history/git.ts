// Runs git.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { CheckError } from '../../support/errors';
import { writeError } from '../../support/files/write-error';

export interface GitResult {
  ok: boolean;
  output: string;
  complaint: string;
}

export function git(folder: string, args: string[], streams: { input?: Buffer; into?: number } = {}): GitResult {
  const { status, stdout, stderr, error } = spawnSync('git', ['--literal-pathspecs', ...args], {
    cwd: folder,
    input: streams.input,
    stdio: ['pipe', streams.into ?? 'pipe', 'pipe'],
    maxBuffer: 1 << 28,
    // A hook sets these for its own folder. With the last, LFS would hand back the pointer.
    env: {
      ...process.env,
      GIT_DIR: undefined,
      GIT_WORK_TREE: undefined,
      GIT_INDEX_FILE: undefined,
      GIT_LFS_SKIP_SMUDGE: undefined,
    },
  });
  if (error && status === null) throw new CheckError(`--since needs git, which could not be run: ${error.message}`);
  const complaint =
    String(stderr)
      .split('\n')
      .find((line) => /\w/.test(line) && !line.startsWith('Downloading')) ?? '';
  return { ok: status === 0, output: String(stdout ?? ''), complaint: complaint.replace(/^fatal: /, '') };
}

/** What a command prints. Its failure ends the check. */
export function ask(folder: string, args: string[]): string {
  const { ok, output, complaint } = git(folder, args);
  if (!ok) throw new CheckError(`--since: git ${args[0]} failed: ${complaint}`);
  return output;
}

/** The answer of `git rev-parse`, if it has one. */
export function revParse(folder: string, ...args: string[]): string | undefined {
  const { ok, output } = git(folder, ['rev-parse', ...args]);
  return (ok && output.replace(/\r?\n$/, '')) || undefined;
}

/** Runs a command with its output going to the file `copy`. */
export function save(folder: string, args: string[], copy: string, input?: Buffer): GitResult {
  let into: number;
  try {
    into = openSync(copy, 'w');
  } catch (error) {
    throw writeError(error, copy);
  }
  try {
    return git(folder, args, { input, into });
  } finally {
    closeSync(into);
  }
}
