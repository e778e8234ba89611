import { foldViolations } from '../../src/report/fold';

const owner = { cell: 'INV', placement: 1, bbox: [0, 0, 0.3, 1] };
const fault = { rule: 'm1.space', measured: 0.12, bbox: [5, 5, 5.3, 6], owner };
const membersOf = (violations) => foldViolations(violations).map(({ members }) => members);

test('placements of one fault fold into the first, wherever they stand in the list', () => {
  const elsewhere = { ...fault, bbox: [9, 9, 9.3, 10], owner: { ...owner, placement: 2, bbox: [-0, 0, 0.1 + 0.2, 1] } };
  const other = { ...fault, rule: 'm1.width' };
  expect(foldViolations([fault, other, elsewhere])).toEqual([
    { first: fault, members: [0, 2] },
    { first: other, members: [1] },
  ]);
});

test.each([
  ['cell', { owner: { ...owner, cell: 'NAND' } }],
  ['place in the cell', { owner: { ...owner, bbox: [0, 0, 0.3, 1.001] } }],
  ['measured value', { measured: 0.121 }],
  ['absence of a value', { measured: undefined }],
  ['waiver', { waived: { reason: 'known' } }],
  ['state', { state: 'known' }],
])('another %s is another fault', (_, change) => {
  expect(membersOf([fault, { ...fault, ...change }, fault])).toEqual([[0, 2], [1]]);
});

test('names that run together stay apart', () => {
  const named = (rule, cell) => ({ ...fault, rule, owner: { ...owner, cell } });
  expect(membersOf([named('a b', 'c'), named('a', 'b c')])).toEqual([[0], [1]]);
});
