import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { DECK, instance, layout, project, wire } from './run';

const { sweepdrc, start, read } = project({ 'missing.xml': layout(wire(0), instance('GONE', 0)) });
const jsonLines = (text: string) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

test('takes negative coordinates, and writes JSON and a page together', () => {
  const { status, stdout } = sweepdrc(
    'query faulty.xml --rules deck.json --window -1,-1,2,2 --json a.json --html a.html',
  );
  expect([status, stdout]).toEqual([0, 'shapes in (-1, -1) to (2, 2): 1 shape\n']);
  expect(JSON.parse(read('a.json')).shapes).toMatchObject([{ layer: '1/0', layerName: 'met1', bbox: [0, 0, 1, 5] }]);
  expect(read('a.html')).toContain('shapes in (-1, -1) to (2, 2)');
});

test('says what limits an answer', () => {
  expect(sweepdrc('query clean.xml --layer 7/0 --point 0,0').stdout).toMatch(/7\/0 has no shapes.*has 1\/0/);
  expect(sweepdrc('query missing.xml --count --allow-missing-cells --json -').stderr).toMatch(/Not searched.*GONE/);
});

test.each([
  ['clean.xml --layer met1 --point 0,0', 'add --rules'],
  ['clean.xml --rules deck.json --layer met --point 0,0', 'Did you mean "met1"?'],
  ['clean.xml --rules deck.json --net 0,0', `The deck ${DECK.name} does not say which layers connect`],
  ['clean.xml --point 0,0 --json clean.xml', 'would overwrite the input'],
  ['clean.xml --point 9e9,0', 'beyond'],
  ['clean.xml --stdin --point 0,0', 'belongs on a line'],
  ['missing.xml --count', 'GONE'],
  ['- --stdin', 'cannot hold both'],
])('refuses %s', (args, message) => {
  expect(sweepdrc(`query ${args}`)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('answers the other lines around a bad one, and ends with 2', () => {
  const input = 'point 0,0\n\npoint 1\nlayer 2/0 point 0,0\n';
  const { status, stderr } = sweepdrc('query faulty.xml --layer 1/0 --stdin --json many.json', { input });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^line 3: --point takes X,Y.*\n.*1 of 3 questions/)]);
  expect(jsonLines(read('many.json'))).toMatchObject([{ count: 1 }, { line: 3 }, { count: 0 }]);
});

test('answers a line before the next one comes', async () => {
  const child = start('query faulty.xml --stdin --json -');
  const answers = createInterface({ input: child.stdout });
  for (const [x, distance] of [
    [2, 1],
    [9, 3.9],
  ]) {
    child.stdin.write(`nearest ${x},1\n`);
    expect(JSON.parse((await once(answers, 'line'))[0]).shapes).toMatchObject([{ distance }]);
  }
  child.stdin.end();
  expect(await once(child, 'exit')).toEqual([0, null]);
});
