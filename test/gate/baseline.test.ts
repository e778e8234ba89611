import fc from 'fast-check';
import { compareWithBaseline } from '../../src/gate/baseline/compare';
import { tally } from '../../src/gate/counts';
import type { Report } from '../../src/gate/model';
import { type Gap, patch, placed, reportOf } from '../report/made-up';

function compared(now: Report, ...before: Report[]) {
  compareWithBaseline([now], { source: 'old.json', reports: before });
  tally(now);
  return now;
}

const statesOf = ({ violations, fixed = [] }: Report) => [
  ...violations.map(({ state, worsened }) => (worsened ? 'worse' : state)),
  ...fixed.map(() => 'fixed'),
];

const inCopies = (...xs: number[]) =>
  reportOf(
    xs.map((_, index) => ({ within: index + 1 })),
    xs.map((x) => placed('INV', x)),
  );

test.each<[string, Gap, Gap, string[]]>([
  ['the same', {}, {}, ['known']],
  ['elsewhere', {}, { x: 5 }, ['new', 'fixed']],
  ['of another rule', {}, { rule: 'm1.width' }, ['new', 'fixed']],
  ['narrower', {}, { width: 0.099 }, ['worse']],
  ['longer', {}, { length: 1.001 }, ['worse']],
  ['wider but longer', {}, { width: 0.12, length: 2 }, ['worse']],
  ['wider', {}, { width: 0.12 }, ['known']],
  ['shorter', {}, { length: 0.5 }, ['known']],
  ['just beside it', {}, { y: 1, length: 0.5 }, ['new', 'fixed']],
  ['a larger overlap', patch([0, 0, 1, 1]), patch([0, 0, 2, 1]), ['worse']],
  ['a smaller overlap', patch([0, 0, 2, 1]), patch([0, 0, 1, 1]), ['known']],
  ['a small area that has grown', patch([0, 0, 1, 1], 1, 5), patch([0, 0, 2, 1], 2, 5), ['known']],
  ['a small area that has shrunk', patch([0, 0, 2, 1], 2, 5), patch([0, 0, 1, 1], 1, 5), ['worse']],
  ['a higher ratio at the same gate', patch([0, 0, 1, 1], 500, 400), patch([0, 0, 1, 1], 501, 400), ['worse']],
  ['a lower ratio at the same gate', patch([0, 0, 1, 1], 500, 400), patch([0, 0, 1, 1], 450, 400), ['known']],
])('a violation that is %s', (_, before, now, states) => {
  const report = compared(reportOf([now]), reportOf([before]));
  expect(statesOf(report)).toEqual(states);
  expect(report.status).toBe(states[0] === 'known' ? 'passed' : 'failed');
});

test('a worse violation says what it measured before', () => {
  expect(compared(reportOf([{ width: 0.05 }]), reportOf([{}])).violations[0].worsened).toEqual({ measured: 0.1 });
});

test('of three placements, the added one is new', () => {
  expect(statesOf(compared(inCopies(0, 10, 20), inCopies(10, 20)))).toEqual(['new', 'known', 'known']);
});

test('of three placements, the removed one is fixed', () => {
  const report = compared(inCopies(0, 20), inCopies(0, 10, 20));
  expect(report.fixed).toMatchObject([{ cell: 'INV', bbox: [10, 0, 10.1, 1] }]);
  expect(report.counts).toMatchObject({ known: 2, fixed: 1, errors: 0 });
});

test('however a cell is moved, only the number of its placements counts', () => {
  const places = fc.uniqueArray(fc.integer({ min: 0, max: 12 }), { maxLength: 8 });
  fc.assert(
    fc.property(places, places, (now, before) => {
      const known = Math.min(now.length, before.length);
      const { counts } = compared(inCopies(...now), inCopies(...before));
      expect(counts).toMatchObject({ known, errors: now.length - known, fixed: before.length - known });
    }),
  );
});

test('a cell that is moved and improved is known, but its further placement is not', () => {
  const now = reportOf(
    [1, 2].map((within) => ({ within, width: 0.12 })),
    [placed('INV', 30), placed('INV', 40)],
  );
  expect(statesOf(compared(now, inCopies(0)))).toEqual(['known', 'new']);
});

test('a violation stays known when its cell is renamed or flattened', () => {
  expect(statesOf(compared(reportOf([{ within: 1 }], [placed('NOT', 7)]), inCopies(7)))).toEqual(['known']);
  expect(statesOf(compared(reportOf([{ x: 7 }]), inCopies(7)))).toEqual(['known']);
});

test('a violation between two cells stays known when both are moved', () => {
  const sides = [1, 2].map((placement) => ({ layer: '1/0', cell: 'INV', placement }));
  const pairAt = (x: number) => reportOf([{ x: x + 2, sides }], [placed('INV', x), placed('INV', x + 2.1)]);
  expect(statesOf(compared(pairAt(50), pairAt(0)))).toEqual(['known']);
});

test('a rule that did not run has fixed nothing, and one that the baseline left out is named', () => {
  const [now, before] = [reportOf([]), reportOf([{}])];
  now.rules[0].status = before.rules[1].status = 'skipped';
  expect(compared(now, before).fixed).toEqual([]);
  expect(now.notes).toEqual(['The baseline did not check 1 rule, whose violations count as new: m1.width.']);
});

test('a baseline from another deck or top cell is said to be so', () => {
  const withDeck = (deck: object) => ({ ...reportOf([]), deck: { ...reportOf([]).deck, ...deck } });
  expect(compared(reportOf([]), withDeck({ name: 'ihp' })).notes).toEqual([
    'The baseline is from another deck: ihp, not deck.',
  ]);
  expect(compared(reportOf([]), withDeck({ digest: 'x' })).notes).toEqual([
    expect.stringMatching(/another deck.*changed/),
  ]);
  expect(compared(reportOf([]), reportOf([], [], 'OLD')).notes).toEqual([
    'The baseline is from another top cell: OLD, not TOP.',
  ]);
});

test('each top cell is compared with itself', () => {
  const now = ['A', 'B', 'C'].map((top) => reportOf([{}], [], top));
  compareWithBaseline(now, { source: 'old.json', reports: [reportOf([], [], 'B'), reportOf([{}], [], 'A')] });
  expect(now.map(statesOf)).toEqual([['known'], ['new'], ['new']]);
  expect(now[2].notes).toEqual([expect.stringContaining('other top cells (B, A)')]);
});
