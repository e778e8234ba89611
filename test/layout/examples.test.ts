import { join } from 'node:path';
import { check } from '../../src';

const ROOT = join(__dirname, '../..');

// KLayout finds the same.
test.each([
  ['rectangles', 'rectangles', { 'block.overlap': 2, 'pin.inside': 1 }],
  ['ring-oscillator', 'example', {}],
  [
    'ring-oscillator-faulty',
    'example',
    { 'poly.endcap': 17, 'met1.space': 1, 'via1.met2': 1, 'met2.width': 1, 'met2.area': 1, 'met2.grid': 2 },
  ],
])('layouts/%s.xml has the faults that its comments name', async (layout, deck, expected) => {
  const { reports } = await check({
    layout: join(ROOT, `layouts/${layout}.xml`),
    rules: join(ROOT, `rules/${deck}.json`),
  });
  const counts = {};
  for (const { rule } of reports[0].violations) counts[rule] = (counts[rule] ?? 0) + 1;
  expect(counts).toEqual(expected);
});
