import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { asRanges } from '../../../src/engine/cluster/slurm';
import { mayPass, remedyFor } from '../../../src/engine/cluster/slurm-words';
import { cell, DECK, ENV, layout, MAIN, project } from '../../cli/run';
import { folderWith } from '../../support/folder';
import { until } from '../../support/until';
import { describeWithSlurm } from './private-slurm';

test('indices are given to sbatch as ranges', () => {
  expect([[0], [0, 1, 2], [1, 3, 4, 7]].map(asRanges)).toEqual(['0', '0-2', '1,3-4,7']);
});

test('only reasons that time does not mend end the wait', () => {
  const hopeless =
    'PartitionTimeLimit QOSMaxWallDurationPerJobLimit AssocMaxCpuPerJobLimit QOSMaxMemoryPerNode QOSMinGRES InvalidQOS BadConstraints DependencyNeverSatisfied';
  const passing =
    'None Priority Resources BeginTime Dependency QOSMaxJobsPerUserLimit AssocMaxJobsLimit AssocGrpCpuLimit MaxCpuPerAccount JobHeldUser PartitionDown';
  expect(`${hopeless} ${passing}`.split(' ').filter(remedyFor).join(' ')).toBe(hopeless);
});

test('a lost answer may pass, and a refusal does not', () => {
  const said = [
    'Zero Bytes were transmitted or received',
    'Protocol authentication error',
    'Invalid qos specification',
  ];
  expect(said.map(mayPass)).toEqual([true, true, false]);
});

const rect = (layer: string, x: number, y: number, width: number, height: number) =>
  `<rect layer="${layer}" x1="${x}" y1="${y}" x2="${x + width}" y2="${y + height}"/>`;

const FILES = {
  // A fault in every strip, and a wire through all that has a via at one end only.
  'chip.xml': layout(
    ...Array.from({ length: 12 }, (_, i) => rect('1/0', 3 + i, 10 * i, 0.125, 4)),
    ...[rect('1/0', 0, 0, 1, 120), rect('2/0', 0, 0, 1, 1)],
  ),
  'asking.drc': 'm1 = input(1, 0)\nreport("Rules")\nm1.width(0.14).output("w") unless m1.sized(0.1).is_empty?',
  'far.json': { ...DECK, rules: [{ id: 'afloat', check: 'forbidden', layer: { notInteracting: ['met1', 'via'] } }] },
};

/** Too many shapes to be worked on whole, so the long wires are stored, in rounds of their own. */
const CROWDED = layout(
  cell('DOT', rect('1/0', 0, 0, 0.2, 0.2), rect('2/0', 0, 0, 0.2, 0.2)),
  cell(
    'TOP',
    '<instance cell="DOT" x="20" columns="50" rows="240" dx="0.5" dy="0.5"/>',
    ...Array.from({ length: 13 }, (_, i) => rect('1/0', 1.5 * i, 0, 1, 120)),
    rect('2/0', 0, 0, 1, 1),
  ),
);

const slurmEnv: Record<string, string> = {};
const slurm = (command: string, ...args: string[]) =>
  execFileSync(command, args, { env: { ...ENV, ...slurmEnv }, encoding: 'utf8' }).trim();
const queue = () => slurm('squeue', '--noheader', '--array', '--format=%i');
const submissionsIn = (stderr: string) => [...stderr.matchAll(/submitted round=(\d+) .* elements=(\d+)/g)];

function site(mishap: Record<string, string> = {}, { deck = 'deck.json', workDir = 'work', files = {} } = {}) {
  const folder = project({ ...FILES, ...files });
  const { cwd, read } = folder;
  const preload = { NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, 'mishap.cjs'))}`, MISHAP_FOLDER: cwd };
  const env = { ...ENV, ...slurmEnv, ...(mishap.MISHAP && preload), ...mishap };
  const common = ['check', 'chip.xml', '--rules', deck, '--strips', '6', '--json', 'drc.json'];
  const violations = () => JSON.parse(read('drc.json')).violations;
  folder.sweepdrc(common);
  const local = violations();

  function start(flags = '') {
    const args = [...common, '--cluster', 'slurm', '--work-dir', workDir, ...flags.split(' ').filter(Boolean)];
    const child = spawn(process.execPath, [MAIN, ...args], { cwd, env, stdio: ['ignore', 'ignore', 'pipe'] });
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    const ended = once(child, 'close').then(([status]) => ({ status, stderr }));
    return { child, ended, says: (text: string) => until(() => stderr.includes(text), () => stderr) }; // prettier-ignore
  }

  return {
    ...folder,
    start,
    /** Gives standard error. */
    async matchesLocal({ ended }: ReturnType<typeof start>) {
      const { status, stderr } = await ended;
      expect({ status, stderr }).toMatchObject({ status: 1 });
      expect(violations()).toEqual(local);
      expect(local).toHaveLength(12);
      return stderr;
    },
    async struck() {
      await until(() => existsSync(join(cwd, 'struck')));
      return JSON.parse(read('struck'));
    },
  };
}

describeWithSlurm(slurmEnv, () => {
  test('rounds of arrays within MaxArraySize give the local result, in a folder with any name', async () => {
    const workDir = `a "b" 'c' $(touch x) %j \\ ;`;
    // squeue would see none of the jobs, and sbatch would block.
    const { cwd, start, matchesLocal } = site(
      { SQUEUE_PARTITION: 'other', SBATCH_WAIT: '1' },
      { deck: 'far.json', workDir, files: { 'chip.xml': CROWDED } },
    );
    const submissions = submissionsIn(await matchesLocal(start('--tiles-per-job 1 --max-jobs 5')));
    const elementsOf = (round: string) => submissions.filter((each) => each[1] === round).map((each) => each[2]);
    expect(elementsOf('1')).toEqual(['4', '1']);
    expect(elementsOf('2')).not.toEqual([]);
    expect(readdirSync(join(cwd, workDir, 'inputs')).filter((name) => /setup|tasks/.test(name))).toEqual([]);

    expect(submissionsIn(await matchesLocal(start()))).toEqual([]);
  });

  test("a script's questions and rules go to the nodes", async () => {
    // A layer of few shapes would be worked out in one piece, here.
    const fill = `<cell name="FILL">${rect('1/0', 0, 0, 0.25, 0.25)}</cell>
      <instance cell="FILL" x="20" columns="150" rows="200" dx="0.5" dy="0.5"/></layout>`;
    const files = { 'chip.xml': FILES['chip.xml'].replace('</layout>', fill) };
    const { start, matchesLocal } = site({}, { deck: 'asking.drc', files });
    expect(submissionsIn(await matchesLocal(start()))).not.toEqual([]);
  });

  test('flags reach sbatch, and a task that is killed midway is tried again', async () => {
    const { start, matchesLocal, struck, cwd, read } = site({ MISHAP: 'killed' });
    const flags = '--partition other --account chips --time 7 --mem 900M --cpus-per-task 2 --sbatch-arg=--comment=hi';
    const stderr = await matchesLocal(start(flags));
    const { element } = await struck();
    expect(stderr).toContain(`Slurm job ${element} ended as FAILED, and is tried again`);
    const asked = slurm('squeue', '--noheader', '--states=all', `--jobs=${element}`, '--format=%P %a %l %m %c %k');
    expect(asked).toBe('other chips 7:00 900M 2 hi');
    const second = readdirSync(join(cwd, 'work', 'logs')).find((name) => /^\d/.test(name) && name !== `${element}.log`);
    expect(read(`work/logs/${second}`)).toMatch(/^5 of 6 tasks/);
  });

  test('a task that Slurm takes away is tried again', async () => {
    const { start, matchesLocal, struck } = site({ MISHAP: 'stalls' });
    const run = start();
    slurm('scancel', (await struck()).element);
    expect(await matchesLocal(run)).toContain('ended as CANCELLED, and is tried again');
  });

  test('a task that keeps failing ends the run with its name and its log', async () => {
    const { start, struck, cwd } = site({ MISHAP: 'fails', MISHAP_ALWAYS: '1' });
    const { status, stderr } = await start('--retries 1').ended;
    const { element } = await struck();
    expect(stderr).toContain(
      `Slurm job ${element} (round 1, 4 tiles left) ended as FAILED, on try 2 of 2. ` +
        `Its log ${cwd}/work/logs/${element}.log ends with "the disk is on fire"`,
    );
    expect([status, existsSync(join(cwd, 'drc.json'))]).toEqual([2, false]);
  });

  test('a result that comes late is waited for', async () => {
    const { start, matchesLocal, struck } = site({ MISHAP: 'partial' });
    const run = start('--retries 0');
    await run.says('waiting for files');
    const { draft, file } = await struck();
    renameSync(draft, file);
    expect(submissionsIn(await matchesLocal(run))).toHaveLength(1);
  });

  test('a result that stays partial is no result, and the same command makes up for it', async () => {
    const { start, matchesLocal } = site({ MISHAP: 'partial' });
    const flags = '--retries 0 --file-wait 0';
    const { status, stderr } = await start(flags).ended;
    expect([status, stderr]).toEqual([2, expect.stringContaining('1 tile left) ended, but its results did not show')]);
    expect(await matchesLocal(start(flags))).toContain('done=5 total=6');
  });

  test('Ctrl-C cancels the jobs', async () => {
    const { start, struck } = site({ MISHAP: 'stalls' });
    const { child, ended } = start();
    const { element } = await struck();
    child.kill('SIGINT');
    expect(await ended).toEqual({ status: 2, stderr: expect.stringContaining('interrupted by Ctrl-C') });
    await until(() => queue() === '');
    expect(slurm('squeue', '--noheader', '--states=all', `--jobs=${element}`, '--format=%T')).toBe('CANCELLED');
  });

  test('a command that was killed finds its results and its jobs again', async () => {
    const { start, matchesLocal, struck, write } = site({ MISHAP: 'stalls' });
    const first = start();
    await struck();
    first.child.kill('SIGKILL');
    await first.ended;
    const second = start();
    await second.says('1 running, 0 waiting done=1 total=6');
    write({ go: '' });
    expect(submissionsIn(await matchesLocal(second))).toEqual([]);
  });

  test('a job that arrived although sbatch timed out is not submitted twice', async () => {
    const sbatch = `#!/bin/sh\n${slurm('sh', '-c', 'command -v sbatch')} "$@" >/dev/null\necho 'Socket timed out' >&2\nexit 1`;
    const bin = folderWith({ sbatch });
    chmodSync(join(bin, 'sbatch'), 0o755);
    const { start, matchesLocal, write } = site({ MISHAP: 'stalls', PATH: `${bin}:${process.env.PATH}` });
    const run = start();
    await run.says('1 running, 0 waiting');
    write({ go: '' });
    expect((await matchesLocal(run)).match(/sbatch failed: Socket timed out/g)).toHaveLength(1);
  });

  test('with a cache, only the tiles that it lacks go to the cluster', async () => {
    const { start, matchesLocal, check, write } = site();
    write({ 'old.xml': FILES['chip.xml'].replace('x2="8.125"', 'x2="8.5"') });
    check('old.xml --strips 6 --cache kept');
    expect(await matchesLocal(start('--cache kept'))).toMatch(/submitting done=0 total=2\n[^]*hits=8 misses=4/);
  });

  test('a job that can never start ends the run, although each command fails once', async () => {
    const commands = ['scontrol', 'squeue', 'sbatch', 'scancel'];
    const failingOnce = (command: string) =>
      `#!/bin/sh\n[ -e "$0.failed" ] && exec ${slurm('sh', '-c', `command -v ${command}`)} "$@"\n` +
      `touch "$0.failed"; echo 'Zero Bytes were transmitted or received' >&2; exit 1`;
    const bin = folderWith(Object.fromEntries(commands.map((command) => [command, failingOnce(command)])));
    for (const command of commands) chmodSync(join(bin, command), 0o755);
    slurm('scontrol', 'update', 'PartitionName=other', 'MaxTime=10');
    const { start } = site({ PATH: `${bin}:${process.env.PATH}` });
    const { status, stderr } = await start('--partition other --time 60').ended;
    expect([status, stderr]).toEqual([2, expect.stringContaining('for the reason PartitionTimeLimit. Lower --time')]);
    await until(() => queue() === '');
  });

  test('an array that is cancelled while it waits is said to be so', async () => {
    const run = site().start('--retries 0 --tiles-per-job 2 --sbatch-arg=--begin=now+100');
    await run.says('job array submitted');
    slurm('scancel', ...queue().split('_', 1));
    expect(await run.ended).toEqual({ status: 2, stderr: expect.stringContaining('ended as CANCELLED') });
  });

  test("sbatch's refusal is passed on", async () => {
    const { status, stderr } = await site().start('--partition nowhere').ended;
    expect([status, stderr]).toEqual([2, expect.stringContaining('sbatch failed: invalid partition')]);
  });
});
