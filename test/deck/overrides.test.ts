import { runPlan } from '../../src/findings/run-plan';
import { box, layoutOf } from '../rules/drawing';
import { planOf, refusalOf, withRule } from './support';

const overriding = (override: object) => planOf({ extends: 'sky130', override });
const ruleOf = (plan, id: string) => plan.rules.find((rule) => rule.id === id);

test.each([
  ['via.1a_a', { min: 0.2 }, 'via', 0.15],
  ['via4.1_b', { max: 0.7 }, 'via4', 0.8],
  ['MR_mcon.WID.1', { min: '180nm' }, 'mcon', 0.17],
  ['via2.1a', { require: { shortSide: 0.3 } }, 'via2', 0.2],
  ['licon.1', { min: 0.2, max: 0.2 }, 'licon', 0.17],
  ['MR_licon.ANG.1', { min: 100 }, 'licon', 0.17],
])('%s with %j finds the standard cut', async (id, change, layer, side) => {
  const plan = overriding({ rules: { [id]: change } });
  const layout = layoutOf(box(layer, 0, 0, side, side), plan);
  const { violations } = await runPlan(layout, layout.topCells[0], plan, { rules: [ruleOf(plan, id)], threads: 1 });
  expect(violations.length).toBeGreaterThan(0);
});

test('a change of severity keeps the short cut and the words', () => {
  expect(ruleOf(overriding({ rules: { 'via.1a_a': { severity: 'warning' } } }), 'via.1a_a')).toMatchObject({
    written: { layer: 'non-standard via' },
    description: 'Each via must be at least 0.15 µm wide.',
  });
});

test('words that state an overridden limit go, and others stay', () => {
  const rules = { 'MR_licon.SP.1': { min: 0.3 }, 'MR_licon.SP.8': { min: 0.1, description: 'Keep 0.1 µm.' } };
  const plan = overriding({ rules });
  expect(Object.keys(rules).map((id) => ruleOf(plan, id).description)).toEqual([undefined, 'Keep 0.1 µm.']);
});

test('so do words that state a limit of an overridden layer', () => {
  const rule = {
    check: 'forbidden',
    layer: { or: ['plates', 'via'] },
    description: 'No plates.',
    message: 'Over 3 wide.',
  };
  const base = withRule(rule, { layers: { via: '1/0', plates: { wide: '2/0', over: 3 } } });
  const deck = { extends: 'base.json', override: { layers: { plates: { wide: '2/0', over: 5 } } } };
  const [{ description, message }] = planOf(deck, { 'base.json': base }).rules;
  expect([description, message]).toEqual(['No plates.', undefined]);
});

test('notes and auxiliary layers are inherited', () => {
  const { notes, auxiliaryLayers } = planOf({ extends: 'sky130', notes: ['Ours.'] });
  expect(notes).toEqual([expect.stringMatching(/^Not checked: /), 'Ours.']);
  expect(auxiliaryLayers).toEqual(expect.arrayContaining(['68/16', '68/5', '235/4']));
});

test('a density that looks like a fraction is questioned', () => {
  const notesOf = (limits: object) => planOf(withRule({ check: 'density', layer: 'met1', ...limits })).notes;
  expect(notesOf({ min: 0.35, max: 0.6 })).toEqual([expect.stringContaining('If 35 % is meant, write 35.')]);
  expect([notesOf({ min: 35 }), notesOf({ min: 0.5, max: 20 })]).toEqual([undefined, undefined]);
});

test('a refusal suggests the check that was meant, never its opposite', () => {
  const refusal = (rule: object) => refusalOf(withRule({ layer: 'met1', min: 1, ...rule }));
  expect(refusal({ check: 'min_width' })).toContain('Did you mean "width"?');
  expect(refusal({ check: 'minSpacing' })).toContain('Did you mean "space"?');
  expect(refusal({ check: 'max_space' })).not.toContain('mean "space"');
  expect(refusal({ check: 'width', max: 2 })).toContain('use the check "maxWidth"');
  expect(refusal({ check: 'space', other: 'via' })).toContain('use the check "separation"');
});
