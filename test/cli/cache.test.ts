import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as gds from '../support/gds';
import { layout, project, thinWire, wire } from './run';

const swept = (stdout: string) => Number(/(\d+) of \d+ tiles? swept/.exec(stdout)?.[1]);

test('a layout that is saved again, with other time stamps and cell order, comes from the cache', () => {
  const cells = [gds.cell('A', gds.box('1/0', 0, 0, 100, 900)), gds.cell('B', gds.box('1/0', 0, 0, 900, 900))];
  const top = gds.cell('TOP', gds.place('A'), gds.place('B', 5000, 0));
  const again = gds.library([top, ...cells.toReversed()]);
  // The year of the library's last change.
  again.writeInt16BE(2031, 10);
  const { check } = project({ 'first.gds': gds.library([...cells, top]), 'again.gds': again });
  const runs = ['first.gds', 'again.gds'].map((file) => check(`${file} --cache kept --profile`));
  expect(runs.map(({ status, stdout }) => [status, swept(stdout)])).toEqual([[1, 1], [1, 0]]); // prettier-ignore
});

test('two runs fill one cache at once, and a damaged entry counts as missing', async () => {
  const { cwd, check, start, read } = project({ 'chip.xml': layout(wire(0), thinWire(5), wire(9)) });
  const args = 'chip.xml --strips 9 --cache kept --profile';
  const both = ['a', 'b'].map((name) => once(start(`check --rules deck.json ${args} --json ${name}.json`), 'exit'));
  expect((await Promise.all(both)).map(([status]) => status)).toEqual([1, 1]);
  expect(swept(check(args).stdout)).toBe(0);

  const folder = join(cwd, 'kept', 'results');
  for (const name of readdirSync(folder))
    writeFileSync(join(folder, name), readFileSync(join(folder, name)).subarray(0, 40));
  expect(swept(check(`${args} --json c.json`).stdout)).toBeGreaterThan(0);
  expect(swept(check(args).stdout)).toBe(0);
  const [a, b, c] = ['a', 'b', 'c'].map((name) => JSON.parse(read(`${name}.json`)).violations);
  expect([a.length, b, c]).toEqual([1, a, a]);
});

test('the cache of the settings lies beside them', () => {
  const settings = { version: 1, layouts: ['../faulty.xml'], rules: '../deck.json', cache: 'kept', cacheSize: '1M' };
  const { cwd, sweepdrc } = project({ 'drc/sweepdrc.json': settings });
  expect(sweepdrc('check --config drc/sweepdrc.json').status).toBe(1);
  expect(readdirSync(join(cwd, 'drc', 'kept'))).toEqual(['results']);
});

test.each([
  ['--cache deck.json', 'cannot write the cache deck.json'],
  ['--cache kept --cache-size 12', '--cache-size must be a size such as 500M'],
  ['--cluster slurm', '--cluster needs --work-dir'],
  ['--partition big', '--partition has a meaning only with --cluster slurm'],
  ['--cluster slurm --work-dir w --sbatch-arg=--array=1', '--sbatch-arg cannot be --array'],
  ['--cluster slurm --work-dir w --sbatch-arg other.sh', '--sbatch-arg takes one long flag'],
  ['--cluster slurm --work-dir w', 'needs scontrol, which is not on the PATH'],
  ['--watch -', '--watch needs a file'],
  ['--watch --baseline a.json --json a.json', 'would overwrite the baseline'],
])('%s is refused', (args, message) => {
  const { status, stderr } = project().check(`clean.xml ${args}`, { env: { PATH: '/nowhere' } });
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(message) });
});
