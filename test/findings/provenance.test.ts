import type { Findings } from '../../src/findings/model';
import { boxRing } from '../geometry/region/wedges';
import { check, DBU, deckOf, layoutFrom } from '../engine/hierarchy';

const space = deckOf({ check: 'space', layer: 'a', min: 4 * DBU });
const wire = { name: 'WIRE', a: [boxRing(0, 0, 8, 40)] };
const pair = { name: 'PAIR', placed: [{ cell: 0 }, { cell: 0, x: 10 }] };

function pathOf({ placements }: Findings, placement: number): string {
  const { cell, parent, x, y } = placements[placement];
  return parent === undefined ? cell : `${pathOf({ placements } as Findings, parent)}/${cell}@${x},${y}`;
}

test('each side has its cell and path, and the owner is the lowest cell that holds both', async () => {
  const top = {
    name: 'TOP',
    placed: [{ cell: 1, x: 400, orientation: 1, array: [1, 2, 0, 200] as [number, number, number, number] }],
  };
  const findings = await check(layoutFrom(wire, pair, top), space);
  expect(
    findings.violations.map(({ sides }) => sides.map(({ placement }) => pathOf(findings, placement)).sort()),
  ).toEqual([
    ['TOP/PAIR@100,0/WIRE@0,0', 'TOP/PAIR@100,0/WIRE@2.5,0'],
    ['TOP/PAIR@100,50/WIRE@0,0', 'TOP/PAIR@100,50/WIRE@2.5,0'],
  ]);
  for (const violation of findings.violations) {
    expect(violation).toMatchObject({ measured: 0.5, limit: 1, owner: { cell: 'PAIR', bbox: [2, 0, 2.5, 10] } });
    expect(violation.message).toBe('The gap in a is 0.5 µm, needs 1 µm.');
  }
});

test("a top-level wire that lengthens a cell's fault makes it the top cell's; one that adds nothing does not", async () => {
  const ownerWith = async (over: number[]) => {
    const { violations } = await check(
      layoutFrom(wire, pair, { name: 'TOP', a: [over], placed: [{ cell: 1 }] }),
      space,
    );
    return violations.map(({ owner }) => owner.cell);
  };
  expect(await ownerWith(boxRing(0, 30, 8, 60))).toEqual(['TOP']);
  expect(await ownerWith(boxRing(0, 10, 8, 20))).toEqual(['PAIR']);
});

test('a cut that a top-level shape spoils belongs to the top cell', async () => {
  const via = { name: 'VIA', a: [boxRing(0, 0, 6, 6)] };
  const layout = layoutFrom(via, { name: 'TOP', a: [boxRing(3, 3, 9, 9)], placed: [{ cell: 0 }] });
  const { violations } = await check(layout, deckOf({ check: 'cut', layer: 'a', size: 6 * DBU }));
  expect(violations.map(({ owner }) => owner.cell)).toEqual(['TOP']);
});

test.each(['sweep', 'divide-and-conquer', 'segment-tree'] as const)(
  'drawn overlap by %s tells how, and names both',
  async (algorithm) => {
    const cells = [
      { name: 'BIG', a: [boxRing(0, 0, 40, 40)] },
      { name: 'SMALL', a: [[0, 0, 8, 0, 0, 8]] },
    ];
    const placed = [
      { cell: 1, x: 10, y: 10 },
      { cell: 0 },
      { cell: 1, x: 36, y: 20 },
      { cell: 1, x: 40 },
      { cell: 1, x: 80 },
      { cell: 1, x: 80 },
    ];
    const plan = deckOf({ check: 'overlap', layer: 'a' });
    const { violations } = await check(layoutFrom(...cells, { placed }), plan, { algorithm, tileSide: 11 });
    expect(
      violations.map(({ relation, sides, measured = 0 }) => [
        relation,
        ...sides.map(({ cell }) => cell),
        measured / DBU / DBU,
      ]),
    ).toEqual([
      ['contains', 'BIG', 'SMALL', 32],
      ['crosses', 'BIG', 'SMALL', 24],
      ['equals', 'SMALL', 'SMALL', 32],
    ]);
  },
);

test('shapes without area and shapes that cross themselves are found as drawn', async () => {
  const a = [[0, 0, 8, 0, 4, 0], [20, 0, 28, 8, 28, 0, 20, 8], boxRing(40, 0, 48, 8)];
  const plan = deckOf(
    { id: 'flat', check: 'zeroArea', layer: 'a' },
    { id: 'twisted', check: 'selfCrossing', layer: 'a' },
  );
  const { violations } = await check(layoutFrom({ a }), plan, { tileSide: 5 });
  expect(violations.map(({ rule, bbox }) => [rule, ...bbox])).toEqual([
    ['flat', 0, 0, 2, 0],
    ['twisted', 5, 0, 7, 2],
  ]);
});
