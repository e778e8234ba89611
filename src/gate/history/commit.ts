import { existsSync, mkdtempSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { CheckError } from '../../support/errors';
import { extract } from './blob';
import { ask, git, revParse } from './git';
import { findInCommit, stepsFrom } from './tree';

/** A file as it was. Without history it is one that git does not keep, as it is on the disk now. */
export interface FormerFile {
  path: string;
  hasHistory: boolean;
}

/** The repository that holds a file. For a file in a submodule it is the one around that, if we stand there. */
function rootFor(file: string): string {
  const own =
    revParse(dirname(resolve(file)), '--show-toplevel') ?? revParse(dirname(realpathSync(file)), '--show-toplevel');
  if (own === undefined) {
    const { complaint } = git(dirname(realpathSync(file)), ['rev-parse', '--show-toplevel']);
    throw new CheckError(`--since needs the layout to be in a git repository: ${complaint}`, { file });
  }
  const here = revParse('.', '--show-toplevel');
  let root: string | undefined = own;
  while (root !== undefined && root !== here) root = revParse(root, '--show-superproject-working-tree');
  return root ?? own;
}

const commitOf = (root: string, reference: string): string | undefined =>
  revParse(root, '--verify', '--quiet', '--end-of-options', `${reference}^{commit}`);

/** Git would take the tag before the branch, and the branch before the remote one, with a mere warning. */
function requireOneMeaning(root: string, reference: string): void {
  const names = ['tags', 'heads', 'remotes'].map((kind) => `refs/${kind}/${reference}`);
  const meanings = names.map((name) => ({ name, id: commitOf(root, name) })).filter(({ id }) => id !== undefined);
  if (meanings.every(({ id }) => id === meanings[0].id)) return;
  const choices = meanings.map(({ name }) => name).join(' or ');
  throw new CheckError(`--since: "${reference}" names more than one commit. Write ${choices}.`);
}

/** HEAD where nothing is committed yet, or the parent of a commit that has none. A shallow clone only hides parents. */
function isBeforeFirstCommit(root: string, reference: string): boolean {
  if (reference === 'HEAD') return git(root, ['symbolic-ref', '--quiet', 'HEAD']).ok;
  const child = /^(.+?)[~^]1?$/.exec(reference)?.[1];
  const id = child === undefined ? undefined : commitOf(root, child);
  return id !== undefined && !/^parent /m.test(ask(root, ['cat-file', 'commit', id]).split('\n\n')[0]);
}

/** One commit of the repository that holds a layout. */
export class Commit {
  private readonly root: string;
  /** Absent before the first commit. */
  private readonly id?: string;

  constructor(
    private readonly reference: string,
    layoutFile: string,
  ) {
    this.root = rootFor(layoutFile);
    requireOneMeaning(this.root, reference);
    this.id = commitOf(this.root, reference);
    if (this.id !== undefined || isBeforeFirstCommit(this.root, reference)) return;
    const advice =
      revParse(this.root, '--is-shallow-repository') === 'true'
        ? 'The clone is shallow: fetch that commit, or clone with the full history.'
        : 'Check the name, or fetch it.';
    throw new CheckError(`--since: the repository has no commit "${reference}". ${advice}`);
  }

  /** What reports call it. */
  get name(): string {
    if (this.id === undefined) return `${this.reference} (before the first commit)`;
    const short = this.id.slice(0, 8);
    return this.id.startsWith(this.reference) ? short : `${this.reference} (${short})`;
  }

  /** Whether it has a file at this very path. */
  has(file: string): boolean {
    const path = stepsFrom(this.root, file)?.join('/');
    return this.id !== undefined && path !== undefined && git(this.root, ['cat-file', '-e', `${this.id}:${path}`]).ok;
  }

  /** The paths of the commit's files that are gone from the work tree. */
  deletedFiles(): string[] {
    if (this.id === undefined) return [];
    const paths = ask(this.root, ['diff', '-z', '--name-only', '--no-renames', '--diff-filter=D', this.id, '--']);
    return paths.split('\0').flatMap((path) => (path === '' ? [] : [join(this.root, path)]));
  }

  /** The file as it was, copied into `folder`. Undefined if the commit lacks it; what it has and cannot give throws. */
  formerFile(file: string, folder: string): FormerFile | undefined {
    if (this.id === undefined) return undefined;
    const found = findInCommit({ root: this.root, commit: this.id }, file);
    if (!found) return undefined;
    if ('blob' in found) {
      const path = join(mkdtempSync(join(folder, 'file-')), basename(file));
      extract(found.blob, path, file);
      return { path, hasHistory: true };
    }
    if (existsSync(found.outside))
      return { path: found.outside, hasHistory: stepsFrom(this.root, found.outside)?.[0] === '.git' };
    if (found.outside === file) return undefined;
    throw new CheckError(`--since: at ${this.name} it was a link to ${found.outside}, which is not here.`, { file });
  }
}
