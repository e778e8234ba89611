import { join } from 'node:path';
import { check } from '../../src/api/check';
import type { ReportViolation } from '../../src/gate/model';
import { folderWith } from '../support/folder';

const rect = (layer: number, ...[x1, y1, x2, y2]: number[]) =>
  `<rect layer="${layer}/0" x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}"/>`;

const HEAD = 'source($input); report("r", $report); wire, via, metal, tip, odd = (1..5).map { input(_1, 0) }\n';
const SHAPES = [
  // Two wires, 0.1 and 0.12 wide and 0.2 apart.
  rect(1, 0, 0, 0.1, 2) + rect(1, 0.3, 0, 0.42, 2),
  // One via with 0.02 of metal on its left, and one that is short on its left and sticks out on top.
  rect(2, 5, 0, 5.2, 0.2) + rect(3, 4.98, -1, 6, 1),
  rect(2, 10, 0, 10.2, 0.2) + rect(3, 9.98, -1, 11, 0.1),
  '<polygon layer="4/0" points="20,0 24,0 24,4"/>' +
    rect(5, 30, 0, 31, 1) +
    '<polygon layer="5/0" points="40.002,0 41,0 41,1"/>',
].join('');

/** Measured value and limit of each violation, from left to right. */
const CASES: [code: string, expected: (number | undefined)[][]][] = [
  [
    'wire.width(0.14)',
    [
      [0.1, 0.14],
      [0.12, 0.14],
    ],
  ],
  ['wire.space(0.3).polygons(1.dbu)', [[0.2, 0.3]]],
  [
    'wire.width(0.14).first_edges',
    [
      [0.1, 0.14],
      [0.12, 0.14],
    ],
  ],
  ['wire.drc(width < 0.11)', [[0.1, 0.11]]],
  [
    'wire.width(0.11) + wire.space(0.3, projection)',
    [
      [0.1, 0.11],
      [0.2, 0.3],
    ],
  ],
  ['wire.width(0.11) + wire.width(0.11).moved(0, 0)', [[0.1, 0.11]]],
  ['wire.width(0.14).polygons.interacting(wire.with_area(0.22, nil))', [[0.12, 0.14]]],
  ['via.enclosed(metal, 0.05, projection).polygons(1.dbu).or(via.not(metal))', [[0.02, 0.05], []]],
  // A width and a gap in one marker.
  ['wire.width(0.11).polygons(1.dbu).or(wire.space(0.3).polygons(1.dbu))', [[]]],
  ['wire.space(0.3).with_distance(0.15, nil)', [[]]],
  ['wire.with_area(nil, 0.22)', [[0.2, 0.22]]],
  ['wire.without_area(nil, 0.22)', [[0.24, 0.22]]],
  ['wire.with_area(0.22, nil).not_interacting(via)', [[]]],
  [
    'wire.edges.with_length(nil, 0.11)',
    [
      [0.1, 0.11],
      [0.1, 0.11],
    ],
  ],
  ['via.edges.without_length(0.22).extended(0, 0, 0.001, 0.001).merged', Array(2).fill([0.2, 0.22])],
  ['via.edges.with_length(0.151, nil)', Array(8).fill([0.2, 0.15])],
  ['odd.ongrid(0.005)', [[0.002, 0]]],
  [
    'tip.with_angle(0..60)',
    [
      [45, 60],
      [45, 60],
    ],
  ],
  ['via.not(metal)', [[]]],
];

let violations: ReportViolation[];
let script: string;

beforeAll(async () => {
  const outputs = CASES.map(([code], i) => `(${code}).output("r${i}", "Rule ${i}")`);
  const folder = folderWith({ 'a.xml': `<layout>${SHAPES}</layout>`, 'rules.drc': HEAD + outputs.join('\n') });
  script = join(folder, 'rules.drc');
  violations = (await check({ layout: join(folder, 'a.xml'), rules: script, threads: 1 })).reports[0].violations;
});

test.each(CASES.map(([code, expected], i) => ({ code, expected, i })))('$code', ({ expected, i }) => {
  const own = violations.filter(({ rule }) => rule === `r${i}`).sort((a, b) => a.bbox[0] - b.bbox[0]);
  expect(own.map(({ measured, limit }) => (measured === undefined ? [] : [measured, limit]))).toEqual(expected);
});

test('a violation has the description, the measure in words, and the place of the output', () => {
  expect(violations[0]).toMatchObject({
    message: 'Rule 0. Here the width is 0.1 µm, needs at least 0.14 µm.',
    source: { file: script, line: 2 },
  });
});

test('against a baseline, a wrapped check may get better, but not worse, longer or unmeasurable', async () => {
  const rules = `${HEAD}via.enclosed(metal, 0.05, projection).polygons(1.dbu).or(via.not(metal)).output("r")`;
  const layoutOf = (left: number, height = 0.2) =>
    `<layout>${rect(2, 0, 0, 0.2, height)}${rect(3, left, -1, 1, 2)}</layout>`;
  const layouts = {
    old: layoutOf(-0.02),
    better: layoutOf(-0.03),
    worse: layoutOf(-0.01),
    longer: layoutOf(-0.03, 1),
    out: layoutOf(0.1),
  };
  const folder = folderWith({ 'rules.drc': rules, ...layouts });
  const run = async (name: string, more: object) =>
    (await check({ layout: join(folder, name), rules: join(folder, 'rules.drc'), threads: 1, ...more })).reports[0]
      .status;
  const baseline = join(folder, 'old.json');
  await run('old', { outputs: { json: baseline } });
  const statuses = [];
  for (const name of ['better', 'worse', 'longer', 'out']) statuses.push(await run(name, { baseline }));
  expect(statuses).toEqual(['passed', 'failed', 'failed', 'failed']);
});
