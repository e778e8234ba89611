import { join } from 'node:path';
import { selectRules } from '../../src/api/rulebook/select-rules';
import { loadDeck } from '../../src/deck/load';
import { DECK } from '../cli/run';
import { folderWith } from '../support/folder';

const rules = [...DECK.rules, { id: 'die', check: 'forbidden', layer: 'met1', needs: 'chip' }];
const { plan } = loadDeck(join(folderWith({ 'deck.json': { ...DECK, rules } }), 'deck.json'));

test.each([
  [{}, 'm1.width m1.space via.inside', ['Left out 1 whole-die rule (die). Add --chip to check all.']],
  [{ chip: true }, 'm1.width m1.space via.inside die', []],
  [
    { chip: true, antenna: true, only: ['*'] },
    'm1.width m1.space via.inside die',
    ['--antenna added nothing: the deck has no antenna rules.'],
  ],
  [
    { only: ['m1.*'], skip: ['*.space', 'm9'] },
    'm1.width',
    ['--only m1.* left out 2 rules.', '--skip left out 1 rule: m1.space.', '--skip "m9" matches no rule.'],
  ],
])('%j runs %s', (options, ids, notes) => {
  const selection = selectRules(plan, options);
  expect(selection.rules.map(({ id }) => id).join(' ')).toBe(ids);
  expect(selection.notes).toEqual(notes);
});

test.each([
  [{ only: ['m1'] }, /Did you mean "m1\*"/],
  [{ only: ['m1.*', 'm1.spase'] }, /Did you mean "m1.space"/],
  [{ only: ['die'] }, /no rule is left to check.*Add --chip/],
  [{ only: [] }, /no rule is left/],
  [{ skip: ['*'] }, /no rule is left/],
])('%j is refused', (options, message) => {
  expect(() => selectRules(plan, options)).toThrow(message);
});
