import { compileProgram } from '../../../src/engine/compiler/compile';
import { makeSetup } from '../../../src/engine/compiler/setup';
import { pictureTaker } from '../../../src/engine/tiling/pitch';
import { cutIntoTiles } from '../../../src/engine/tiling/tiling';
import { boxRing } from '../../geometry/region/wedges';
import { check, DBU, deckOf, layoutFrom, type Sketch } from '../hierarchy';

const plan = deckOf({ check: 'width', layer: 'a', min: 3 * DBU });
const bit = { a: [boxRing(0, 0, 4, 9), boxRing(6, 0, 9, 5)] };
const memory = (...more: number[][]): Sketch[] => [
  bit,
  { a: more, placed: [{ cell: 0, array: [1500, 1000, 13, 11] }] },
];

function programOf(sketches: Sketch[], deck = plan) {
  const layout = layoutFrom(...sketches);
  return compileProgram(makeSetup(layout, layout.topCells[0], deck, { rules: deck.rules }));
}

test.each([undefined, 1, 7, 97])('tiles cover the domain without overlap, with %s strips', (strips) => {
  const program = programOf([...memory(), { a: [boxRing(-(2 ** 31), 0, 9 - 2 ** 31, 9)], placed: [{ cell: 1 }] }]);
  const { tiles } = cutIntoTiles(program, strips);
  const areaOf = ({ x1, y1, x2, y2 }: typeof program.domain) => (x2 - x1) * (y2 - y1);
  expect(tiles.reduce((sum, tile) => sum + areaOf(tile), 0)).toBe(areaOf(program.domain));
  expect(tiles.filter(({ x1, y1, x2, y2 }) => x1 >= x2 || y1 >= y2 || x2 - x1 > 2 ** 29)).toEqual([]);
  const overlapping = tiles.filter((a, i) =>
    tiles.slice(0, i).some((b) => a.x1 < b.x2 && b.x1 < a.x2 && a.y1 < b.y2 && b.y1 < a.y2),
  );
  expect(overlapping).toEqual([]);
});

test('a memory is cut on its pitch, and one thin wire over it is still found', async () => {
  const { violations, profile } = await check(layoutFrom(...memory(boxRing(13_010, 7700, 13_012, 7720))), plan);
  expect(violations.map(({ bbox }) => bbox.map((value) => value / DBU))).toEqual([[13_010, 7700, 13_012, 7720]]);
  expect(profile.tilesSwept).toBeLessThan(profile.tiles / 10);
});

describe('a signature', () => {
  const core = { x1: 100, y1: 100, x2: 200, y2: 200 };
  const frame = boxRing(0, 0, 900, 900);
  const signature = (sketches: Sketch[], deck = plan, x = 0) =>
    pictureTaker(programOf(sketches, deck))({ ...core, x1: core.x1 + x, x2: core.x2 + x });
  const placedBit = (name: string, x = 150): Sketch[] => [
    { ...bit, name },
    { a: [frame], placed: [{ cell: 0, x, y: 150 }] },
  ];

  test('ignores names, order and what is out of reach', () => {
    const [near, far] = [boxRing(110, 110, 120, 120), boxRing(500, 500, 510, 510)];
    expect(signature([{ a: [frame, near] }])).toBe(signature([{ a: [near, far, frame] }]));
    expect(signature(placedBit('ONE'))).toBe(signature(placedBit('TWO', 157), plan, 7));
  });

  test('tells a shape in the margin, a moved cell, a grid phase and a name that the deck asks for', () => {
    expect(signature([{ a: [frame] }])).not.toBe(signature([{ a: [frame, boxRing(202, 110, 220, 120)] }]));
    expect(signature(placedBit('ONE'))).not.toBe(signature(placedBit('ONE', 151)));
    const grid = deckOf({ check: 'grid', layer: 'a', step: 5 * DBU });
    expect(signature(placedBit('ONE'), grid)).not.toBe(signature(placedBit('ONE', 157), grid, 7));
    const named = deckOf({ check: 'forbidden', layer: { inCells: 'a', named: ['ONE'] } });
    expect(signature(placedBit('ONE'), named)).not.toBe(signature(placedBit('TWO'), named));
  });
});
