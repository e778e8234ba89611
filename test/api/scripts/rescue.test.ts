// What a script swallows may have been a rule.
import { layout, wire } from '../../cli/run';
import { HEAD, scripted, SPACE, WIDTH } from './support';

const CLEAN = { 'chip.xml': layout(wire(0)) };
const run = (code: string, files = {}) => scripted(`${HEAD}${SPACE}${code}\n`, { ...CLEAN, ...files }).run();

test.each([
  ['a bad argument', 'm1.width("wide").output("w") rescue nil', 3],
  ['a layer of the wrong kind', 'begin\nm1.edges.holes\nrescue\nend', 4],
])('an error of the DRC language is refused: %s', async (_, code, line) => {
  await expect(run(code)).rejects.toThrow(new RegExp(`main.drc:${line}: the script rescued an error of the DRC`));
});

test.each([
  ['a rule after it', `begin\nlimit = Integer("x")\n${WIDTH}rescue => e\nputs e\nend`, 4],
  ['a method with rules', `def rules(m1)\nraise "no"\n${WIDTH}end\nbegin\nrules(m1)\nrescue\nend`, 4],
  ['a block with rules', `def safely\nyield\nrescue StandardError\nend\nsafely do\n{}.fetch(1)\n${WIDTH}end`, 8],
  ['a file of rules', 'begin\nload "#{__dir__}/more.rb"\nrescue LoadError\nend', 4],
  ['a layer that is left as it was', 'bad = m1\nbegin\nFloat("x")\nbad += m1\nrescue\nend', 5],
  ['an else branch', `begin\nFloat("x")\nrescue\nelse\n${WIDTH}end`, 4],
  ['a clause that leaves', `begin\nFloat("x")\nrescue\nexit\nend\n${WIDTH}`, 4],
  ['a loop that goes on', `[1].each do\nbegin\nFloat("x")\nrescue\nnext\nend\n${WIDTH}end`, 5],
  ['a jump out of ensure', `def rules(m1)\nFloat("x")\n${WIDTH}ensure\nreturn\nend\nrules(m1)`, 4],
  ['a lambda', `rule = ->(_) do\nraise "no"\n${WIDTH}end\nrule[1] rescue nil`, 4],
  [
    'a block by its name',
    `class Deck\ndef run = raise("no").output("x")\nend\n[Deck.allocate].each(&:run) rescue nil`,
    4,
  ],
  ['a required file', 'begin\nrequire "#{__dir__}/more"\nrescue LoadError\nend', 4],
  ['a thread', `Thread.new do\nraise "no"\n${WIDTH}rescue\nend.join`, 4],
])('an error that may have skipped rules is refused: %s', async (_, code, line) => {
  await expect(run(code)).rejects.toThrow(new RegExp(`main.drc:${line}: the script rescued an error in code that may`));
});

test('the place is that in an included file', async () => {
  const files = { 'rules/more.drc': `\nbegin\nraise "no"\n${WIDTH}rescue\nend\n` };
  await expect(run('# %include more.drc', files)).rejects.toThrow(/more.drc:3: the script rescued.*"no"/);
});

test.each([
  'count = Integer("many") rescue 4',
  'begin; require "no_such_gem"; rescue LoadError; end',
  'def number(text) = Float(text); limit = begin number("x"); rescue ArgumentError; 0.14 end',
  'require "json"; limits = JSON.parse(File.read("#{__dir__}/none.json")) rescue {}',
])('an error among plain data is a note with its place: %s', async (code) => {
  const { status, reports } = await run(`${code}\n${WIDTH}`);
  expect([status, reports[0].notes]).toEqual(['passed', [expect.stringMatching(/main.drc:3: the script rescued an/)]]);
});

test("Ruby's own use of errors says nothing", async () => {
  const code = 'require "fileutils"; FileUtils.rm_f("#{__dir__}/none"); Integer(nil, exception: false)';
  const { reports } = await run(`${code}; all = [1].each; loop { all.next }`);
  expect(reports[0].notes).toEqual([]);
});
