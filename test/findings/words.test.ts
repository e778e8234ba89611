import { join } from 'node:path';
import { check } from '../../src/api/check';
import { loadDeck } from '../../src/deck/load';
import { folderWith } from '../support/folder';

const rect = (layer: number, ...[x1, y1, x2, y2]: number[]) =>
  `<rect layer="${layer}/0" x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}"/>`;
const label = (layer: string, text: string, x: number, y: number) =>
  `<label layer="${layer}" text="${text}" x="${x}" y="${y}"/>`;

async function violationsOf(rules: object | string, layout: string, more = {}) {
  const name = typeof rules === 'string' ? 'rules.drc' : 'rules.json';
  const text = typeof rules === 'string' ? `source($input); report("r", $report)\n${rules}` : JSON.stringify(rules);
  const folder = folderWith({ 'a.xml': `<layout>${layout}</layout>`, [name]: text });
  const { reports } = await check({ layout: join(folder, 'a.xml'), rules: join(folder, name), threads: 1, ...more });
  return reports[0].violations;
}

describe('a derived layer', () => {
  const layers = {
    poly: '1/0',
    diff: '2/0',
    marker: '3/0',
    gate: { and: ['poly', 'diff'] },
    wide: {
      notInteracting: [
        { wide: 'gate', over: 0.5 },
        { size: 'marker', by: 10 },
      ],
    },
    halo: { not: [{ size: 'wide', by: 1 }, 'poly'] },
  };
  const rules = ['gate', 'wide', 'halo'].map((layer) => ({
    id: layer,
    check: 'width',
    layer,
    min: 2,
    ...(layer === 'wide' && { description: 'Long gates' }),
  }));

  test('is spoken of in drawn layers, or explained where it is named', async () => {
    const violations = await violationsOf({ layers, rules }, rect(1, 0, 0, 1, 9) + rect(2, -5, 0, 5, 9));
    expect([...new Set(violations.map(({ message }) => message))]).toEqual([
      '(poly and diff) is 1 µm wide, needs 2 µm.',
      'Long gates. Here: certain poly (picked by marker and diff) is 1 µm wide, needs 2 µm.',
      'halo (derived from poly, marker and diff) is 1 µm wide, needs 2 µm.',
    ]);
  });

  test("keeps the deck's names, each with its meaning", () => {
    const { plan } = loadDeck(join(folderWith({ 'd.json': JSON.stringify({ layers, rules }) }), 'd.json'));
    expect(plan.rules[1]).toMatchObject({
      requirement: 'certain poly (picked by marker and diff) must be at least 2 µm wide.',
      written: {
        layer: 'wide',
        requirement: 'wide must be at least 2 µm wide.',
        helpers: [
          { name: 'wide', meaning: '((gate wider than 0.5 µm) not touching (marker grown by 10 µm))' },
          { name: 'gate', meaning: '(poly and diff)' },
        ],
      },
    });
  });
});

test('an exemption for circles says so', () => {
  const { plan } = loadDeck('ihp-sg13g2');
  expect(plan.rules.find(({ id }) => id === 'OffGrid.Metal1')?.requirement).toMatch(
    /with the shape of a circle are exempt\.$/,
  );
});

test.each([
  [
    { check: 'endEnclosure', layer: '1/0', other: '2/0', min: 0.085 },
    rect(1, 0, 0, 0.15, 0.15) + rect(2, -0.06, -0.07, 0.23, 0.23),
    ['2/0 reaches at most 0.07 µm past two adjacent sides of 1/0, needs 0.085 µm past one of them.', 0.07, 0.085],
  ],
  [
    { check: 'shape', layer: '1/0', require: { shortSide: 1, longSide: { max: 2 } } },
    rect(1, 0, 0, 1, 3),
    ['1/0 has the wrong size: the long side is 3 µm, needs at most 2 µm.', 3, 2],
  ],
  [{ check: 'maxWidth', layer: '1/0', max: 2 }, rect(1, 0, 0, 3, 9), ['1/0 is 3 µm wide, may be 2 µm.', 3, 2]],
])('%j gives its measure beside its limit', async (rule, layout, expected) => {
  const violations = await violationsOf({ rules: [{ id: 'r', ...rule }] }, layout);
  expect(violations.map(({ message, measured, limit }) => [message, measured, limit])).toEqual([expected]);
});

describe('rules on nets', () => {
  // Three wells, 1 apart. The first two have a labelled wire each.
  const wells = [0, 3, 6].map((x) => rect(1, x, 0, x + 2, 2)).join('');
  const wires = rect(2, 0, 1, 1, 5) + label('2/5', 'VDD', 0.5, 4) + rect(2, 3, 1, 4, 5) + label('2/5', 'VSS', 3.5, 4);
  const deck = {
    nets: { all: { connect: [['1/0', '2/0']], labels: { '2/0': '2/5' } } },
    rules: [{ id: 'r', check: 'space', layer: '1/0', min: 1.5, net: 'different' }],
  };
  const script = 'a, b = input(1, 0), input(2, 0); connect(a, b); a.nets.space(1.5, props_ne).output("r", "Wells")';

  test.each([deck, script, script.replace('.output', '.polygons(1.dbu).output')])(
    'name the nets on both sides, and carry their shapes',
    async (rules) => {
      const [first, second] = await violationsOf(rules, wells + wires);
      expect([first.measured, first.limit]).toEqual([1, 1.5]);
      expect(first.message).toMatch(/\(nets "V(DD|SS)" and "V(DD|SS)"\)\.$/);
      expect([first.net?.name, first.net?.otherName].sort()).toEqual(['VDD', 'VSS']);
      expect(first.net?.boxes.map(String).sort()).toEqual(['0,0,2,2', '0,1,1,5', '3,0,5,2', '3,1,4,5']);
      expect(second.message).toMatch(/\(net "VSS" and one without a label\)\.$/);
    },
  );

  const antenna = `<cell name="INV">${rect(1, 0, 0, 1, 1)}${rect(2, 0, 0, 2, 1)}</cell>
    <cell name="TOP"><instance cell="INV"/>${rect(2, 1, 0, 100, 1)}${label('2/5', 'clk', 50, 0.5)}</cell>`;

  test.each([
    { ...deck, rules: [{ id: 'r', check: 'antenna', layer: '1/0', other: '2/0', max: 50, needs: 'nothing' }] },
    'a, b = input(1, 0), input(2, 0); connect(a, b); antenna_check(a, b, 50).output("r", "Antenna")',
  ])("blame an antenna on the parent's wire", async (rules) => {
    const [{ sides, owner, net }] = await violationsOf(rules, antenna);
    expect([sides[0].layer, sides[0].cell, owner.cell, net?.name]).toEqual(['2/0', 'TOP', 'TOP', 'clk']);
  });
});
