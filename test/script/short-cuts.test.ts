import { type Drawing, runScript } from './run-script';

const TEXTS: Drawing = {
  '4/0': [
    ['a1', 0, 0],
    ['a2', 1, 0],
    ['b', 2, 0],
    ['c', 3, 0],
  ],
};

test.each([
  ['t.texts("a*").output("a"); t.texts("b").output("b")', { a: 2, b: 1 }],
  ['t.texts("a*").output("a"); t.texts_not("a*").output("rest")', { a: 2, rest: 2 }],
  ['t.texts("b").output("b"); t.output("all")', { b: 1, all: 4 }],
  ['t.texts("b").output("b"); t.not_interacting(input(1)).output("all")', { b: 1, all: 4 }],
  ['t.texts("x").is_empty? && t.texts("c").output("c")', { c: 1 }],
])('no text is left out that matters in %s', async (code, expected) => {
  const { markers } = await runScript(`t = labels(4); ${code}`, TEXTS);
  expect(Object.fromEntries(Object.entries(markers).map(([name, { length }]) => [name, length]))).toEqual(expected);
});

test("a node's text is what JSON would make of it", async () => {
  const { stdout } = await runScript(`
    fields = { a: [1, -2.5, 1e-7, 1e22, [], {}], b: { c: nil, 'd"' => "µ\\n" }, e: :f, g: false, h: Sweepdrc.node(:polygons, :none) }
    puts Sweepdrc::NodeText.of(:op, [3, 4], { **fields, gone: nil }), JSON.generate({ op: :op, inputs: [3, 4], **fields })`);
  const [ours, theirs] = stdout.split('\n');
  expect(ours).toBe(theirs);
});

test('a long log arrives whole and in order', async () => {
  const { stdout } = await runScript('3000.times { puts _1 }');
  expect(stdout).toBe(Array.from({ length: 3000 }, (_, i) => `${i}\n`).join(''));
});
