import { join } from 'node:path';
import { compareMarkers } from '../../../src/api/klayout/differences';
import { readMarkerBoxes } from '../../../src/api/klayout/read-markers';
import { folderWith } from '../../support/folder';
import { bench } from './bench';

const item = (category: string, ...values: string[]) =>
  `<item><tags/><category>${category}</category><values>${values.map((v) => `<value>${v}</value>`).join('')}</values></item>`;
const database = (...items: string[]) =>
  `<report-database><categories><category><name>x</name></category></categories><items>${items.join('\n')}</items></report-database>\n`;
const THIN_WIRE = item("'m1.1'", 'edge-pair: (5,0;5,5)|(5.1,5;5.1,0)');

function compareWith(report: string, flags = '', ending = '') {
  const folder = bench({ theirs: report }, `#!/bin/sh\n/bin/cp theirs out.lyrdb\n${ending}`);
  const args = `compare ${flags} -b -r rules.drc -rd input=faulty.xml -rd report=out.lyrdb`;
  return {
    ...folder,
    ...folder.sweepdrc(args, { env: { PATH: `${folder.path("it's bin")}:${folder.path('real')}` } }),
  };
}

test('a report is read by rule and place', async () => {
  const many = Array.from({ length: 2000 }, () => item('many', 'box: (0,0;1,1)'));
  const text = database(
    item("'a&lt;\\'b'.sub", 'polygon: (0,0;0,2;3,2/1,1;1e-3,-1)', '[#ratio] float: 400,5'),
    item('t', "label: ('7,7',r0 1,2)"),
    item('t', "text: 'no shape'"),
    ...many,
  );
  const folder = folderWith({ whole: text, cut: text.slice(0, -30) });
  const boxes = await readMarkerBoxes(join(folder, 'whole'));
  expect([...boxes.keys()]).toEqual(["a<'b.sub", 't', 'many']);
  expect([...boxes.values()].flat().slice(0, 3).map(String)).toEqual(['0,-1,3,2', '1,2,1,2', '0,0,0,0']);
  expect(boxes.get('many')).toHaveLength(2000);
  await expect(readMarkerBoxes(join(folder, 'cut'))).rejects.toThrow('no complete report');
});

test('a fault that is cut into other pieces agrees, and one that reaches further does not', () => {
  const markers = (...boxes: string[]) => new Map([['r', boxes.map((box) => box.split(' ').map(Number))]]);
  const differences = (a, b) => compareMarkers(a, b)[0].differences;
  expect(differences(markers('0 0 4 1'), markers('0 0 2 1', '2 0 4.001 1'))).toEqual([]);
  expect(differences(markers('0 0 4 1'), markers('0 0 2 1'))).toEqual([
    { in: 'klayout', kind: 'larger', bbox: [0, 0, 4, 1] },
  ]);
  expect(differences(new Map(), markers('0 0 2 1'))).toEqual([{ in: 'sweepdrc', kind: 'alone', bbox: [0, 0, 2, 1] }]);
});

test('the same markers exit with 0, and both reports are kept', () => {
  const { status, stdout, read } = compareWith(database(THIN_WIRE));
  expect([status, stdout]).toEqual([0, expect.stringContaining('The checkers agree.')]);
  expect(read('out.lyrdb')).toBe(database(THIN_WIRE));
  expect(read('out.sweepdrc.lyrdb')).toContain('<item>');
});

test('differences are listed by rule and place, and exit with 1', () => {
  const { status, stdout, read } = compareWith(database(item('via', 'box: (1,2;3,4)')), '--json d.json');
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /m1\.1\n {2}only in sweepdrc: .*5\.1.*\n\nvia\n {2}only in KLayout: .*\n\n.*differ in 2 rules/,
  );
  expect(JSON.parse(read('d.json')).reports[0].rules[1]).toEqual({
    rule: 'via',
    klayout: 1,
    sweepdrc: 0,
    differences: [{ in: 'klayout', kind: 'alone', bbox: [1, 2, 3, 4] }],
  });
});

test.each([
  ['', 'exit 3', 1, 'KLayout exits with 3, and sweepdrc with 0.'],
  ['', 'echo "ERROR: broken" >&2; exit 1', 2, 'KLayout did not finish (status 1). ERROR: broken'],
  ['', '/bin/rm out.lyrdb', 2, 'It left no report.'],
  ['--klayout missing', '', 2, 'this is not KLayout.'],
])('with %j and a KLayout that does %j, the status is %d', (flags, ending, expected, words) => {
  const { status, stdout, stderr } = compareWith(database(THIN_WIRE), flags, ending);
  expect([status, stdout + stderr]).toEqual([expected, expect.stringContaining(words)]);
});
