import { join } from 'node:path';
import { type KlayoutJob, runKlayoutScript } from '../../../src/api/script/run-klayout';
import { type Files, folderWith } from '../../support/folder';

/** Runs own/main.drc, or the first of the files, with $root as their folder. An error is returned, without that folder. */
export async function run(files: string | Files, job: (root: string) => Partial<KlayoutJob> = () => ({})) {
  const all = typeof files === 'string' ? { 'own/main.drc': files } : files;
  const root = folderWith(all);
  let printed = '';
  const onOutput = (_: string, text: string) => void (printed += text);
  const { variables, ...more } = job(root);
  const file = join(root, Object.keys(all)[0]);
  const outcome = await runKlayoutScript({ file, variables: { root, ...variables }, onOutput, ...more }).then(
    (result) => ({ result, error: undefined }),
    (error: Error) => ({ result: undefined, error: `${error.constructor.name} ${error.message}` }),
  );
  const short = (text: string) => text.replaceAll(`${root}/`, '');
  return { root, result: outcome.result, error: outcome.error && short(outcome.error), printed: short(printed) };
}
