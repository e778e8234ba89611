import { compileProgram } from '../../../src/engine/compiler/compile';
import { makeSetup } from '../../../src/engine/compiler/setup';
import { Signatures } from '../../../src/engine/tiling/signature';
import { cutIntoTiles } from '../../../src/engine/tiling/tiling';
import { boxRing } from '../../geometry/region/wedges';
import { check, DBU, deckOf, layoutFrom, type Placed, type Sketch } from '../hierarchy';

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

/** Scattered boxes that no pitch repeats. */
const scattered = (count: number, width: number, height: number) =>
  Array.from({ length: count }, (_, i) => {
    const [x, y] = [((i * i * 7919) % 104_729) % (width - 9), ((i * i * 31 + i) % 99_991) % (height - 9)];
    return boxRing(x - (x % 4), y - (y % 4), x - (x % 4) + 4, y - (y % 4) + 8);
  });

async function sameAsWithoutRepeats(sketches: Sketch[]) {
  const layout = layoutFrom(...sketches);
  const [found, plain] = [await check(layout, plan), await check(layout, plan, { strips: 3, repeats: false })];
  expect(found.violations.length).toBeGreaterThan(0);
  expect(found.violations.map(({ bbox }) => bbox)).toEqual(plain.violations.map(({ bbox }) => bbox));
  return found.profile;
}

test('filler cells beside logic are cut on their pitch, and the logic is not', async () => {
  const gate = { a: Array.from({ length: 20 }, (_, i) => boxRing(0, 4 * i, 4, 4 * i + 4)) };
  const logic = scattered(20_000, 3960, 5900).map(([x, y]) => ({ cell: 1, x, y }));
  const placed: Placed[] = [...logic, { cell: 0, x: 4100, array: [500, 550, 13, 11] }];
  const sketches: Sketch[] = [bit, gate, { a: [boxRing(9005, 2090, 9007, 2110)], placed }];
  const { repeating } = cutIntoTiles(programOf(sketches));
  expect([...repeating].filter(({ x1, x2 }) => x1 > 0 && x2 < 4000)).toEqual([]);
  const profile = await sameAsWithoutRepeats(sketches);
  expect(profile.tilesSwept).toBeLessThan(profile.tiles / 2);
});

test('large cells at uneven places are swept once, and a thin wire over one of them is still found', async () => {
  const pad = { a: [boxRing(0, 0, 5, 5), boxRing(1995, 4995, 2000, 5000), ...scattered(62_000, 2000, 5000)] };
  const placed = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => ({ cell: 0, x: 3000 * i + 37 * i * i }));
  const wire = boxRing(placed[5].x + 900, 4000, placed[5].x + 902, 4900);
  const { tiles, repeating } = cutIntoTiles(programOf([pad, { a: [wire], placed }]));
  expect(placed.slice(1).every(({ x }) => tiles.some(({ x1 }) => x1 === x))).toBe(true);
  const profile = await sameAsWithoutRepeats([pad, { a: [wire], placed }]);
  expect(profile.tilesSwept).toBeLessThan(tiles.length - repeating.size / 2);
});

describe('a signature', () => {
  const core = { x1: 100, y1: 100, x2: 200, y2: 200 };
  const frame = boxRing(0, 0, 900, 900);
  const signature = (sketches: Sketch[], deck = plan, x = 0) => {
    const program = programOf(sketches, deck);
    const order = { sight: program.nearMargin, layers: [...program.setup.scene.layers.keys()] };
    return new Signatures(program).digestsOf({ ...core, x1: core.x1 + x, x2: core.x2 + x }, order).join();
  };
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
