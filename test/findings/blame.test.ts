import { join } from 'node:path';
import { check } from '../../src/api/check';
import { isOfPlacement, sidesByBlame } from '../../src/findings/culprit';
import { folderWith } from '../support/folder';

const rect = (layer: number, ...[x1, y1, x2, y2]: number[]) =>
  `<rect layer="${layer}/0" x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}"/>`;
const place = (x: number, y = 0) => `<instance cell="LIB" x="${x}" y="${y}"/>`;

/** For each violation: its owner, then its shapes in the order in which a report names them. */
async function blamed(rule: object | string, lib: string, top: string) {
  const isScript = typeof rule === 'string';
  const folder = folderWith({
    'a.xml': `<layout><cell name="LIB">${lib}</cell><cell name="TOP">${top}</cell></layout>`,
    'rules.json': JSON.stringify({ rules: [{ id: 'r', ...(isScript ? {} : rule) }] }),
    'rules.drc': `source($input); report("r", $report); a, b = input(1, 0), input(2, 0); (${isScript ? rule : ''}).output("r")`,
  });
  const rules = join(folder, isScript ? 'rules.drc' : 'rules.json');
  const { reports } = await check({ layout: join(folder, 'a.xml'), rules, threads: 1 });
  return reports[0].violations.map((violation) => {
    const sides = new Set(sidesByBlame(violation).map(({ layer, cell }) => `${layer} of ${cell}`));
    return `${violation.owner.cell}${isOfPlacement(violation) ? ' places' : ':'} ${[...sides].join(', ')}`;
  });
}

const BAR = rect(1, 0, 0, 10, 1);

test.each([
  [
    "a parent's wire beside a cell",
    { check: 'space', layer: '1/0', min: 1 },
    BAR,
    place(0) + rect(1, 0, 1.5, 10, 2) + rect(1, 0, -1, 10, -0.5),
    ['TOP: 1/0 of TOP, 1/0 of LIB', 'TOP: 1/0 of TOP, 1/0 of LIB'],
  ],
  [
    'two cells too close',
    { check: 'space', layer: '1/0', min: 1 },
    BAR,
    place(0) + place(0, 1.5),
    ['TOP places 1/0 of LIB'],
  ],
  [
    'a cell placed off the grid, under a wire that is on it',
    { check: 'grid', layer: '1/0', step: 0.005 },
    '<polygon layer="1/0" points="0,0 1,0 0,1"/>',
    place(0.002) + rect(1, 0.1, -5, 0.2, -1),
    Array(3).fill('TOP places 1/0 of LIB'),
  ],
  [
    "a parent's shape in a derived layer",
    { check: 'forbidden', layer: { and: ['1/0', '2/0'] } },
    BAR,
    place(0) + rect(2, -1, -1, 11, 2),
    ['TOP: 2/0 of TOP, 1/0 of LIB'],
  ],
  [
    "a parent's shape that selects a polygon far from the marker",
    { check: 'width', layer: { interacting: ['1/0', '2/0'] }, min: 0.5 },
    '<polygon layer="1/0" points="0,0 10,0 10,0.2 5,0.2 5,1 0,1"/>',
    place(0) + rect(2, -1, 0, 0.5, 1),
    ['TOP: 2/0 of TOP, 1/0 of LIB'],
  ],
  [
    "a parent's shape that is grown",
    { check: 'overlap', layer: '1/0', other: { size: '2/0', by: 3 } },
    BAR,
    place(0) + rect(2, 0, 2, 10, 3),
    ['TOP: 2/0 of TOP, 1/0 of LIB'],
  ],
  [
    "a cell's own fault, over which the parent draws to no effect",
    { check: 'width', layer: { interacting: ['1/0', '2/0'] }, min: 2 },
    BAR + rect(2, 0, 0, 1, 1),
    place(0) + rect(2, 4, -1, 5, 2),
    ['LIB: 1/0 of LIB, 2/0 of LIB'],
  ],
  [
    'the same in a script',
    'a.interacting(b).width(2.um)',
    BAR + rect(2, 0, 0, 1, 1),
    place(0) + rect(2, 4, -1, 5, 2),
    ['LIB: 1/0 of LIB, 2/0 of LIB'],
  ],
  [
    'a script and a grown shape',
    'a & b.sized(3.um)',
    BAR,
    place(0) + rect(2, 0, 2, 10, 3),
    ['TOP: 2/0 of TOP, 1/0 of LIB'],
  ],
  [
    'a script and a wrapped check',
    'a.separation(b, 1.um).polygons(1.dbu)',
    BAR,
    place(0) + rect(2, 0, 1.5, 10, 3),
    ['TOP: 2/0 of TOP, 1/0 of LIB'],
  ],
])('%s', async (_, rule, lib, top, expected) => {
  expect(await blamed(rule, lib, top)).toEqual(expected);
});
