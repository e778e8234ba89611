import fc from 'fast-check';
import * as oasis from '../support/oasis';
import { corners, points, read, readShapes, shapesOf, topOf } from './reading';

const { cell, delta, file, matrix, rectangle, shape, signed, string, unsigned } = oasis;
const top = (...records) => file(cell('TOP', records));
const squaresAt = (places) => places.map(([x, y]) => `${x} ${y} ${x + 1} ${y + 1}`).sort();

describe('repetitions', () => {
  test.each([
    [[1, 0, 0, 5, 7], '0,0 5,0 0,7 5,7'],
    [[2, 1, 5], '0,0 5,0 10,0'],
    [[3, 1, 5], '0,0 0,5 0,10'],
    [[4, 1, 2, 3], '0,0 2,0 5,0'],
    [[5, 1, 10, 2, 3], '0,0 20,0 50,0'],
    [[6, 1, 2, 3], '0,0 0,2 0,5'],
    [[7, 1, 10, 2, 3], '0,0 0,20 0,50'],
    [[8, 0, 0, delta(5, 1), delta(-2, 7)], '0,0 5,1 -2,7 3,8'],
    [[9, 1, 4 * 16 + 2 * 6], '0,0 -4,-4 -8,-8'],
    [[10, 1, delta(5, 1), delta(-2, -7)], '0,0 5,1 3,-6'],
    [[11, 1, 10, delta(5, 1), delta(-2, -7)], '0,0 50,10 30,-60'],
  ])('%j repeats shapes, placements and texts', async (repetition, places) => {
    const expected = squaresAt(points(places));
    expect(await readShapes(top(rectangle(0, 0, 1, 1, repetition)))).toEqual(expected);
    const placed = file([cell('A', rectangle(0, 0, 1, 1)), cell('TOP', oasis.place('A', 0, 0, repetition))]);
    expect(await readShapes(placed)).toEqual(expected);
    const labels = topOf(await read(top([19, 0x47, string('a'), 1, 0, repetition]))).labels.get('1/0');
    expect(squaresAt(labels.map(({ x, y }) => [x, y]))).toEqual(expected);
  });

  test('the last one can be used again', async () => {
    const shapes = await readShapes(top(rectangle(0, 0, 1, 1, [2, 0, 5]), rectangle(0, 9, 1, 1, 0)));
    expect(shapes).toEqual(squaresAt(points('0,0 5,0 0,9 5,9')));
  });

  test('a large grid becomes repetition cells that hold every copy once', async () => {
    const grids = fc.tuple(fc.integer({ min: 2, max: 1500 }), fc.integer({ min: 0, max: 3 }));
    const property = fc.asyncProperty(grids, async ([columns, extra]) => {
      const rows = Math.ceil(2100 / columns) + extra;
      const grid = [8, unsigned(columns - 2), unsigned(rows - 2), delta(3, 1), delta(-1, 4)];
      const layout = await read(top(rectangle(7, -7, 1, 1, grid)));
      const places = Array.from({ length: columns * rows }, (_, i) => [i % columns, Math.floor(i / columns)]);
      expect(shapesOf(layout)).toEqual(squaresAt(places.map(([c, r]) => [7 + 3 * c - r, -7 + c + 4 * r])));
      expect(layout.cells[0].kind).toBe('repetition');
    });
    await fc.assert(property, { numRuns: 12 });
  });

  test('a large shape at many uneven places is stored once', async () => {
    const layout = await read(top(shape(27, 0x20, 100, 0, 0, [4, unsigned(198), Buffer.alloc(199, 3)])));
    expect(layout.cells[0].shapes.get('1/0').polygonStarts).toHaveLength(2);
    expect(new Set(shapesOf(layout)).size).toBe(200);
  });

  test('a million million copies take no room, unless they are texts', async () => {
    const huge = matrix(1e6, 1e6, 2, 2);
    expect((await read(top(rectangle(0, 0, 1, 1, huge)))).cells.length).toBeLessThan(6);
    await expect(read(top([19, 0x47, string('a'), 1, 0, huge]))).rejects.toThrow(/limit/);
  });
});

describe('shapes', () => {
  test.each([
    ['horizontal first', [0, 4, [40, 10, -30, 20].map(signed)], '0,0 40,0 40,10 10,10 10,30 0,30'],
    ['vertical first', [1, 4, [40, 10, -30, 20].map(signed)], '0,0 0,40 10,40 10,10 30,10 30,0'],
    ['along the axes', [2, 5, 4 * 9, 4 * 2 + 1, 4 * 5 + 2, 4 * 3 + 1, 4 * 4 + 2], '0,0 9,0 9,2 4,2 4,5 0,5'],
    ['along diagonals', [3, 3, 8 * 5 + 7, 8 * 5 + 4, 8 * 5 + 5], '0,0 5,-5 10,0 5,5'],
    ['in any direction', [4, 2, delta(9, 1), delta(-4, 6)], '0,0 9,1 5,7'],
    ['as a curve', [5, 3, delta(9, 1), delta(-4, 6), delta(-15, 0)], '0,0 9,1 14,8 4,15'],
  ])('a polygon with points %s', async (_, list, outline) => {
    expect(await readShapes(top(shape(21, 0x20, list)))).toEqual([outline]);
  });

  test.each([
    [23, 0x60, [signed(10), signed(-5)], '10,20 95,20 100,0 0,0'],
    [24, 0x60, signed(-10), '0,20 100,20 100,0 10,0'],
    [25, 0xe0, signed(5), '0,0 0,20 100,15 100,0'],
  ])('a trapezoid of record type %d', async (type, info, leans, outline) => {
    expect(await readShapes(top(shape(type, info, [100, 20, leans])))).toEqual([outline]);
  });

  test.each([
    [0, 0xe0, [30, 10], '0,0 0,10 20,10 30,0'],
    [7, 0xe0, [30, 10], '10,0 0,10 20,10 30,0'],
    [8, 0xe0, [10, 30], '0,0 0,30 10,20 10,0'],
    [13, 0xe0, [10, 30], '0,10 0,20 10,30 10,0'],
    [16, 0xc0, 10, '0,0 0,10 10,0'],
    [20, 0xa0, 10, '0,0 10,10 20,0'],
    [23, 0xc0, 10, '10,0 0,10 10,20'],
  ])('a compact trapezoid of type %d', async (type, info, size, outline) => {
    const [text] = await readShapes(top(shape(26, info, [type, size])));
    expect(corners(text)).toEqual(corners(outline));
  });

  test('a circle has 32 corners and reaches its radius', async () => {
    const [text] = await readShapes(top(shape(27, 0x20, 100, 1000, 0)));
    const xs = points(text).map(([x]) => x);
    expect([xs.length, Math.min(...xs), Math.max(...xs)]).toEqual([32, 900, 1100]);
  });

  test('a path keeps the width, ends and points of the one before', async () => {
    const first = shape(22, 0xe0, [5, 0b1011, signed(-2), 0, 1, signed(50)]);
    expect(await readShapes(top(first, [22, 0x08, signed(100)]))).toEqual(['-5 -5 48 5', '-5 95 48 105']);
  });

  test('positions may be relative, until the next cell', async () => {
    const step = [20, 0x10, signed(10)];
    const first = cell('A', 16, rectangle(5, 0, 1, 1), step, 15, [20, 0x10, signed(40)], 16);
    const layout = file([first, cell('TOP', oasis.place('A'), rectangle(0, 9, 1, 1), step, step)]);
    expect(await readShapes(layout)).toEqual(squaresAt(points('5,0 15,0 40,0 0,9 10,9 10,9')));
  });
});

test('names may be given by number, after their use, in compressed blocks', async () => {
  const layout = await read(
    file([
      [13, 7, oasis.compressed(rectangle(0, 0, 4, 2), [19, 0x63, 0, 1, 0])],
      [13, 3, [18, 0xc7, 7, oasis.double(2), 0, 90]],
      oasis.compressed([4, string('TOP'), 3], [4, string('LEAF'), 7], [5, string('clk')]),
    ]),
  );
  expect(shapesOf(layout)).toEqual(['0 0 4 8']);
  expect(topOf(layout).name).toBe('TOP');
  expect([layout.cells[0].name, layout.cells[0].labels.get('1/0')]).toEqual(['LEAF', [{ text: 'clk', x: 0, y: 0 }]]);
});

test('properties, layer names and extensions are passed over', async () => {
  const property = [28, 0xf4, string('p'), 4, [4, 1, 3], [9, 5], [11, string('v')], [8, Buffer.alloc(9, 0xff), 1]];
  const others = [0, property, 29, [11, string('m1'), 4, 1, 2, 0], [30, 1, string('x')], [32, 1, string('x')]];
  expect(await readShapes(top(others, rectangle(0, 0, 1, 1)))).toEqual(['0 0 1 1']);
});

test.each([
  [[2, 2], 2],
  [[4, 25, 2], 0.08],
  [oasis.double(2000), 0.0005],
])('the unit may be the real number %j', async (unitsPerMicrometre, dbu) => {
  expect((await read(file([], { unitsPerMicrometre }))).dbu).toBe(dbu);
});

describe.each(['crc', 'sum'] as const)('a %s checksum', (checksum) => {
  const records = cell('TOP', rectangle(0, 0, 1, 1));

  test.each([0, 13])('passes if counted from byte %d', async (checksumFrom) => {
    expect(await readShapes(file(records, { checksum, checksumFrom }))).toEqual(['0 0 1 1']);
  });

  test('fails if a byte has changed', async () => {
    const bytes = file(records, { checksum });
    bytes[bytes.indexOf('TOP')] ^= 1;
    await expect(read(bytes)).rejects.toThrow(/checksum/);
  });
});

test('a file that is cut short anywhere is refused', async () => {
  const bytes = top(rectangle(0, 0, 1, 1), oasis.compressed(rectangle(5, 5, 1, 1)));
  for (let length = 11; length < bytes.length; length++) {
    await expect(read(bytes.subarray(0, length))).rejects.toThrow(/cut short/);
  }
});

test.each([
  ['a size that was never given', top([20, 0x03, 1, 0]), /width or height/],
  ['a layer from the cell before', file([cell('A', rectangle(0, 0, 1, 1)), cell('B', [20, 0x60, 1, 1])]), /layer/],
  ['a cell number without a name', file([13, 4]), /number 4/],
  ['a shape outside cells', file(rectangle(0, 0, 1, 1)), /outside any cell/],
  ['a stray END record', top(2, 0, 0, rectangle(0, 0, 1, 1)), /END record/],
  ['a coordinate past 32 bits', top(rectangle(2 ** 31 - 1, 0, 1, 1)), /32 bits/],
  ['a count that the file cannot hold', top(shape(21, 0x20, [4, unsigned(2 ** 40)])), /limit/],
  ['a block with a false size', top([34, 0, unsigned(2 ** 30), 2, 3, 0]), /impossible size/],
  ['a block that ends in a record', top(oasis.compressed([20, 0x7b, 1])), /middle of a record/],
  ['a block in a block', top(oasis.compressed(oasis.compressed(0))), /type 34/],
])('%s is refused with its place', async (_, bytes, cause) => {
  await expect(read(bytes)).rejects.toThrow(new RegExp(`^chip \\(byte \\d+\\): .*${cause.source}`));
});

test('a rectangle whose side KLayout wrote as a negative number is read as KLayout does', async () => {
  expect(await readShapes(top(rectangle(0, 10, 320, 2 ** 32 - 5)))).toEqual(['0 5 320 10']);
});
