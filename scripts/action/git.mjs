// Questions about history, in a checkout that usually has a single commit.
import { spawnSync } from 'node:child_process';

/** History is fetched in steps, since all of it can hold gigabytes of layouts. The last is git's "no limit". */
const DEPTHS = [16, 256, 2 ** 31 - 1];

function git(...args) {
  const { status, stdout } = spawnSync('git', args, { encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

const isShallow = () => git('rev-parse', '--is-shallow-repository') === 'true';

export const idOf = (name) => git('rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{commit}`);

/** They are read from the commit itself, because a shallow clone hides them otherwise. */
export function parentsOf(commit) {
  const [header] = (git('cat-file', 'commit', commit) ?? '').split('\n\n');
  return header.match(/(?<=^parent )\w+/gm) ?? [];
}

/** The id of a commit, which is fetched if the checkout lacks it. */
export function obtain(reference) {
  const present = idOf(reference);
  if (present !== undefined) return present;
  const depth = isShallow() ? ['--depth=1'] : [];
  const fetched = git('fetch', '--no-tags', ...depth, '--end-of-options', 'origin', reference.replace(/^origin\//, ''));
  return fetched === undefined ? undefined : idOf('FETCH_HEAD');
}

/** The last commit that the histories of two commits of the remote share. */
export function forkOf(a, b) {
  if (parentsOf(b).includes(a)) return a;
  const fork = () => git('merge-base', '--end-of-options', a, b);
  for (const depth of DEPTHS) {
    if (fork() !== undefined || !isShallow()) break;
    git('fetch', '--no-tags', `--depth=${depth}`, '--end-of-options', 'origin', a, b);
  }
  return fork();
}

/** Whether the checkout is that commit, or was made from it. */
export function checkoutHolds(commit) {
  return (
    [idOf('HEAD'), ...parentsOf('HEAD')].includes(commit) ||
    git('merge-base', '--is-ancestor', '--end-of-options', commit, 'HEAD') !== undefined
  );
}
