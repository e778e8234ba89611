import * as gds from '../support/gds';
import { corners, points, read, readShapes, shapesOf, topOf } from './reading';

const top = (...elements) => gds.library([gds.cell('TOP', ...elements)]);
const SQUARE = gds.box('1/0', 0, 0, 10, 10);
const withSquare = (...elements) => gds.library([gds.cell('A', SQUARE), gds.cell('TOP', ...elements)]);

describe('boundaries', () => {
  test.each(['0,0 30,0 30,20 0,20', '30,20 30,0 0,0 0,20', '0,20 30,20 30,0 0,0'])('%s is a box', async (outline) => {
    expect(await readShapes(top(gds.polygon('1/0', points(outline))))).toEqual(['0 0 30 20']);
    const unclosed = gds.element(0x0800, gds.on('1/0'), gds.xy(points(outline)));
    expect(await readShapes(top(unclosed))).toEqual(['0 0 30 20']);
  });

  test.each([
    ['a bow tie', '0,0 30,20 30,0 0,20'],
    ['a slanted quadrilateral', '0,0 30,0 30,20 1,20'],
    ['a box without area', '0,0 30,0 30,0 0,0'],
    ['repeated and collinear points', '0,0 10,0 10,0 20,0 20,20 5,25'],
    ['a cut line to a hole', '0,0 9,0 9,9 0,9 0,3 3,3 3,6 6,6 6,3 0,3'],
    ['the largest coordinates', '-2147483648,-2147483648 2147483647,0 0,2147483647'],
  ])('%s stays as drawn', async (_, outline) => {
    expect(await readShapes(top(SQUARE, gds.polygon('1/0', points(outline))))).toEqual([outline, '0 0 10 10'].sort());
  });

  test('five points that do not close are no box', async () => {
    const outline = '0,0 30,0 30,20 0,20 -5,10';
    expect(await readShapes(top(gds.element(0x0800, gds.on('1/0'), gds.xy(points(outline)))))).toEqual([outline]);
  });

  test.each([8191, 1000])('9,000 points in records of %d', async (perRecord) => {
    const zigzag = Array.from({ length: 9000 }, (_, i) => `${i},${i % 7}`).join(' ');
    expect(await readShapes(top(gds.polygon('1/0', points(zigzag), perRecord)))).toEqual([zigzag]);
  });

  test('a run of rectangles is parted by layer and by datatype', async () => {
    const layers = ['1/0', '1/1', '1/0', '2/0', '65535/65535'];
    const layout = await read(top(layers.map((layer, i) => gds.box(layer, 0, 0, 5, i + 1))));
    expect(layers.slice(1).map((layer) => shapesOf(layout, layer))).toEqual([
      ['0 0 5 2'],
      ['0 0 5 1', '0 0 5 3'],
      ['0 0 5 4'],
      ['0 0 5 5'],
    ]);
  });
});

describe('paths', () => {
  // The outlines are those that KLayout gives.
  test.each([
    ['flush', gds.path('1/0', points('0,0 100,0'), 20), '0 -10 100 10'],
    ['square', gds.path('1/0', points('0,100 0,0'), 20, 2), '-10 -10 10 110'],
    ['custom', gds.path('1/0', points('100,0 0,0'), 20, 4, [-5, 42]), '-42 -10 95 10'],
    ['of odd width', gds.path('1/0', points('0,0 100,0'), 21, 2), '-10 -11 110 11'],
    ['of negative width', gds.path('1/0', points('0,0 100,0'), -20), '0 -10 100 10'],
    ['with idle points', gds.path('1/0', points('0,0 0,0 40,0 100,0'), 20), '0 -10 100 10'],
    ['of one point', gds.path('1/0', points('0,0'), 20, 2), '-10 -10 10 10'],
    ['without width', gds.path('1/0', points('0,0 100,0'), 0), '0,0 100,0 100,0 0,0'],
    ['with a right angle', gds.path('1/0', points('0,0 100,0 100,50'), 20), '0,10 90,10 90,50 110,50 110,-10 0,-10'],
  ])('%s', async (_, path, outline) => {
    expect(await readShapes(top(path))).toEqual([outline]);
  });

  test.each([
    ['a diagonal keeps its angle', '0,0 100,0 200,100', '0,-15 0,15 93,15 189,111 211,89 107,-15'],
    ['a sharp corner is cut off', '0,0 200,0 0,60', '0,-15 0,15 98,15 -4,46 4,74 219,10 215,-15'],
    [
      'a short segment makes a loop',
      '0,0 200,0 190,2',
      '0,-15 0,15 200,15 200,0 197,-15 187,-13 193,17 218,12 215,-15',
    ],
    [
      'a turn back has a square end',
      '0,0 200,0 100,0 100,90',
      '0,-15 0,15 215,15 215,-15 85,-15 85,90 115,90 115,15 215,15 215,-15',
    ],
  ])('%s', async (_, spine, outline) => {
    const [shape] = await readShapes(top(gds.path('1/0', points(spine), 30)));
    expect(corners(shape)).toEqual(corners(outline));
  });

  test('round ends have 16 corners each, just outside the circle', async () => {
    const [shape] = await readShapes(top(gds.path('1/0', points('0,0 5000,0'), 2000, 1)));
    const radii = points(shape).map(([x, y]) => Math.hypot(x < 0 ? x : x - 5000, y));
    expect(radii).toHaveLength(32);
    for (const radius of radii) expect(Math.abs(radius - 1004.8)).toBeLessThan(1);
  });

  test('one that reaches past 32 bits is refused, not wrapped round', async () => {
    await expect(read(top(gds.path('1/0', points('0,0 2147483640,0'), 20, 2)))).rejects.toThrow(/byte \d+.*32 bits/);
  });
});

describe('placements', () => {
  test('are mirrored, then turned, then moved', async () => {
    const cells = [
      gds.cell('TOP', gds.place('A', 100, 200, { mirror: true, angle: -270 })),
      gds.cell('A', gds.box('1/0', 1, 2, 10, 5)),
    ];
    expect(await readShapes(gds.library(cells))).toEqual(['102 201 105 210']);
  });

  const array = (columns, rows, ends) =>
    gds.element(0x0b00, gds.string(0x1206, 'A'), gds.shorts(0x1302, columns, rows), gds.xy(points(ends)));

  test('an array may be skewed', async () => {
    expect(await readShapes(withSquare(array(2, 2, '0,0 40,10 -2,60')))).toEqual([
      '-1 30 9 40',
      '0 0 10 10',
      '19 35 29 45',
      '20 5 30 15',
    ]);
  });

  test('an array with a step off the unit is rounded copy by copy, with a warning', async () => {
    const layout = await read(withSquare(array(3, 1, '0,0 100,0 0,0')));
    expect(shapesOf(layout)).toEqual(['0 0 10 10', '33 0 43 10', '67 0 77 10']);
    expect(layout.warnings).toEqual([expect.stringMatching(/"TOP" has an array whose step is off/)]);
  });

  test('a billion copies off the unit are refused at once', async () => {
    await expect(read(withSquare(array(32000, 32000, '0,0 999999,0 0,999999')))).rejects.toThrow(/limit/);
  });
});

test('BOX records are shapes; nodes, properties and flags are passed over', async () => {
  const square = gds.xy(points('0,0 0,10 10,10 10,0 0,0'));
  const property = [gds.shorts(0x2b02, 1), gds.string(0x2c06, 'net')];
  const file = top(
    gds.element(0x2d00, gds.shorts(0x2601, 0), gds.longs(0x2f03, [7]), gds.on('1/0', 0x2e02), square, ...property),
    gds.element(0x1500, gds.on('2/0', 0x2a02), square),
  );
  const layout = await read(file);
  expect([shapesOf(layout), topOf(layout).layersInFile]).toEqual([['0 0 10 10'], ['1/0']]);
});

test('only the wanted layers and texts are kept, and all layers with shapes are listed', async () => {
  const file = top(SQUARE, gds.box('2/0', 0, 0, 5, 5), gds.text('3/5', 'VDD', 4, -4), gds.text('4/5', 'VSS', 0, 0));
  const cell = topOf(await read(file, { layers: ['2/0'], textLayers: ['3/5'] }));
  expect([...cell.shapes.keys()]).toEqual(['2/0']);
  expect([...cell.labels]).toEqual([['3/5', [{ text: 'VDD', x: 4, y: -4 }]]]);
  expect(cell.layersInFile).toEqual(['1/0', '2/0']);
});

test.each([
  ['padded', 'Zelle\0\0\0\0\0', 'Zelle'],
  ['padded with rubbish', 'Zelle\0xy', 'Zelle'],
  ['UTF-8', 'Größe単', 'Größe単'],
  ['Latin-1', Buffer.from('Größe', 'latin1'), 'Größe'],
])('a name may be %s', async (_, written, name) => {
  const layout = await read(gds.library([gds.cell(written, SQUARE), gds.cell('TOP', gds.place(name))]));
  expect(layout.cells.map((cell) => cell.name)).toEqual([name, 'TOP']);
});

test.each([0.001, 0.005, 0.0001, 0.00025, 1])('the database unit may be %d', async (dbu) => {
  expect((await read(gds.library([], dbu))).dbu).toBe(dbu);
});

describe('after the end', () => {
  const followedBy = (bytes) => read(Buffer.concat([top(SQUARE), Buffer.from(bytes)]));

  test('zeros are padding, and other bytes give a warning', async () => {
    expect((await followedBy(Buffer.alloc(5001))).warnings).toEqual([]);
    expect((await followedBy('\0\0\r\n')).warnings).toEqual([expect.stringMatching(/after the end/)]);
  });

  test('more layout is refused, since it would go unchecked', async () => {
    await expect(followedBy(top(SQUARE))).rejects.toThrow(/second layout/);
    await expect(followedBy(gds.cell('MORE', SQUARE))).rejects.toThrow(/cells follow/);
  });
});

test('a file that is cut short anywhere is refused', async () => {
  const file = withSquare(gds.place('A'));
  for (let length = 4; length < file.length; length++) {
    await expect(read(file.subarray(0, length))).rejects.toThrow(/cut short/);
  }
});

test.each([
  ['a record of length 0', top(Buffer.alloc(4)), /length 0/],
  ['an element without a layer', top(gds.element(0x0800, gds.xy(points('0,0 1,1 2,0')))), /lacks its layer/],
  ['an element that breaks off', top(gds.record(0x0800), gds.on('1/0'), SQUARE), /ends before its points/],
  ['an element outside cells', gds.library([SQUARE]), /outside any cell/],
  ['a placement without a point', withSquare(gds.element(0x0a00, gds.string(0x1206, 'A'))), /has no point/],
  ['a unit of 0', gds.library([], 0), /database unit is 0/],
  ['a magnification of 0', withSquare(gds.place('A', 0, 0, { magnification: 0 })), /magnification 0/],
])('%s is refused with its place', async (_, file, cause) => {
  await expect(read(file)).rejects.toThrow(new RegExp(`^chip \\(byte \\d+\\): .*${cause.source}`));
});

// The shapes are those that KLayout reads.
const OF_A = gds.string(0x1206, 'A');
const UNENDED = gds.box('1/0', 0, 0, 5, 5).subarray(0, -4);
test.each([
  [/without its ENDEL/, top(UNENDED, SQUARE), ['0 0 10 10', '0 0 5 5']],
  [/without its ENDEL/, top(SQUARE, UNENDED), ['0 0 10 10', '0 0 5 5']],
  [/placement with too many points/, withSquare(gds.element(0x0a00, OF_A, gds.xy(points('5,5 7,7')))), ['5 5 15 15']],
  [/middle of one/, withSquare(gds.element(0x0a00, OF_A, gds.longs(0x1003, [5, 5, 7]))), ['5 5 15 15']],
  [
    /array with too many points/,
    withSquare(gds.element(0x0b00, OF_A, gds.shorts(0x1302, 2, 1), gds.xy(points('0,0 40,0 0,40 9,9')))),
    ['0 0 10 10', '20 0 30 10'],
  ],
  [
    /text with too many/,
    top(SQUARE, gds.element(0x0c00, gds.on('1/0', 0x1602), gds.xy(points('0,0 5,5')))),
    ['0 0 10 10'],
  ],
  [/path of one point/, top(gds.path('1/0', points('0,0'), 20, 2)), ['-10 -10 10 10']],
])('an oddity is read with the warning %s', async (warning, file, shapes) => {
  const layout = await read(file);
  expect([shapesOf(layout), layout.warnings]).toEqual([shapes, [expect.stringMatching(warning)]]);
});

test.each([
  ['without steps', 10_000, 10_000, '0,0 0,0 0,0', [0, 0]],
  ['without a step between its rows', 2, 30_000, '0,0 40,0 0,0', [0, 0, 20, 20]],
  ['with the same step both ways', 3, 3, '0,0 60,0 60,0', [0, 20, 20, 40, 40, 60, 60, 80]],
  ['with opposite steps', 3, 3, '0,0 60,0 -60,0', [-40, -20, -20, 0, 0, 20, 20, 40]],
])('an array %s keeps two copies where there are more', async (_, columns, rows, corners, xs) => {
  const array = gds.element(0x0b00, OF_A, gds.shorts(0x1302, columns, rows), gds.xy(points(corners)));
  const layout = await read(withSquare(array));
  expect(shapesOf(layout)).toEqual(xs.map((x) => `${x} 0 ${x + 10} 10`).sort());
  expect(layout.warnings).toEqual([
    expect.stringContaining('"TOP" has an array whose copies lie on top of each other'),
  ]);
});

test('all texts can be kept while only some shapes are', async () => {
  const layout = await read(top(SQUARE, gds.text('7/5', 'clk', 1, 2)), { layers: ['1/0'], textLayers: 'all' });
  expect(topOf(layout).labels.get('7/5')).toEqual([{ text: 'clk', x: 1, y: 2 }]);
});
