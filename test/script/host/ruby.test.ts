import { availableParallelism } from 'node:os';
import { run } from './run';

test('it is real Ruby, with its standard library and the facts of this machine', async () => {
  const { printed, error } = await run(`
    %w[etc rbconfig yaml csv ostruct thread].each { |name| require name }
    puts 7 / 2, 2**70, YAML.load('a: [1]')['a'][0], CSV.parse('x,y')[0][1], OpenStruct.new(b: 2).b
    puts Etc.nprocessors, \`nproc\`, Process.pid, $$, Dir.pwd, ENV['PATH'], File.directory?('/usr/bin')
    puts \`pmap #{Process.pid} | tail -1\`[10, 40].strip.to_i > 10_000, \`ps -o rss= -p #{$$}\`.to_i > 10_000`);
  const cores = availableParallelism();
  const facts = [cores, cores, process.pid, process.pid, process.cwd(), process.env.PATH, true, true, true];
  expect([printed, error]).toEqual([`${[3, 2n ** 70n, 1, 'y', 2, ...facts].join('\n')}\n`, undefined]);
});

test('blocks nest deeply, with exceptions, fibers and garbage collection at the bottom', async () => {
  const { printed, error } = await run(`
    def nest(depth, &block) = depth.zero? ? block.call : [depth.to_s].each_with_index { nest(depth - 1, &block) }
    fiber = Fiber.new { nest(50) { Fiber.yield(1); Fiber.yield(2) } }
    found = catch(:out) do
      nest(150) { first = fiber.resume; GC.start; throw :out, [first, (Integer('x') rescue 'rescued'), fiber.resume] }
    end
    puts found.join(' ')
    def endless = endless
    endless`);
  expect([printed, error]).toEqual(['1 rescued 2\n', 'ScriptError own/main.drc:8: stack level too deep']);
});

test('threads that need not wait run, and so do handlers at exit', async () => {
  const { printed, result } = await run(`
    at_exit { puts 'last' }
    puts [1, 2].map { |n| Thread.new(n) { |own| own * 2 } }.sum(&:value)
    exit 3`);
  expect([printed, result?.status]).toEqual(['6\nlast\n', 3]);
});

test.each([
  ['system("touch", "x")', 'tried to run "touch x"'],
  ['`ls`', 'tried to run "ls"'],
  ['IO.popen(["ls"])', 'tried to run "ls"'],
  ['IO.read("|ls")', 'tried to run "ls"'],
  ['open("|ls")', 'tried to run "ls"'],
  ['require "open3"; Open3.capture2("ls")', 'cannot start a process'],
  ['fork { }', 'workers, set that to 1'],
  ['require "socket"', "requires 'socket'"],
  ['Thread.new { Queue.new.pop }', "waits in 'Queue#pop'"],
])('%s ends the run, whatever the script rescues', async (code, words) => {
  const { printed, error } = await run(`begin\n${code}\nrescue Exception\nputs 1\nensure\nputs 2\nend`);
  expect(printed).toBe('');
  expect(error).toMatch(/^UnsupportedError own\/main.drc:2: /);
  expect(error).toContain(words);
});

test('a library that we lack is something that KLayout may have', async () => {
  expect((await run('\nrequire "nokogiri"')).error).toMatch(/^UnsupportedError own\/main.drc:2: .*nokogiri/);
});

test.each([
  ['RBA.const_set(:Plain, Class.new).new.other', 'UnsupportedError'],
  ['RBA::Box.new(0, 0, 1, 2).area(3)', 'UnsupportedError'],
  ['nil.other', 'ScriptError'],
  ['def own = 1; own(3)', 'ScriptError'],
])('%s is an error of the kind %s', async (code, kind) => {
  expect((await run(code)).error).toMatch(new RegExp(`^${kind} own/main.drc:1: `));
});

test('a signal ends an endless loop', async () => {
  const stop = new AbortController();
  const onOutput = () => void setTimeout(() => stop.abort(new Error('stopped')), 20);
  const { error } = await run('puts 1; nil while true', () => ({ signal: stop.signal, onOutput }));
  expect(error).toBe('Error stopped');
});
