import type { Edge } from '../../src/findings/model';
import type { Finding } from '../../src/page/data';
import { adviceOn, measurementText } from '../../src/viewer/advice';
import { violation } from '../report/html/sample';

const finding = (more: Partial<Finding>): Finding => ({ ...violation('r', [0, 0, 1, 1]), number: 1, ...more });

function pair(
  first: Edge,
  second: Edge,
  way: Edge,
  limit: number,
  measured = Math.hypot(way[2] - way[0], way[3] - way[1]),
) {
  return finding({ marker: { kind: 'edgePair', first, second, way }, measured, limit, unit: 'µm' });
}

test.each([
  ['space', { measured: 0.12, limit: 0.14, unit: 'µm' }, '0.12 µm, needs 0.14'],
  ['space', { measured: 0.139996, limit: 0.14, unit: 'µm' }, '0.139996 µm, needs 0.14'],
  ['cut', { measured: 0.2, limit: 0.17, unit: 'µm' }, '0.2 µm, needs 0.17'],
  ['density', { measured: 71.234, limit: 60, unit: '%' }, '71.23 %, limit 60'],
  ['antenna', { measured: 812.44, limit: 400, unit: '' }, '812.4, limit 400'],
  ['angle', { measured: 30, limit: 45, unit: '°' }, '30°, needs a multiple of 45'],
  ['overlap', { measured: 0.5, limit: 0, unit: 'µm²' }, '0.5 µm², none allowed'],
  ['grid', { measured: 0.002, limit: 0, unit: 'µm' }, '0.002 µm off the grid'],
  ['forbidden', {}, undefined],
] as const)('words the measurement of %s', (check, more, text) => {
  expect(measurementText(finding(more), check)).toBe(text);
});

test.each([
  ['a space', 'space', pair([0, 0, 0, 1], [0.12, 1, 0.12, 0], [0, 0, 0.12, 0], 0.14), 'right by 0.02 µm'],
  ['a width', 'width', pair([0, 0, 1, 0], [1, 0.1, 0, 0.1], [0, 0, 0, 0.1], 0.14), 'up by 0.04 µm'],
  ['abutting shapes', 'separation', pair([0, 0, 0, 1], [0, 1, 0, 0], [0, 0, 0, 0], 0.2), 'right by 0.2 µm'],
  ['a flush enclosure', 'enclosure', pair([0, 1, 0, 0], [0, 1, 0, 0], [0, 0, 0, 0], 0.03), 'left by 0.03 µm'],
  // 0.3 aside and 0.4 across make 0.5.
  ['two corners', 'space', pair([0, -1, 0, 0], [0.1, 1, 0.1, 0.3], [0, 0, 0.1, 0.3], 0.5), 'right by 0.3 µm'],
  ['a limit off the grid', 'space', pair([0, 0, 0, 1], [0.1, 1, 0.1, 0], [0, 0, 0.1, 0], 0.1404), 'right by 0.041 µm'],
  ['a tip', 'width', pair([0, 0, 1, 0], [1, 0.5, 0, 0], [0, 0, 0, 0], 0.14), 'sharp tip'],
  ['an area', 'area', finding({ measured: 0.04, limit: 0.083, unit: 'µm²' }), 'grow by 0.043 µm²'],
  ['a vertex', 'grid', finding({ measured: 0.002, limit: 0, unit: 'µm' }), 'by 0.002 µm, onto the grid'],
  ['a slanted edge', 'space', pair([1, 0, -1, 0], [-1, 1.1, 0, 0.1], [0, 0, 0, 0.1], 0.3), 'B up by 0.2 µm'],
  ['an overlap', 'overlap', finding({ bbox: [1, 1, 3, 1.1], measured: 0.2, limit: 0, unit: 'µm²' }), 'least 0.1 µm'],
])('tells how to mend %s', (_, check, given, advice) => {
  expect(adviceOn(given, check, 0.001)).toContain(advice);
});
