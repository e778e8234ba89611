// A script's fault can get worse, or become another, under the same marker.
import { join } from 'node:path';
import fc from 'fast-check';
import { check, type CheckOptions } from '../../src';
import { cell, layout, project } from '../cli/run';

jest.setTimeout(60_000);

const HEAD = 'source($input); report("Rules", $report); a, b, c, d = (1..4).map { input(_1, 0) }\n';
const { cwd, write, read } = project({ 'w.json': { version: 1, waivers: [{ rules: '*', cells: 'M', reason: 'Ok' }] } });
const at = (name: string) => join(cwd, name);
const rect = (layer: number, ...[x1, y1, x2, y2]: number[]) =>
  `<rect layer="${layer}/0" x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}"/>`;
const ANCHOR = [1, 2, 3, 4].map((layer) => rect(layer, -90, -90, -80, -80)).join('');
const placed = (content: string, place = 'x="0"', beside = '') => [
  cell('M', content),
  cell('TOP', `<instance cell="M" ${place}/>`, beside),
];
const ELSEWHERE = 'x="40" y="-7" rotate="90" mirror="true"';

function run(code: string, content: string[], options: CheckOptions = {}) {
  write({ 'rules.drc': HEAD + code, 'chip.xml': layout(...content) });
  return check({ layout: at('chip.xml'), rules: at('rules.drc'), threads: 1, ...options });
}
const accept = (code: string, content: string[]) => run(code, content, { outputs: { json: at('base.json') } });
const against = (code: string, content: string[]) => run(code, content, { baseline: at('base.json') });
const countsOf = async (code: string, content: string[]) => (await against(code, content)).counts;

describe('density', () => {
  const WINDOWS = 'tile_size(10.0), tile_origin(0.0, 0.0), tile_count(2, 1)';
  const chip = (left: number, right = 5) => [rect(1, 0, 0, 10, left), rect(1, 10, 0, 20, right), rect(2, 0, 0, 20, 10)];

  test.each([
    [`a.with_density(0.0..0.3, ${WINDOWS})`, 2, 20, 30],
    [`a.with_density(0.7..1.0, ${WINDOWS})`, 8, 80, 70],
    [`a.without_density(0.3..0.7, ${WINDOWS})`, 2, 20, 30],
    [`a.without_density(0.3..0.7, ${WINDOWS}).merged`, 9, 90, 70],
  ])('%s has a measure', async (code, height, measured, limit) => {
    const { violations } = await run(`${code}.output("d")`, chip(height));
    expect(violations).toMatchObject([
      { measured, limit, unit: '%', message: expect.stringContaining(`${measured} %`) },
    ]);
  });

  test('a window is new just when it is further from the limit', async () => {
    const code = `a.with_density(0.0..0.3, ${WINDOWS}).output("d")`;
    await accept(code, chip(1.5));
    const property = fc.asyncProperty(fc.integer({ min: 1, max: 29 }), async (percent) => {
      expect(await countsOf(code, chip(percent / 10))).toMatchObject({ total: 1, errors: Number(percent < 15) });
    });
    await fc.assert(property, { numRuns: 5, examples: [[14], [15], [16]] });
  });

  test('of merged windows, the milder one cannot get worse unseen', async () => {
    const code = `a.with_density(0.0..0.3, ${WINDOWS}).merged.output("d")`;
    await accept(code, chip(1, 2.5));
    expect(await countsOf(code, chip(1, 2.5))).toMatchObject({ known: 1, errors: 0 });
    expect(await countsOf(code, chip(1, 2))).toMatchObject({ known: 0, errors: 1 });
  });

  test.each(['extent', 'b', '(b - c)'])('that Ruby works out, and marks by %s', async (marker) => {
    const code = `${marker}.output("d") if a.area / b.area < 0.5`;
    await accept(code, chip(2));
    expect(await countsOf(code, chip(2))).toMatchObject({ known: 1, errors: 0 });
    const { counts, reports } = await against(code, chip(1));
    expect([counts.errors, reports[0].notes.at(-1)]).toEqual([1, expect.stringContaining('behind it has changed')]);
  });

  test('a window of thousands of placed shapes shows one that is gone', async () => {
    const code = 'b.output("d") if a.area / b.area < 0.9';
    const filled = (count: number, place?: string) => [
      cell('F', rect(1, 0, 0, 0.1, 0.2)),
      ...placed(
        rect(2, 0, 0, 20, 20) +
          Array.from(
            { length: count },
            (_, i) => `<instance cell="F" x="${(i % 50) / 4}" y="${Math.floor(i / 50) / 4}"/>`,
          ).join(''),
        place,
      ),
    ];
    await accept(code, filled(2500));
    expect(await countsOf(code, filled(2500, ELSEWHERE))).toMatchObject({ known: 1, errors: 0 });
    expect(await countsOf(code, filled(2499))).toMatchObject({ known: 0, errors: 1 });
  });
});

describe('antennas', () => {
  const NETS = 'connect(a, b); connect(b, c); connect(b, d)\n';
  const RATIO = `${NETS}antenna_check(a, b, 5.0, [d, 2.0]).output("ant")`;
  const FORMULA = `${NETS}evaluate_nets(a, { "m" => b }, "skip(area(m) / area < 5)").output("ant")`;
  const net = ({ gate = 1, wire = 20, diode = 1 } = {}) =>
    rect(1, 0, 0, gate, 1) + rect(2, 0, 0, wire, 1) + rect(4, 10, 0, 10 + diode, 1);

  test.each([undefined, 7])('the ratio and its limit are measured (strips: %s)', async (strips) => {
    const { violations } = await run(RATIO, placed(net({ gate: 0.5 }), ELSEWHERE), { strips });
    expect(violations).toMatchObject([{ measured: 40, limit: 7, unit: '' }]);
  });

  test('a smaller gate or diode is new, and a larger gate or a move is known', async () => {
    await accept(RATIO, placed(net()));
    for (const change of [{ gate: 0.5 }, { diode: 0.5 }])
      expect((await against(RATIO, placed(net(change)))).violations).toMatchObject([{ state: 'new', worsened: {} }]);
    expect(await countsOf(RATIO, placed(net({ gate: 2 }), ELSEWHERE))).toMatchObject({ known: 1, errors: 0 });
  });

  test('a longer wire far from the gate that a formula marks is new', async () => {
    await accept(FORMULA, placed(net()));
    expect(await countsOf(FORMULA, placed(net(), ELSEWHERE, ANCHOR))).toMatchObject({ known: 1, errors: 0 });
    expect(await countsOf(FORMULA, placed(net({ wire: 21 })))).toMatchObject({ known: 0, errors: 1 });
  });

  test.each([RATIO, FORMULA])('a waiver by cell does not cover what the parent adds to the net', async (code) => {
    const waived = async (beside: string) =>
      (await run(code, placed(net(), 'x="0"', beside), { waivers: at('w.json') })).violations.map((it) => !!it.waived);
    expect(await waived(ANCHOR)).toEqual([true]);
    expect(await waived(rect(3, 19, 0, 26, 1) + rect(2, 25, 0, 40, 1))).not.toContain(true);
  });
});

describe('one category of several checks', () => {
  const thin = (layer: number) => rect(layer, 0, 0, 0.1, 2);
  const via = rect(3, 0, 0, 1, 1);
  const CASES = [
    ['a.width(0.2).output("x"); b.width(0.2).output("x")', thin(1), thin(2)],
    ['(a.width(0.2) + b.width(0.2)).output("x")', thin(1), thin(1) + thin(2)],
    ['(a.width(0.2).polygons | b.width(0.2).polygons).output("x")', thin(1), thin(2)],
    ['((a - d).width(0.2) + (a & d).width(0.3)).output("x")', thin(1), thin(1) + rect(4, -1, -1, 1, 3)],
    ['(a | b).width(0.2).output("x")', thin(1), thin(2)],
    ['(a.width(0.2) + a.space(0.2)).polygons.output("x")', thin(1), rect(1, -1, 0, 0, 2) + rect(1, 0.1, 0, 1, 2)],
    ['(c - a).output("x"); (c - b).output("x")', via + rect(1, 0, 0, 1, 1), via + rect(2, 0, 0, 1, 1)],
    ['((c - a) | (c - b)).output("x")', via + rect(1, 0, 0, 1, 1), via],
    ['c.interacting(a | b).not_interacting(d).output("x")', via + rect(1, 1, 0, 2, 1), via + rect(2, 1, 0, 2, 1)],
    [
      'c.interacting(a.sized(1.0)).not_interacting(d).output("x")',
      via + rect(1, 1.8, 0, 3, 1),
      via + rect(1, 1.2, 0, 3, 1),
    ],
  ];

  test.each(CASES)('%s: another fault is new, and the same stays known and waived', async (code, before, now) => {
    await accept(code, placed(before));
    const options = { baseline: at('base.json'), waivers: at('w.json') };
    const { violations } = await run(code, placed(before, ELSEWHERE, ANCHOR), options);
    expect(violations).toMatchObject([{ state: 'known', waived: { reason: 'Ok' } }]);
    expect(await countsOf(code, placed(now))).toMatchObject({ known: 0, errors: 1 });
  });

  test('a fault that the parent lays over a waived one stands', async () => {
    const { counts } = await run(CASES[0][0], placed(thin(1), 'x="0"', thin(2)), { waivers: at('w.json') });
    expect(counts).toMatchObject({ waived: 0, errors: 1 });
  });

  test('neither flattening, nor cutting shapes anew, nor an edit of the script changes a fault', async () => {
    const slanted = '<polygon layer="1/0" points="-1,-1 1.5,-1 -1,1.7"/>';
    await accept('(c - a).output("x")', placed(via + slanted));
    const code = 'd.sized(1.0)\n(c - a).output("x")';
    expect(await countsOf(code, placed(via + slanted, ELSEWHERE))).toMatchObject({ known: 1, errors: 0 });
    const flat = [cell('TOP', rect(3, 0, 0, 0.6, 1), rect(3, 0.4, 0, 1, 1), slanted)];
    expect(await countsOf(code, flat)).toMatchObject({ known: 1, errors: 0 });
  });

  test('a baseline without evidence excuses only what has a measure', async () => {
    const code = `${CASES[0][0]}; c.output("y")`;
    await accept(code, [thin(1), via]);
    write({ 'base.json': read('base.json').replace(/,"evidence":"\w+"/g, '') });
    expect((await against(code, [thin(1), via])).violations.map(({ state }) => state)).toEqual(['known', 'new']);
    expect(await countsOf(code, [thin(2)])).toMatchObject({ known: 0, errors: 1 });
  });
});
