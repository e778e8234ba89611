import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import type { Access } from '../../../src/script/host';
import { run } from './run';

const WRITER = `
  require 'fileutils'
  require 'logger'
  FileUtils.mkdir_p("#{$root}/own/logs")
  log = Logger.new("#{$root}/own/logs/run.log", formatter: proc { |*, text| "#{text}\\n" })
  log.info('one')
  File.write("#{$root}/own/draft", 'new')
  File.rename("#{$root}/own/draft", "#{$root}/own/kept")
  File.open("#{$root}/own/kept", 'a') { |file| file << 'er' }
  File.delete("#{$root}/own/old")
  FileUtils.touch("#{$root}/own/done")
  log.info('two')
  puts Dir.glob('**/*', base: "#{$root}/own").join(' '), File.read("#{$root}/own/kept")
  puts File.readlines("#{$root}/own/logs/run.log").last(2)`;

async function runWriter(write: Access['write'], ending = '') {
  const files = { 'main.drc': WRITER + ending, 'own/old': '', 'own/kept': 'earlier' };
  const { root, printed } = await run(files, () => ({ access: { read: 'anywhere', write } }));
  expect(printed).toBe('done kept logs logs/run.log\nnewer\none\ntwo\n');
  const read = (name: string) => readFileSync(join(root, 'own', name), 'utf8');
  return { names: readdirSync(join(root, 'own')).sort(), read };
}

test.each([
  ['disk', ''],
  ['later', ''],
  ['later', '; raise "an error of the script"'],
] as const)("with '%s'%s, the script's files are written", async (write, ending) => {
  const { names, read } = await runWriter(write, ending);
  expect([names, read('kept')]).toEqual([['done', 'kept', 'logs'], 'newer']);
  expect(read('logs/run.log')).toMatch(/^# Logfile.*\none\ntwo\n$/);
});

test.each([
  ['memory', ''],
  ['later', '; fork'],
] as const)("with '%s'%s, the script sees its files, and none is touched", async (write, ending) => {
  const { names, read } = await runWriter(write, ending);
  expect([names, read('kept')]).toEqual([['kept', 'old'], 'earlier']);
});

function runFenced(code: string) {
  return run({ 'own/main.drc': code, 'own/data': 'mine', 'own-not/data': 'other' }, (root) => {
    symlinkSync('../own-not', join(root, 'own/link'));
    return { access: { read: [join(root, 'own')], write: 'memory' } };
  });
}

test('a fenced script reads its own folder, and is told truly what exists elsewhere', async () => {
  const { printed, error } = await runFenced('puts File.read("#{__dir__}/data"), File.exist?("#{$root}/own-not/data")');
  expect([printed, error]).toEqual(['mine\ntrue\n', undefined]);
});

test('the result names the data that the script has read, looked for or listed', async () => {
  const { result, root } = await runFenced(
    'File.read("#{__dir__}/data"); File.exist?("#{__dir__}/no"); Dir.children(__dir__)',
  );
  expect(result?.dataFiles).toEqual(['own/data', 'own/no', 'own'].map((name) => join(root, name)));
});

test.each([
  ['File.read("#{$root}/own-not/data")', 'own/main.drc:1'],
  ['File.read("#{__dir__}/link/data")', 'own/main.drc:1'],
  ['File.open("#{$root}/own-not/data", "r+")', 'own/main.drc:1'],
  ['# %include ../own-not/data', 'own/main.drc:1'],
  ['File.read("#{$root}/own-not/data") rescue nil', 'own/main.drc'],
  ['Dir["#{$root}/own-not/*"]', 'own/main.drc'],
])('%s ends the run of a fenced script', async (code, place) => {
  const { error } = await runFenced(code);
  expect(error).toMatch(new RegExp(`^CheckError ${place}: the script tried to read own`));
});
