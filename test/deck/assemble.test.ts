import type { Plan } from '../../src/plan/plan';
import { expressionOf, LAYERS, planOf, refusalOf, withRule } from './support';

const summaryOf = (plan: Plan) =>
  plan.rules.map((rule) => `${rule.id} ${expressionOf(plan, rule.layer)} ${'min' in rule ? rule.min : ''}`);

const BASE = {
  name: 'base',
  values: { least: 0.14 },
  layers: LAYERS,
  colors: { met1: '#AA0000', met2: '#00aa00' },
  rules: [
    { id: 'm1.width', check: 'width', layer: 'met1', min: '${least}' },
    { id: 'm1.space', check: 'space', layer: 'met1', min: 0.28, widerThan: 3 },
    { id: 'm2.width', check: 'width', layer: 'met2', min: '${least}' },
  ],
};
const files = { 'base.json': BASE };
const extended = (more: object) => ({ extends: 'base.json', ...more });

describe('extends', () => {
  test('a house rule follows those of a bundled deck', () => {
    const plan = planOf({ extends: 'sky130', rules: [{ id: 'house', check: 'width', layer: 'met5', min: 2 }] });
    expect(plan.rules.length).toBeGreaterThan(250);
    expect(summaryOf(plan).at(-1)).toBe('house 72/20 2');
  });

  test('the name is not inherited, so a report does not pass for that of the base', () => {
    expect(planOf(extended({}), files).name).toBe('deck');
  });

  test('an overridden value or layer holds for the rules of the base', () => {
    const plan = planOf(extended({ override: { values: { least: '200nm' }, layers: { met2: '1/0' } } }), files);
    expect(summaryOf(plan)).toEqual(['m1.width 68/20 0.2', 'm1.space 68/20 0.28', 'm2.width 1/0 0.2']);
  });

  test('an override changes the fields of all rules that match, and null removes one', () => {
    const rules = { '*.width': { severity: 'warning' }, 'm1.space': { min: 0.3, widerThan: null } };
    const plan = planOf(extended({ override: { rules } }), files);
    expect(plan.rules.map(({ severity }) => severity)).toEqual(['warning', 'error', 'warning']);
    expect(plan.rules[1]).toMatchObject({ min: 0.3 });
    expect(plan.rules[1]).not.toHaveProperty('widerThan');
  });

  test('what is dropped is gone, and its name is free', () => {
    const rules = [{ id: 'm1.width', check: 'width', layer: 'met1', min: 1 }];
    const plan = planOf(extended({ drop: { rules: ['*.width', 'm2.*'], layers: ['met2'] }, rules }), files);
    expect(summaryOf(plan)).toEqual(['m1.space 68/20 0.28', 'm1.width 68/20 1']);
    expect(plan.layers.map(({ name, color }) => [name, color])).toEqual([
      ['met1', '#aa0000'],
      ['via', undefined],
    ]);
  });

  test('the last deck of a chain has the last word, and paths start at each file', () => {
    const middle = { extends: '..\\base.json', override: { values: { least: 1 }, rules: { 'm1.space': { min: 5 } } } };
    const deck = { extends: 'team/middle.json', override: { values: { least: 2 } } };
    const plan = planOf(deck, { ...files, 'team/middle.json': middle });
    expect(summaryOf(plan)).toEqual(['m1.width 68/20 2', 'm1.space 68/20 5', 'm2.width 69/20 2']);
  });

  test.each([
    [{ layers: { met1: '1/0' } }, 'the layer "met1" is repeated; the first is at base.json:1'],
    [{ values: { least: 1 } }, 'the value "least" is repeated'],
    [{ rules: [BASE.rules[0]] }, 'the rule id "m1.width" is repeated'],
    [{ drop: { rules: ['m1.widht'] } }, 'no rule id matches "m1.widht". Did you mean "m1.width"?'],
    [{ override: { values: { lest: 1 } } }, 'Did you mean "least"?'],
    [
      { override: { rules: { 'm1.width': { mim: 1 } } } },
      'unknown key "mim" in the check "width". Did you mean "min"?',
    ],
    [{ override: { rules: { 'm1.width': { id: 'other' } } } }, 'cannot change "id"'],
    [{ override: { values: { least: true } } }, 'must be a length'],
    [{ drop: { rules: ['*'] } }, 'the deck has no rules'],
  ])('%j is refused in the file that says it', (more, message) => {
    expect(refusalOf(extended(more), files)).toMatch(/^deck\.json:/);
    expect(refusalOf(extended(more), files)).toContain(message);
  });

  test('a cycle is spelt out', () => {
    expect(refusalOf(extended({}), { 'base.json': { extends: 'deck.json' } })).toContain(
      'the decks form a cycle: deck.json → base.json → deck.json.',
    );
  });
});

describe('include', () => {
  const rule = { id: 'r', check: 'width', layer: 'met1', min: 1 };

  test('files share their names, and one that is included twice counts once', () => {
    const others = {
      'a/rules.json': { include: ['../layers.json'], rules: [rule] },
      'layers.json': { layers: LAYERS },
    };
    expect(summaryOf(planOf({ include: ['a/rules.json', 'layers.json'] }, others))).toEqual(['r 68/20 1']);
  });

  test('an error names the included file', () => {
    const others = { 'rules.json': `{\n"rules": [\n${JSON.stringify(rule)}]}` };
    expect(refusalOf({ include: ['rules.json'] }, others)).toMatch(/^rules\.json:3:\d+: unknown layer "met1"/);
  });

  test('an included file extends nothing', () => {
    expect(refusalOf({ include: ['a.json'] }, { 'a.json': { extends: 'sky130' } })).toContain('cannot have "extends"');
  });
});

describe('templates and values', () => {
  const rule = { id: 'm${n}', check: 'width', layer: 'met${n}', min: '${min}' };
  const template = (table: unknown, more = {}) => ({ layers: LAYERS, rules: [{ for: table, rules: [rule] }], ...more });
  const rows = [
    { n: 1, min: 0.1 },
    { n: 2, min: '200nm' },
  ];

  test.each([
    ['rows', template(rows)],
    ['columns', template({ n: [1, 2], min: [0.1, 0.2] })],
    ['a named table', template('${table}', { values: { table: rows } })],
    ['variables that hide a value', template(rows, { values: { min: 9 } })],
    ['values of values', template({ n: [1, 2], min: '${a}' }, { values: { a: [0.1, '${b}'], b: 0.2 } })],
  ])('%s', (_, deck) => {
    expect(summaryOf(planOf(deck))).toEqual(['m1 68/20 0.1', 'm2 69/20 0.2']);
  });

  test('templates nest, define layers, and hand down severity and needs', () => {
    const rules = [
      { id: '${part}${n}', check: 'space', layer: 'holes${n}', min: 1 },
      { id: 'own${part}${n}', check: 'forbidden', layer: 'via', severity: 'error' },
    ];
    const inner = { for: { part: ['a', 'b'] }, needs: 'chip', rules };
    const outer = {
      for: { n: [1, 2] },
      severity: 'warning',
      layers: { 'holes${n}': { holes: 'met${n}' } },
      rules: [inner],
    };
    const plan = planOf({ layers: LAYERS, rules: [outer] });
    expect(plan.rules).toHaveLength(8);
    expect(plan.rules[6]).toMatchObject({ id: 'b2', check: 'space', severity: 'warning', needs: 'chip' });
    expect(expressionOf(plan, plan.rules[6].layer)).toBe('holes(69/20)');
    expect(plan.rules[7]).toMatchObject({ severity: 'error', needs: 'chip' });
  });

  test.each([
    [{ n: [1, 2], min: [1] }, '"min" has 1 values, but "n" has 2.'],
    [{ n: 1 }, '"n" needs a list'],
    [[], '"for" needs a list of rows'],
    [[1], 'a row of "for" is an object'],
    [[{ n: 1, mim: 1 }], 'unknown value "min". Did you mean "mim"?'],
    [[{ n: [1], min: 1 }], 'cannot be part of a text'],
    [[rows[0], rows[0]], 'the rule id "m1" is repeated'],
  ])('the table %j is refused', (table, message) => {
    expect(refusalOf(template(table))).toContain(message);
  });

  test('a bad value is refused where it was written, not where it is used', () => {
    const text = JSON.stringify(template([rows[0], { n: 2, min: 'thin' }])).replace('"min":"thin"', '\n"min":"thin"\n');
    expect(refusalOf(text)).toMatch(/^deck\.json:2:1: "thin" is not a length/);
  });

  test('a cycle of values is spelt out', () => {
    const deck = withRule({ check: 'width', layer: 'met1', min: '${a}' }, { values: { a: '${b}', b: '${a}' } });
    expect(refusalOf(deck)).toContain('the values form a cycle: a → b → a.');
  });
});
