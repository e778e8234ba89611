import { createColors } from 'picocolors';
import { renderText } from '../../../src/report/formats/terminal';
import { many, placed, reportOf } from '../made-up';
import { sample } from './sample';

test('it has a table by rule, the faults folded, and the verdict last', () => {
  const report = reportOf([{ within: 1 }, { within: 2 }, { rule: 'm1.advice' }], [placed('INV', 5), placed('INV', 10)]);
  expect(renderText([report], { written: ['drc.html'] })).toBe(`\
gds/my chip.gds, top cell TOP, deck deck, 3 of 4 rules, 1,200 shapes

  Rule       Errors  Warnings  Requirement
  m1.space        2            m1.space must hold.
  m1.advice                 1  m1.advice must hold.

error m1.space  2 times, in copies of INV
  The gap is 0.1 µm.
  at   (5, 0) to (5.1, 1) in TOP/INV
  or   (0, 0) to (0.1, 1) in INV itself
  from met1 of INV

warning m1.advice
  The gap is 0.1 µm.
  at   (0, 0) to (0.1, 1) in TOP
  from met1 of TOP

Wrote drc.html
✗ Failed: 2 errors, 1 warning
`);
});

test('one rule does not crowd out the others, and what is not shown is counted', () => {
  const text = renderText([reportOf([...many(1500), { rule: 'm1.width' }])], { show: 3 });
  expect(text.match(/^error .*/gm)).toEqual(['error m1.space', 'error m1.space', 'error m1.width']);
  expect(text).toContain('1,498 more violations not shown');
});

test('waived and fixed violations and notes are shown, and no control character gets through', () => {
  const text = renderText([sample()]);
  expect(text).toMatch(/Fixed\n.*m1.width[^]*Waived\n {2}- 1 violation: Agreed[^]*Notes\n {2}- A cell is missing/);
  expect(text.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  expect(renderText([sample()], { quiet: true })).toMatch(/^Notes\n.*\n\n✗ Failed: .*\n$/);
});

test('lines are broken to fit a terminal', () => {
  const report = reportOf([{ message: 'word '.repeat(40) }]);
  report.rules[0].requirement = report.notes[0] = 'word '.repeat(40);
  const lines = renderText([report], { style: { colors: createColors(false), width: 50 } }).split('\n');
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(50);
});

test('of several top cells, those with violations are listed', () => {
  const text = renderText([reportOf([], [], 'CLEAN'), reportOf([{}], [], 'DIRTY')]);
  expect(text).not.toContain('CLEAN');
  expect(text).toMatch(/DIRTY +1 +gds\/my chip.gds\n\n✗ Failed in 1 of 2 top cells: 1 error\n$/);
});

test('a note of several top cells is given once, with those that it is about', () => {
  const notes = { A: ['All', 'Two'], B: ['All', 'Two'], C: ['All'] };
  const reports = Object.entries(notes).map(([top, own]) => ({ ...reportOf([], [], top), notes: own }));
  expect(renderText(reports)).toContain('Notes\n  - All\n  - A, B: Two\n\n');
});

test('hot spots are shown where violations crowd', () => {
  const report = reportOf(many(9));
  report.hotSpots = [7, 2].map((violations) => ({ bbox: [0, 0, violations, 1], violations }));
  expect(renderText([report])).toContain('Hot spots\n  7 violations in (0, 0) to (7, 1)\n\n');
});

test('many rules with nothing new do not bury the one that has', () => {
  const known = many(30, { state: 'known' }).map((gap, index) => ({ ...gap, rule: `old.${index}` }));
  const text = renderText([reportOf([...known, {}])]);
  expect(text).toMatch(/m1.space +1 .*\n {2}30 rules with only known or waived violations not shown/);
  expect(text).not.toMatch(/old\.\d/);
});

test('a failure of many rules fits the screen, the most broken rules first, and --show gives all', () => {
  const gaps = Array.from({ length: 40 }, (_, rule) => many(rule + 1, { rule: `r.${rule}` })).flat();
  const report = reportOf(gaps);
  const style = { colors: createColors(false), width: 80 };
  const text = renderText([report], { style, height: 24, written: ['drc.json'] });
  expect(text.split('\n').length).toBeLessThanOrEqual(24);
  expect(text).toMatch(
    /r\.39 +40 [^]*r\.38 +39 [^]*and 3\d more rules[^]*error r\.39[^]*sweepdrc report drc.json --show 50/,
  );
  expect(renderText([report], { show: 1 })).toMatch(/r\.0 +1 /);
});

test('it says how many rules had no shapes, and which layers are empty', () => {
  const report = reportOf([]);
  report.rules[0].status = 'empty';
  report.emptyLayers = [report.layers[0].layer, '9/9'];
  expect(renderText([report])).toContain('1 rule had no shapes to check. 2 empty layers: met1, 9/9.');
});

test('the profile of a script sums the time of each line', () => {
  const report = reportOf([]);
  const lines = [
    { place: '/pdk/a.drc:7', operation: 'size', seconds: 3 },
    { place: '/pdk/a.drc:9', operation: 'and', seconds: 2.5 },
    { place: '/pdk/a.drc:9', operation: 'not', seconds: 2.5 },
  ];
  report.profile = { threads: 1, strips: 1, tiles: 1, tilesSwept: 1, rounds: 1, phases: [], rules: [], lines };
  expect(renderText([report])).toMatch(/a.drc:9 +5.000 +62.5 % +and, not\n +a.drc:7 +3.000 +37.5 % +size\n/);
});
