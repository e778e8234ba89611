// The content of a file in git, however it is stored there.
import { readFileSync, statSync } from 'node:fs';
import { CheckError } from '../../support/errors';
import { ask, git, save } from './git';

const LFS_POINTER = 'version https://git-lfs';
const MAX_POINTER_BYTES = 1024;
/** These settings spare a clone some downloads. They must not keep from us what we ask for by name. */
const WITHOUT_LFS_LIMITS = ['-c', 'lfs.fetchexclude=', '-c', 'lfs.fetchinclude='];

export interface Blob {
  /** The work tree of the repository or submodule that holds it. */
  root: string;
  commit: string;
  path: string;
  id: string;
}

function pointerIn(file: string): Buffer | undefined {
  const content = statSync(file).size <= MAX_POINTER_BYTES ? readFileSync(file) : undefined;
  return content?.toString('latin1').startsWith(LFS_POINTER) ? content : undefined;
}

export function isInLfs({ root, id }: Blob): boolean {
  const isSmall = Number(ask(root, ['cat-file', '-s', id])) <= MAX_POINTER_BYTES;
  return isSmall && ask(root, ['cat-file', 'blob', id]).startsWith(LFS_POINTER);
}

/** Such as git-crypt's. LFS is known by its pointer instead, whatever the attributes say today. */
function hasOtherFilter({ root, path }: Blob): boolean {
  const filter = git(root, ['check-attr', '-z', 'filter', '--', path]).output.split('\0')[2];
  return ![undefined, 'unspecified', 'unset', 'lfs'].includes(filter);
}

/** Writes the content to `copy`. Messages call it `file`. */
export function extract(blob: Blob, copy: string, file: string): void {
  const { root, commit, path, id } = blob;
  const plain = save(
    root,
    ['cat-file', ...(hasOtherFilter(blob) ? ['--filters', `--path=${path}`] : ['blob']), id],
    copy,
  );
  if (!plain.ok) throw new CheckError(`--since: git cannot give the file at ${commit}: ${plain.complaint}`, { file });
  const pointer = pointerIn(copy);
  if (!pointer) return;
  const fetched = save(root, [...WITHOUT_LFS_LIMITS, 'lfs', 'smudge', '--', path], copy, pointer);
  if (fetched.ok && !pointerIn(copy)) return;
  const advice = `Install git-lfs and run "git lfs fetch origin ${commit}". ${fetched.complaint}`.trim();
  throw new CheckError(`--since: the earlier file is in Git LFS, which cannot give it. ${advice}`, { file });
}
