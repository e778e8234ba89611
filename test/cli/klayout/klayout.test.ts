import { readKlayoutArguments } from '../../../src/api/klayout/arguments';
import { bench } from './bench';

test('the arguments are those of KLayout', () => {
  const args = '-zz -nc -d 10 -rd a=b=c -rd flag -rd a2=1 -rd a2=-v chip.gds -r x.DRC -k log'.split(' ');
  expect(readKlayoutArguments(args)).toEqual({
    kind: 'drc',
    script: 'x.DRC',
    variables: { a: 'b=c', flag: '', a2: '-v' },
    layouts: ['chip.gds'],
    logFile: 'log',
  });
});

test.each([
  ['-b', 'no DRC script to run'],
  ['-b -r', '-r needs a value'],
  ['-b -r a.py', 'a.py: this is no DRC script'],
  ['-b -r a.drc -r b.drc', 'more than one -r'],
  ['-b -rm before.rb -r a.drc', 'the option -rm is not supported'],
  ['-n sky130 a.gds -r a.drc', 'with a technology'],
])('%s is refused', (args, message) => expect(() => readKlayoutArguments(args.split(' '))).toThrow(message));

test('a run with markers exits with 0, and -k copies its output', () => {
  const { sweepdrc, read } = bench({ 'a.drc': "report('R', 'a.lyrdb'); input(1, 0).output('all'); puts $word" });
  expect(sweepdrc('klayout -b -k a.log -r a.drc -rd word=µ faulty.xml')).toMatchObject({
    status: 0,
    stdout: 'µ\n',
    stderr: '',
  });
  expect([read('a.lyrdb').match(/<item>/g)?.length, read('a.log')]).toEqual([2, 'µ\n']);
});

test.each([
  ['exit 4', 4, /^$/],
  ['abort "stop"', 1, /^stop\n$/],
  ['\nraise "wrong"', 1, /^ERROR: \S*a.drc:2: wrong\n$/],
  ['fork', 1, /^ERROR: \S*a.drc:1: a script cannot start a process.*\n$/],
])('%j exits with %d, and nothing is handed over', (code, status, stderr) => {
  const { sweepdrc, path } = bench({ 'a.drc': code });
  const result = sweepdrc('klayout -b -r a.drc', { env: { PATH: path('real') } });
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(stderr) });
});

test('Ctrl-C ends an endless loop', async () => {
  const child = bench({ 'a.drc': 'puts 1; loop { }' }).start('klayout -b -r a.drc');
  child.stdout.once('data', () => child.kill('SIGINT'));
  expect(await new Promise((resolve) => child.on('close', resolve))).toBe(1);
});

test('a JSON deck does not load Ruby', () => {
  const spy = `const fs = require('fs'), { readFileSync } = fs;
    fs.readFileSync = (path, ...rest) => (/dist.ruby/.test(path) && console.error('Ruby'), readFileSync(path, ...rest));`;
  const { sweepdrc, path } = bench({ 'spy.cjs': spy, 'a.drc': '' });
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(path('spy.cjs'))}` };
  expect(sweepdrc('klayout -b -r a.drc', { env }).stderr).toBe('Ruby\n');
  expect(sweepdrc('check clean.xml --rules deck.json', { env })).toMatchObject({ status: 0, stderr: '' });
});
