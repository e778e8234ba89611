// What the page says of a violation's cause.
import type { Box, Marker } from '../../src/page/data';
import { Picture } from '../../src/page/picture/picture';
import { renderHtml } from '../../src/report/html/page';
import { ownersShapes } from '../../src/viewer/model/owner';
import { boxOfPoints } from '../../src/viewer/model/view';
import { project } from '../cli/run';
import { dataOf, sampleReport, sampleSource, violation } from '../report/html/sample';
import { describeInChromium, textOf } from './browser';

const pair = (first: Box, second: Box): Marker => ({
  kind: 'edgePair',
  first,
  second,
  way: [first[0], first[1], second[2], second[3]],
});
const reportOf = (...violations: ReturnType<typeof violation>[]) => sampleReport({ violations, fixed: [] });
const SHARED = [
  { layer: '1/0', cell: 'PAIR', placement: 2 },
  { layer: '1/0', cell: 'TOP', placement: 0 },
];

test('the two gaps of a square hole are two entries, not two placements', () => {
  const gaps = [pair([0, 0, 0, 1], [1, 1, 1, 0]), pair([1, 0, 0, 0], [0, 1, 1, 1])];
  const report = reportOf(...gaps.map((marker) => violation('m1.space', [0, 0, 1, 1], { marker, measured: 1 })));
  expect(dataOf(renderHtml(report)).entries.map(({ count }) => count)).toEqual([1, 1]);
});

test("a foundry's description does not repeat the rule's id", () => {
  const text = 'm1.space : min. m1 spacing';
  const report = reportOf(violation('m1.space', [0, 0, 1, 1], { message: text }));
  report.rules = [{ ...report.rules[0], description: text, requirement: text }];
  const page = renderHtml(report);
  const { topics, entries } = dataOf(page);
  expect([topics[0].about, entries[0].findings[0].message]).toEqual([['min. m1 spacing'], 'min. m1 spacing']);
  expect(page).not.toContain(text);
});

test('a distance between nets shows the measured layer, not every conductor', () => {
  const layersWith = (more: object) => {
    const marker = pair([0, 0, 0, 1], [1, 1, 1, 0]);
    const report = reportOf(violation('m1.space', [0, 0, 1, 1], { marker, ...more }));
    report.rules = [{ ...report.rules[0], layers: ['1/0', '2/0'] }];
    return dataOf(renderHtml(report)).topics[0].layers;
  };
  expect([layersWith({ net: { boxes: [] } }), layersWith({})]).toEqual([['1/0'], ['1/0', '2/0']]);
});

test("the owner's shape is singled out where it merges with a lower cell's", async () => {
  const rect = (x: number) => `<rect layer="1/0" x1="${x}" y1="0" x2="${x + 2}" y2="1"/>`;
  const bent = '<polygon layer="1/0" points="0,5 5,5 5,0 6,0 6,6 0,6"/>';
  const source = await sampleSource(
    `<layout><cell name="PAIR">${rect(0)}</cell><cell name="TOP"><instance cell="PAIR"/>${rect(1)}${bent}</cell></layout>`,
  );
  const outlined = (sides: typeof SHARED) => {
    const data = dataOf(renderHtml(reportOf(violation('m1.area', [0, 0, 3, 1], { sides })), source));
    const picture = new Picture(
      source.layout,
      source.top,
      data.layers.map(({ layer }) => layer),
    );
    return ownersShapes(data.entries[0].findings[0], data, { picture }).map(({ outline }) => boxOfPoints(outline));
  };
  expect([outlined(SHARED), outlined(SHARED.slice(1))]).toEqual([[[1, 0, 3, 1]], []]);
});

describeInChromium('the cause of a violation', (open) => {
  test("spells out a deck's derived layers", async () => {
    const folder = project({
      'deck.json': {
        layers: { met1: '1/0', via: '2/0', bare: { not: ['met1', 'via'] } },
        rules: [{ id: 'w', check: 'width', layer: 'bare', min: 0.14 }],
      },
    });
    folder.check('faulty.xml --html page.html');
    const page = await open(folder.read('page.html'), { hash: '#v=1' });
    await page.click('#definitions summary');
    expect(await textOf(page, '#definitions')).toBe(
      'Which shapes it means bare must be at least 0.14 µm wide. bare is (met1 not via).',
    );
  });

  test("names the owner's shape first, and takes a script's vertex off the grid for a point", async () => {
    const vertex: Box = [50, 10, 50, 10];
    const report = reportOf(
      violation('m1.area', [60, 20, 61, 21], { sides: SHARED, net: { name: 'VDD', otherName: 'VSS', boxes: [] } }),
      violation('m1.space', vertex, { marker: pair(vertex, vertex), measured: 0.001, limit: 0, unit: 'µm' }),
    );
    const page = await open(renderHtml(report, await sampleSource()), { hash: '#v=1' });
    expect(await textOf(page, '#detail-body')).toMatch(/Net VDD.*beside VSS.*met1 in TOP to change met1 in PAIR TOP/);
    await page.evaluate(() => (location.hash = 'v=2'));
    await page.waitForSelector('.measurement');
    expect(await textOf(page, '#detail-body')).toMatch(/0.001 µm off the grid.*Put this vertex on the grid/);
    expect(await textOf(page, '#detail-body')).not.toContain('to change');
  });
});
