import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MAX_HIERARCHY_DEPTH } from '../../src/layout/limits';
import { chooseTopCell } from '../../src/layout/top-cell';
import * as gds from '../support/gds';
import * as oasis from '../support/oasis';
import { points, read, readShapes, shapesOf, topOf } from './reading';

const { box, cell, library, place } = gds;
const SQUARE = box('1/0', 0, 0, 10, 10);
const folder = mkdtempSync(join(tmpdir(), 'link-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name: string, content: Buffer) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

describe('the top cell', () => {
  const twoTops = library([cell('WIRES', place('VIA')), cell('DIRTY', SQUARE), cell('VIA', SQUARE)]);

  test('is never guessed', async () => {
    const layout = await read(twoTops);
    expect(() => chooseTopCell(layout, undefined, 'chip')).toThrow(
      '2 top cells: "DIRTY", "WIRES". Choose one with --top',
    );
  });

  test('may be any cell that is named', async () => {
    const layout = await read(twoTops);
    expect(layout.cells[chooseTopCell(layout, 'VIA', 'chip')].name).toBe('VIA');
    expect(() => chooseTopCell(layout, 'wires', 'chip')).toThrow('Did you mean "WIRES"?');
  });

  test("is not KLayout's context cell", async () => {
    const layout = await read(library([cell('$$$CONTEXT_INFO$$$', place('TOP'), place('GONE')), cell('TOP', SQUARE)]));
    expect(topOf(layout).name).toBe('TOP');
  });

  test('is missing from a layout without cells', async () => {
    const layout = await read(library([]));
    expect(() => topOf(layout)).toThrow(/empty/);
  });
});

test('cells that are placed but not defined are refused, or listed if that is allowed', async () => {
  const file = library([cell('TOP', SQUARE, place('sram'), place('pll'), place('sram'))]);
  await expect(read(file)).rejects.toThrow(/"sram" is placed in "TOP" but not defined, nor are "pll".*--lib/);
  const layout = await read(file, { allowMissingCells: true });
  expect([layout.missingCells, shapesOf(layout)]).toEqual([['pll', 'sram'], ['0 0 10 10']]);
  expect(() => chooseTopCell(layout, 'pll', 'chip')).toThrow(/not defined/);
});

test('a cycle is refused, even one that no top cell leads to', async () => {
  const file = library([cell('TOP', SQUARE), cell('A', place('B')), cell('B', place('A', 0, 0, { angle: 10 }))]);
  await expect(read(file)).rejects.toThrow('"A" places "B" places "A"');
});

test.each(['top', 'bottom'])('depth is limited when the file begins at the %s', async (first) => {
  const chain = (levels: number) => {
    const cells = Array.from({ length: levels }, (_, i) => cell(`C${i}`, i === 0 ? SQUARE : place(`C${i - 1}`, 1, 0)));
    return library(first === 'top' ? cells.reverse() : cells);
  };
  expect(await readShapes(chain(MAX_HIERARCHY_DEPTH))).toEqual(['499 0 509 10']);
  await expect(read(chain(MAX_HIERARCHY_DEPTH + 1))).rejects.toThrow(/deeper than the limit/);
});

describe('two cells of one name', () => {
  const triangle = gds.polygon('1/0', points('0,0 9,0 0,9'));
  const twice = (...second) =>
    library([cell('A', SQUARE, triangle, place('B')), cell('A', ...second), cell('B'), cell('C')]);

  test('pass if they are the same in any order', async () => {
    const layout = await read(twice(place('B'), gds.polygon('1/0', points('0,9 9,0 0,0')), SQUARE));
    expect(layout.cells.map(({ name }) => name).sort()).toEqual(['A', 'B', 'C']);
  });

  test.each([
    ['a shape', [box('1/0', 0, 0, 10, 11), triangle, place('B')]],
    ['a placed cell', [SQUARE, triangle, place('C')]],
    ['a position', [SQUARE, triangle, place('B', 1, 0)]],
    ['all', []],
  ])('are refused if they differ in %s', async (_, elements) => {
    await expect(read(twice(...elements))).rejects.toThrow(/two different cells are named "A"/);
  });
});

describe('--lib', () => {
  const main = library([cell('TOP', place('MACRO', 100, 0))]);
  const macro = cell('MACRO', SQUARE);

  test('supplies cells from any format, and its unused cells are no top cells', async () => {
    const first = saved(
      'a.oas',
      oasis.file([oasis.cell('MACRO', oasis.place('VIA')), oasis.cell('UNUSED', oasis.place('GONE'))]),
    );
    const second = saved('b.gds', library([cell('VIA', SQUARE)]));
    expect(await readShapes(main, { libs: [first, second] })).toEqual(['100 0 110 10']);
  });

  test('fills an empty stand-in, but does not replace a drawn cell', async () => {
    const libs = [saved('c.gds', library([macro]))];
    expect(await readShapes(library([cell('MACRO'), cell('TOP', place('MACRO'))]), { libs })).toEqual(['0 0 10 10']);
    const other = library([cell('MACRO', box('1/0', 0, 0, 1, 1)), cell('TOP', place('MACRO'))]);
    await expect(read(other, { libs })).rejects.toThrow(/c\.gds.*two different cells.*chip/);
  });

  test('brings different units to one that holds both', async () => {
    const layout = await read(main, { libs: [saved('d.gds', library([macro], 0.0004))] });
    expect([layout.dbu, shapesOf(layout)]).toEqual([0.0002, ['500 0 520 20']]);
    await expect(read(main, { libs: [saved('e.gds', library([macro], Math.PI / 1000))] })).rejects.toThrow(
      /no common grid/,
    );
  });

  test('warns of a file that supplies nothing', async () => {
    const layout = await read(library([cell('TOP', SQUARE)]), { libs: [saved('f.gds', library([macro]))] });
    expect(layout.warnings).toEqual([expect.stringMatching(/f\.gds: the layout takes no cell/)]);
  });
});
