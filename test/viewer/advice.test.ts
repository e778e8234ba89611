import type { Finding, PageData } from '../../src/page/data';
import { Picture } from '../../src/page/picture/picture';
import { adviceOn } from '../../src/viewer/advice/advice';
import { measurementText } from '../../src/viewer/advice/measurement';
import type { LoadedLayout } from '../../src/viewer/model/load';
import { project } from '../cli/run';
import { dataOf, sampleSource, violation } from '../report/html/sample';

const finding = (more: Partial<Finding>): Finding => ({ ...violation('r', [0, 0, 1, 1]), number: 1, ...more });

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

const rect = (layer: 0 | 1, x1: number, y1: number, x2: number, y2: number) =>
  `<rect layer="LAYER/${layer}" x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}"/>`;
const polygon = (points: string) => `<polygon layer="LAYER/0" points="${points}"/>`;
const placed = (name: string, shapes: string) => `<instance cell="${name}"/><cell name="${name}">${shapes}</cell>`;
const GAP = rect(0, 0, 0, 1, 2) + rect(0, 1.1, 0, 2, 2);
const RING = GAP + rect(0, 0, 0, 2, 1) + rect(0, 0, 1.1, 2, 2);
const SPACE = { check: 'space', layer: 'met', min: 0.14 };
const ENCLOSURE = { check: 'enclosure', layer: 'via', other: 'met', min: 0.05 };

/** Each case has layers of its own: met, via, and three that are made from them. */
const CASES: [string, string, object, string | RegExp | undefined][] = [
  ['a gap', GAP, SPACE, 'Widen the gap by at least 0.04 µm: pull met back at A or B.'],
  [
    'a wire beside a library cell',
    rect(0, 0, 0, 1, 2) + placed('LIB', rect(0, 1.1, 0, 2, 2)),
    SPACE,
    /pull met back at .\.$/,
  ],
  ['a notch', GAP + rect(0, 0, 0, 2, 1), SPACE, 'Fill the notch in met, or make it at least 0.04 µm wider.'],
  ['a limit off the grid', GAP, { ...SPACE, min: 0.1404 }, 'Widen the gap by at least 0.041 µm'],
  // 0.3 aside and 0.4 across make 0.5.
  [
    'two corners',
    rect(0, 0, 0, 1, 1) + rect(0, 1.3, 1.3, 3, 3),
    { ...SPACE, min: 0.5 },
    'Widen the gap by at least 0.1 µm',
  ],
  [
    'a thin wire',
    rect(0, 0, 0, 2, 0.1),
    { check: 'width', layer: 'met', min: 0.14 },
    'Widen met by at least 0.04 µm, at A or B.',
  ],
  ['a tip', polygon('0,0 4,0 4,1'), { check: 'width', layer: 'met', min: 0.14 }, 'sharp tip'],
  [
    'an enclosure',
    rect(0, 0, 0, 1, 1) + rect(1, 0.4, 0.01, 0.6, 0.2),
    ENCLOSURE,
    'Extend met down at B, by at least 0.04 µm.',
  ],
  [
    'two layers',
    rect(0, 0, 0, 1, 1) + rect(1, 1.1, 0, 2, 1),
    { check: 'separation', layer: 'met', other: 'via', min: 0.3 },
    'Pull via back at B or pull met back at A, by at least 0.2 µm.',
  ],
  ['a small shape', rect(0, 0, 0, 0.2, 0.2), { check: 'area', layer: 'met', min: 0.083 }, 'Add 0.043 µm² of met'],
  [
    'a small hole',
    RING,
    { check: 'holeArea', layer: 'met', min: 0.05 },
    'Fill the hole in met, or make it 0.04 µm² larger.',
  ],
  ['a cut', rect(1, 0, 0, 0.2, 0.3), { check: 'cut', layer: 'via', size: 0.2 }, 'Make it a square of 0.2 µm.'],
  ['a vertex', polygon('0,0 1,0 1.002,1'), { check: 'grid', layer: 'met', step: 0.005 }, 'Put this vertex on the grid'],
  ['a gap between grown shapes', GAP, { ...SPACE, layer: 'grown' }, undefined],
  ['the area of a grown shape', rect(0, 0, 0, 0.2, 0.2), { check: 'area', layer: 'grown', min: 0.083 }, undefined],
  [
    'the area of an overlap',
    rect(0, 0, 0, 1, 1) + rect(1, 0.9, 0.9, 2, 2),
    { check: 'area', layer: 'both', min: 0.083 },
    undefined,
  ],
  [
    'a width that another layer bounds too',
    rect(0, 0, 0, 2, 0.1) + rect(1, -1, -0.01, 3, 0.11),
    { check: 'width', layer: 'both', min: 0.14 },
    undefined,
  ],
  [
    'two library cells',
    placed('LEFT', rect(0, 0, 0, 1, 2)) + placed('RIGHT', rect(0, 1.1, 0, 2, 2)),
    SPACE,
    /^TOP places (LEFT and RIGHT|RIGHT and LEFT) too close. Move them at least 0.04 µm further apart.$/,
  ],
  [
    "a via on a library cell's pin",
    placed('PIN', rect(0, 0, 0, 1, 1)) + rect(1, 0.4, 0.01, 0.6, 0.2),
    ENCLOSURE,
    'Move the via at A up, by at least 0.04 µm.',
  ],
  [
    "a via's cell on a library cell's pin",
    placed('PAD', rect(0, 0, 0, 1, 1)) + placed('CUT', rect(1, 0.4, 0.01, 0.6, 0.2)),
    ENCLOSURE,
    'Draw met in TOP that extends B down, by at least 0.04 µm.',
  ],
  [
    "an implant that shortens a library cell's gate",
    placed('GATE', rect(0, 0, 0, 0.14, 2)) + rect(1, 0.1, -1, 2, 3),
    { check: 'width', layer: 'bare', min: 0.14 },
    'Move the via at',
  ],
  [
    "a marker that brings a library cell's gap under a rule",
    placed('WIRES', GAP) + rect(1, -1, -1, 3, 3),
    { ...SPACE, layer: 'both' },
    undefined,
  ],
  ['a forbidden shape', rect(0, 0, 0, 1, 1), { check: 'forbidden', layer: 'met' }, undefined],
];

describe('advice on a real check', () => {
  let data: PageData;
  let layout: LoadedLayout;
  beforeAll(async () => {
    const drawn = CASES.map(([, shapes], i) => shapes.replaceAll('LAYER', `${i + 1}`)).join('');
    const cells = /<cell .*?<\/cell>/g;
    const xml = `<layout>${drawn.match(cells)?.join('')}<cell name="TOP">${drawn.replace(cells, '')}</cell></layout>`;
    const own = (value: object, i: number) =>
      JSON.parse(JSON.stringify(value).replace(/"(met|via|grown|both|bare)"/g, `"$1_${i}"`));
    const layersOf = (i: number) =>
      own(
        {
          met: `${i + 1}/0`,
          via: `${i + 1}/1`,
          grown: { size: 'met', by: 0.01 },
          both: { and: ['met', 'via'] },
          bare: { not: ['met', 'via'] },
        },
        i,
      );
    const deck = {
      version: 1,
      name: 'cases',
      layers: Object.assign({}, ...CASES.map((_, i) => layersOf(i))),
      rules: CASES.map(([, , rule], i) => ({ id: `r${i}`, ...own(rule, i) })),
    };
    const folder = project();
    folder.write({ 'cases.xml': xml, 'deck.json': JSON.stringify(deck) });
    const run = folder.sweepdrc(['check', 'cases.xml', '--rules', 'deck.json', '--html', 'page.html']);
    if (run.status !== 1) throw new Error(run.stderr);
    data = dataOf(folder.read('page.html'));
    const source = await sampleSource(xml);
    layout = {
      picture: new Picture(
        source.layout,
        source.top,
        data.layers.map(({ layer }) => layer),
      ),
    };
  });
  const advised = (topic: number, page: { data: PageData; layout: LoadedLayout | undefined }) => {
    const entry = data.entries.filter((one) => one.topic === topic)[0];
    return adviceOn({ entry, finding: entry.findings[0] }, page)?.text.replace(/_\d+/g, '');
  };

  test.each(CASES.map(([name, , , advice], topic) => [name, topic, advice] as const))('for %s', (_, topic, advice) => {
    expect(advised(topic, { data, layout })).toEqual(
      advice instanceof RegExp ? expect.stringMatching(advice) : advice && expect.stringContaining(advice),
    );
  });

  test("is the same for a script's rule, which does not name its check", () => {
    const topics = data.topics.map((topic) => ({ ...topic, check: 'output' }));
    for (const topic of [0, 2, 5, 7, 9, 10])
      expect(advised(topic, { data: { ...data, topics }, layout })).toContain(CASES[topic][3]);
  });

  test('is absent without the shapes', () => {
    expect(CASES.map((_, topic) => advised(topic, { data, layout: undefined })).filter(Boolean)).toEqual([]);
  });
});
