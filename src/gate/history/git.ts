import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, relative, sep } from 'node:path';
import { CheckError } from '../../support/errors';
import { writeError } from '../../support/write-error';

const LFS_POINTER = 'version https://git-lfs';
const MAX_POINTER_BYTES = 1024;

interface GitResult {
  ok: boolean;
  output: string;
  complaint: string;
}

function git(folder: string, args: string[], streams: { input?: Buffer; into?: number } = {}): GitResult {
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

/** One commit of the repository that holds a layout. */
export class Commit {
  private readonly root: string;
  readonly id: string;

  constructor(
    readonly reference: string,
    file: string,
  ) {
    const root = git(dirname(realpathSync(file)), ['rev-parse', '--show-toplevel']);
    if (!root.ok)
      throw new CheckError(`--since needs the layout to be in a git repository: ${root.complaint}`, { file });
    this.root = root.output.replace(/\r?\n$/, '');
    const commit = git(this.root, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${reference}^{commit}`]);
    if (!commit.ok) {
      const isShallow = git(this.root, ['rev-parse', '--is-shallow-repository']).output.trim() === 'true';
      const advice = isShallow
        ? 'The clone is shallow: fetch that commit, or clone with the full history.'
        : 'Check the name, or fetch it.';
      throw new CheckError(`--since: the repository has no commit "${reference}". ${advice}`);
    }
    this.id = commit.output.trim();
  }

  private ask(args: string[]): string {
    const { ok, output, complaint } = git(this.root, args);
    if (!ok) throw new CheckError(`--since: git ${args[0]} failed: ${complaint}`);
    return output;
  }

  /** The id of a regular file's content. */
  private blobAt(path: string): string | undefined {
    return /^100\d+ blob (\w+)/.exec(this.ask(['ls-tree', '-z', this.id, '--', path]))?.[1];
  }

  private formerPathOf(path: string): string | undefined {
    const fields = this.ask(['diff', '-z', '--name-status', '--find-renames', '--diff-filter=R', this.id, '--']).split(
      '\0',
    );
    for (let at = 0; at + 2 < fields.length; at += 3) if (fields[at + 2] === path) return fields[at + 1];
    return undefined;
  }

  /** Writes a file as it was at this commit to `copy`, under a former name too. False if the commit lacks it. */
  extract(file: string, copy: string): boolean {
    const path = relative(this.root, realpathSync(file)).replaceAll(sep, '/');
    if (path.startsWith('../')) return false;
    const former = this.blobAt(path) === undefined ? this.formerPathOf(path) : path;
    const blob = former === undefined ? undefined : this.blobAt(former);
    if (former === undefined || blob === undefined) return false;

    const plain = this.save(['cat-file', 'blob', blob], copy);
    if (!plain.ok)
      throw new CheckError(`--since: git cannot give the file at ${this.reference}: ${plain.complaint}`, { file });
    const pointer = pointerIn(copy);
    if (!pointer) return true;
    const fetched = this.save(['lfs', 'smudge', '--', former], copy, pointer);
    if (fetched.ok && !pointerIn(copy)) return true;
    throw new CheckError(
      `--since: at ${this.reference} the file is in Git LFS, which cannot give it. ` +
        `Install git-lfs and run "git lfs fetch origin ${this.id}". ${fetched.complaint}`.trim(),
      { file },
    );
  }

  private save(args: string[], copy: string, input?: Buffer): GitResult {
    let into: number;
    try {
      into = openSync(copy, 'w');
    } catch (error) {
      throw writeError(error, copy);
    }
    try {
      return git(this.root, args, { input, into });
    } finally {
      closeSync(into);
    }
  }
}

function pointerIn(file: string): Buffer | undefined {
  const content = statSync(file).size <= MAX_POINTER_BYTES ? readFileSync(file) : undefined;
  return content?.toString('latin1').startsWith(LFS_POINTER) ? content : undefined;
}
