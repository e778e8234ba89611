// Runs the examples in the docs against the built package, and holds them to the output that they show.
import { spawnSync } from 'node:child_process';
import { ENV, MAIN, ROOT } from '../cli/run';
import { blocksOf } from './pages';

function run(command: string, args: string[]) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd: ROOT, env: ENV, encoding: 'utf8' });
  return { status, stdout, stderr };
}

const commands = blocksOf('docs/query.md', 'console')
  .flatMap((block) => block.split(/^\$ /m).slice(1))
  .map((example) => example.split(/\n(.*)/s, 2));

test.each(commands)('%s', (command, stdout) => {
  const script = `node=$0 main=$1; sweepdrc() { "$node" "$main" "$@"; }; ${command}`;
  expect(run('sh', ['-c', script, process.execPath, MAIN])).toEqual({ status: 0, stdout, stderr: '' });
});

const programs = ['docs/query.md', 'docs/geometry.md'].flatMap((page) =>
  blocksOf(page, 'js').map((code) => ({ page, code })),
);

test.each(programs)('program $# in $page prints what its comments say', ({ code }) => {
  const stdout = [...code.matchAll(/; \/\/ (.*\n)/g)].map((match) => match[1]).join('');
  expect(run(process.execPath, ['--input-type=module', '--eval', code])).toEqual({ status: 0, stdout, stderr: '' });
});
