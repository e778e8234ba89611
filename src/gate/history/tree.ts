// Follows a path through a commit as a checkout of it would: through links, submodules and renames.
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve, sep } from 'node:path';
import { distance } from 'fastest-levenshtein';
import { CheckError } from '../../support/errors';
import { type Blob, isInLfs } from './blob';
import { ask, git, revParse } from './git';

const Mode = { folder: '040000', link: '120000', submodule: '160000' } as const;
const MAX_LINKS = 40;

/** A commit of the repository whose work tree is `root`. */
export interface Tree {
  root: string;
  commit: string;
}

/** Content of the commit, or a file on the disk of which git knows no history. Undefined: the commit lacks it. */
export type Found = { blob: Blob } | { outside: string } | undefined;

/** The steps from `root` to a file. Links are followed only until the path is inside. Absent if it never is. */
export function stepsFrom(root: string, file: string): string[] | undefined {
  const parts = resolve(file).split(sep);
  for (let count = 1; count <= parts.length; count++) {
    const start = parts.slice(0, count).join(sep) || sep;
    if (!existsSync(start)) return undefined;
    const real = realpathSync(start);
    if (real === root || real.startsWith(root + sep))
      return [...relative(root, real).split(sep), ...parts.slice(count)].filter(Boolean);
  }
  return undefined;
}

function entryAt({ root, commit }: Tree, path: string): { mode: string; id: string } | undefined {
  const [, mode, id] = /^(\d+) \w+ (\w+)/.exec(ask(root, ['ls-tree', '-z', commit, '--', path])) ?? [];
  return mode === undefined ? undefined : { mode, id };
}

function submoduleAt({ root }: Tree, path: string, commit: string): Tree {
  const folder = join(root, path);
  const isCheckedOut = existsSync(folder) && revParse(folder, '--show-toplevel') === realpathSync(folder);
  if (isCheckedOut && git(folder, ['cat-file', '-e', `${commit}^{commit}`]).ok)
    return { root: realpathSync(folder), commit };
  const advice = isCheckedOut ? `Run "git fetch origin ${commit}" in it.` : 'Run "git submodule update --init".';
  throw new CheckError(`--since: the submodule ${path} was at ${commit}, which is not here. ${advice}`);
}

/** The earlier path of a file that has been renamed since. */
function formerPathOf(tree: Tree, path: string): string | undefined {
  const changes = ask(tree.root, [
    'diff',
    '-z',
    '--name-status',
    '--find-renames',
    '--diff-filter=RD',
    tree.commit,
    '--',
  ]);
  const deleted: string[] = [];
  for (const [, from, to, gone] of changes.matchAll(/R\d+\0([^\0]*)\0([^\0]*)\0|D\0([^\0]*)\0/g)) {
    if (to === path) return from;
    if (gone !== undefined && extname(gone) === extname(path)) deleted.push(gone);
  }
  // Of files in LFS git compares the pointers, which have little in common after an edit.
  const isPointer = (each: string): boolean => {
    const entry = entryAt(tree, each);
    return entry !== undefined && entry.mode.startsWith('100') && isInLfs({ ...tree, path: each, id: entry.id });
  };
  const unlikeness = (each: string): number => distance(basename(each), basename(path)) + distance(each, path);
  return deleted.sort((a, b) => unlikeness(a) - unlikeness(b)).find(isPointer);
}

/** What `file` was in the commit. */
export function findInCommit(top: Tree, file: string, links = 0): Found {
  const steps = stepsFrom(top.root, file);
  // git-annex keeps content in .git, under names that never get another content.
  if (!steps || steps[0] === '.git') return { outside: file };
  if (links > MAX_LINKS) throw new CheckError('--since: the earlier links run in a circle.', { file });
  let [tree, start] = [top, 0];
  for (let end = 1; end <= steps.length; end++) {
    const path = steps.slice(start, end).join('/');
    const entry = entryAt(tree, path);
    if (entry?.mode === Mode.link) {
      const target = ask(tree.root, ['cat-file', 'blob', entry.id]);
      return findInCommit(top, resolve(dirname(join(tree.root, path)), target, ...steps.slice(end)), links + 1);
    }
    if (entry?.mode === Mode.submodule) [tree, start] = [submoduleAt(tree, path, entry.id), end];
    else if (!entry) break;
    else if (entry.mode !== Mode.folder && end === steps.length) return { blob: { ...tree, path, id: entry.id } };
  }
  const path = steps.slice(start).join('/');
  const former = formerPathOf(tree, path);
  if (former !== undefined) return findInCommit(top, join(tree.root, former), links + 1);
  return existsSync(file) && isIgnored(tree.root, path) ? { outside: file } : undefined;
}

function isIgnored(root: string, path: string): boolean {
  const ignored = git(root, ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory']).output;
  return ignored
    .split('\0')
    .some((entry) => entry === path || (entry !== '' && path.startsWith(entry.replace(/\/?$/, '/'))));
}
