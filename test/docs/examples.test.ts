// Runs the examples in the docs against the built package, and holds them to the output that they show.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ENV, MAIN, ROOT } from '../cli/run';

function blocksOf(page: string, language: string) {
  const text = readFileSync(join(ROOT, 'docs', page), 'utf8');
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map((match) => match[1]);
}

function run(command: string, args: string[]) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd: ROOT, env: ENV, encoding: 'utf8' });
  return { status, stdout, stderr };
}

const commands = blocksOf('query.md', 'console')
  .flatMap((block) => block.split(/^\$ /m).slice(1))
  .map((example) => example.split(/\n(.*)/s, 2));

test.each(commands)('%s', (command, stdout) => {
  const script = `node=$0 main=$1; sweepdrc() { "$node" "$main" "$@"; }; ${command}`;
  expect(run('sh', ['-c', script, process.execPath, MAIN])).toEqual({ status: 0, stdout, stderr: '' });
});

const programs = ['query.md', 'geometry.md'].flatMap((page) => blocksOf(page, 'js').map((code) => ({ page, code })));

test.each(programs)('program $# in $page prints what its comments say', ({ code }) => {
  const stdout = [...code.matchAll(/; \/\/ (.*\n)/g)].map((match) => match[1]).join('');
  expect(run(process.execPath, ['--input-type=module', '--eval', code])).toEqual({ status: 0, stdout, stderr: '' });
});
