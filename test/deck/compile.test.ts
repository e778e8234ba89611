import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKS } from '../../src/deck/checks';
import { bundledDeckNames, loadDeck } from '../../src/deck/load';
import { OPERATIONS } from '../../src/deck/operations';
import { drawnLayersOf, inputsOfRule, textLayersOf } from '../../src/plan/plan';
import { expressionOf, LAYERS, planOf, withRule } from './support';

const read = (path: string) => readFileSync(join(__dirname, '../..', path), 'utf8');

test.each([
  [' 068 / 20', '68/20'],
  [{ not: ['met1', 'met2', 'via'] }, 'not(not(68/20, 69/20), 68/44)'],
  [{ size: 'met1', by: '-140nm' }, 'size(68/20, -0.14)'],
  [{ size: 'met1', by: 0 }, '68/20'],
  [{ wide: 'met1', over: 3 }, 'size(size(68/20, -1.5), 1.5)'],
  [{ select: 'via', unless: { area: { below: '20000nm2' } } }, 'select(68/44, {area:{below:0.02}}, true)'],
  [{ interacting: ['met1', 'via'], count: 2 }, 'interactingCount(68/20, 68/44, {min:2,max:2})'],
  [{ notInCells: 'met1', named: 'sram*' }, 'drawnInCells(68/20, [sram*], true)'],
  [{ and: [{ edges: 'met1' }, 'via'] }, 'edgeParts(edges(68/20), 68/44, inside, true)'],
  [{ not: [{ edges: 'met1' }, 'via'] }, 'edgeParts(edges(68/20), 68/44, outside, false)'],
])('the layer %j is %s', (layer, expression) => {
  const plan = planOf(withRule({ check: 'forbidden', layer }));
  expect(expressionOf(plan, plan.rules[0].layer)).toBe(expression);
});

test('an expression is compiled once, however it is named or ordered', () => {
  const layers = [
    { and: ['met1', 'via'] },
    { and: ['68/44', 'met1'] },
    { not: ['met1', 'via'] },
    { not: ['via', 'met1'] },
  ];
  const plan = planOf({ layers: LAYERS, rules: layers.map((layer, i) => ({ id: `${i}`, check: 'forbidden', layer })) });
  expect(plan.rules.map(({ layer }) => layer)).toEqual([3, 3, 4, 5]);
});

test.each([0.14, '0.14', '140nm', '140 NM', '0.14um', '0.14 µm', '0.14μm', '0.00014mm'])('%j is 0.14 µm', (min) => {
  expect(planOf(withRule({ check: 'width', layer: 'met1', min })).rules[0]).toMatchObject({ min: 0.14 });
});

test.each([
  [{ check: 'width', min: 0.14 }, 'met1 must be at least 0.14 µm wide.'],
  [
    { check: 'space', min: 0.28, widerThan: 3 },
    'Spaces in met1 must be at least 0.28 µm where one side is wider than 3 µm.',
  ],
  [{ check: 'enclosure', other: 'met2', min: 0 }, 'met1 must lie inside met2.'],
  [{ check: 'overlap', other: { or: ['via', 'met2'] } }, 'met1 must not overlap (via or met2).'],
  [{ check: 'edgeLength', min: 1, max: 1 }, 'Each edge of met1 must be exactly 1 µm long.'],
  [{ check: 'density', min: 25, window: 800 }, 'met1 must cover at least 25 % of each 800 µm window of the die.'],
])('%j is put in words', (rule, requirement) => {
  expect(planOf(withRule({ layer: 'met1', ...rule })).rules[0].requirement).toBe(requirement);
});

test('density waits for --chip unless the rule says otherwise', () => {
  const needsOf = (more: object) =>
    planOf(withRule({ check: 'density', layer: 'met1', min: 25, ...more })).rules[0].needs;
  expect([needsOf({}), needsOf({ needs: 'nothing' })]).toEqual(['chip', undefined]);
});

test('an antenna rule adds the layers below it, each on the nets of its time', () => {
  const nets = {
    wiring: {
      connect: [['1/0', 'met1', 'via', 'met2']],
      labels: { met1: '68/5' },
      thickness: { met1: 0.3, met2: 0.4 },
    },
  };
  const rule = {
    check: 'antenna',
    layer: '1/0',
    other: 'met2',
    max: 9,
    measure: 'sidewall',
    cumulative: ['met2', 'met1'],
  };
  const plan = planOf(withRule(rule, { nets }));
  const terms = [
    { layer: 0, links: 1, thickness: 0.3 },
    { layer: 1, links: 3, thickness: 0.4 },
  ];
  expect(plan.rules[0]).toMatchObject({ needs: 'antenna', terms });
  expect(drawnLayersOf(plan, inputsOfRule(plan.rules[0])).sort()).toEqual(['1/0', '68/20', '68/44', '69/20']);
  expect(textLayersOf(plan, inputsOfRule(plan.rules[0]))).toEqual(['68/5']);
});

describe('a deck as people save it', () => {
  const deck = withRule({ check: 'width', layer: 'met1', min: '0.14 µm', description: 'Größe' });
  const text = JSON.stringify(deck, null, 2);

  test.each([
    ['a byte-order mark and CRLF', `\uFEFF${text.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16, big end first', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['comments and trailing commas', `// ours\n${text.replaceAll(/(["}\]])\n/g, '$1, /* more? */\n')}`],
  ])('%s', (_, content) => {
    expect(planOf(content)).toEqual(planOf(deck));
  });
});

test.each(bundledDeckNames())('the bundled deck %s lists each node after its inputs', (name) => {
  const { nodes } = loadDeck(name).plan;
  expect(nodes.filter((node, id) => node.inputs.some((input) => input >= id))).toEqual([]);
});

describe('schema and manual', () => {
  const { definitions } = JSON.parse(read('rules.schema.json'));
  const manual = read('docs/deck-language.md');

  test('the schema has exactly the checks and operations of the compiler', () => {
    expect(definitions.rule.properties.check.enum.toSorted()).toEqual(Object.keys(CHECKS).sort());
    expect(Object.keys(definitions.layer.then.dependencies).sort()).toEqual(Object.keys(OPERATIONS).sort());
  });

  test('the manual has a picture of each', () => {
    const pictures = [...Object.keys(CHECKS), ...Object.keys(OPERATIONS)].map((name) => `pictures/${name}.svg`);
    expect(pictures.filter((path) => !manual.includes(path) || !read(`docs/${path}`).startsWith('<svg'))).toEqual([]);
  });

  const examples = [...manual.matchAll(/```jsonc\n(.*?)```/gs)].map((match) => match[1]);

  test.each(examples)('example %# of the manual loads', (example) => {
    expect(planOf(example).rules.length).toBeGreaterThan(0);
  });
});
