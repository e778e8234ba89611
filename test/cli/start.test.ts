import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readsLargeFile } from '../../src/cli/supervisor';
import { FORMAT_NAMES, VERSION } from '../../src/index';
import { folderWith } from '../support/folder';
import { ENV, ROOT } from './run';

const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd: ROOT, env: ENV, encoding: 'utf8' });

/** A copy of what `--version` needs. */
function installation() {
  const folder = folderWith({});
  for (const path of ['package.json', 'dist/cli/main.js', 'dist/bundles'])
    cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  return {
    bundle: join(folder, 'dist/bundles/cli.js'),
    run: () => node(join(folder, 'dist/cli/main.js'), '--version'),
  };
}

test('V8 accepts the bytecode of each bundle, under the flags that it is loaded with', () => {
  const code = `const { compileBundle } = require('./dist/support/launch/code-cache.js');
    const tell = (name) => console.log(compileBundle('dist/bundles/' + name + '.js').cachedDataRejected);
    tell('cli');
    require('./dist/cli/tune-v8.js').tuneV8();
    tell('engine');
    require('./dist/script/host/code.js').rubyCode();
    tell('ruby');`;
  expect(node('-e', code).stdout).toBe('false\nfalse\nfalse\n');
});

test.each([
  ['missing', (cache: string) => rmSync(cache)],
  ['cut short', (cache: string) => truncateSync(cache, 5000)],
])('the program runs with bytecode that is %s', (_, damage) => {
  const { bundle, run } = installation();
  damage(`${bundle}.cache`);
  expect(run()).toMatchObject({ status: 0, stdout: `${VERSION}\n`, stderr: '' });
});

test('the bytecode of another build of the same length is not used', () => {
  const { bundle, run } = installation();
  const source = readFileSync(bundle, 'utf8').replaceAll('"--version"', '"--xersion"');
  writeFileSync(bundle, source.replace(/\w{8}\n$/, 'another!\n'));
  expect(run().status).toBe(2);
});

test('a missing bundle gives exit 2', () => {
  const { bundle, run } = installation();
  rmSync(bundle);
  expect(run()).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^sweepdrc: the installation is broken.*\n$/),
  });
});

test('a large input calls for a second process, and an earlier report does not', () => {
  const file = join(folderWith({ large: '' }), 'large');
  truncateSync(file, 32 << 20);
  expect(readsLargeFile(['check', file])).toBe(true);
  expect(readsLargeFile(['check', '--baseline', file, '--json', file])).toBe(true);
  for (const format of FORMAT_NAMES) expect(readsLargeFile(['check', `--${format}`, file])).toBe(false);
});
