import { chmodSync } from 'node:fs';
import { bench } from './bench';

const handedOver = (...args: string[]) => ({
  status: 7,
  stdout: `${['real', ...args, '*.log', '*.lyrdb'].join('\n')}\n`,
});

test('the command writes an executable, again if asked, and never over another program', () => {
  const { sweepdrc, shell, read } = bench();
  expect([sweepdrc('stand-in new/bin').status, sweepdrc('stand-in new/bin').status]).toEqual([0, 0]);
  expect(shell('new/bin/klayout -v').stdout).toMatch(/^KLayout 0\.30/);
  expect(sweepdrc('stand-in real')).toMatchObject({ status: 2, stderr: expect.stringContaining('another program') });
  expect(read('real/klayout')).toContain('exit 7');
  expect(sweepdrc('stand-in rules.drc/bin')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('cannot write'),
  });
});

test('a job for KLayout keeps its arguments, its input and its exit status', () => {
  const { shell } = bench({}, `#!/bin/sh\nread line\nprintf '%s|' "$line" "$@"\nexit 9\n`);
  const result = shell(`echo typed | klayout -b -rd 'a=two words $x' -rd '' -r macro.py`);
  expect(result).toMatchObject({ status: 9, stdout: 'typed|-b|-rd|a=two words $x|-rd||-r|macro.py|' });
  expect(result.stderr).toMatch(/^sweepdrc: macro.py: this is no DRC script.* goes to .*real\/klayout\.\n$/);
});

test('a script that needs what we lack is handed over before any file is written', () => {
  const code =
    "source('clean.xml'); report('R', 'a.lyrdb'); File.write('a.log', '')\ninput(1, 0).no_such_method rescue 0";
  const result = bench({ 'a.drc': code }).shell('klayout -b -r a.drc');
  expect(result).toMatchObject(handedOver('-b', '-r', 'a.drc'));
  expect(result.stderr).toMatch(/a.drc:2: .*no_such_method.* goes to/);
});

test("a script's own error is not handed over", () => {
  const { shell, has } = bench({ 'a.drc': "File.write('a.log', ''); raise 'wrong'" });
  expect(shell('klayout -b -r a.drc')).toMatchObject({ status: 1, stdout: '' });
  expect(has('a.log')).toBe(true);
});

test('it finds neither itself nor another stand-in, nor goes round through a wrapper', () => {
  const { shell, sweepdrc, path } = bench({ 'wrapper/klayout': '#!/bin/sh\nexec "$KLAYOUT_CMD" "$@"\n' });
  chmodSync(path('wrapper/klayout'), 0o755);
  sweepdrc('stand-in second');
  expect(shell('klayout -e', ['second', 'wrapper', 'real'])).toMatchObject(handedOver('-e'));
  expect(shell('klayout -e', ['second', 'wrapper'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('The job needs KLayout itself, and there is none on PATH.'),
  });
});

test('a signal to the stand-in reaches KLayout', async () => {
  const waiting = `#!/bin/sh\ntrap 'echo ended; exit' TERM\necho ready\nfor _ in 1 2 3 4 5 6 7 8 9; do /bin/sleep 0.3; done\n`;
  const child = bench({}, waiting).launch('-e');
  let printed = '';
  child.stdout.on('data', (text) => (printed += text)).once('data', () => child.kill('SIGTERM'));
  await new Promise((resolve) => child.on('close', resolve));
  expect(printed).toBe('ready\nended\n');
});

test('many at once keep their files apart', () => {
  const { shell, read } = bench();
  const job = (name: string) =>
    `klayout -b -r rules.drc -rd input=${name.split('-')[0]}.xml -rd report=${name} -rd thr=1 &`;
  const names = ['clean-1', 'faulty-1', 'clean-2', 'faulty-2'];
  shell(`${names.map(job).join('\n')}\nwait`);
  expect(names.map((name) => read(name).split('<item>').length - 1)).toEqual([0, 1, 0, 1]);
});
