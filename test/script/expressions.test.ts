import { markersOf, runScript } from './run-script';

const box = (x1: number, y1: number, x2: number, y2: number) =>
  `polygon: (${x1},${y1};${x1},${y2};${x2},${y2};${x2},${y1})`;

describe('drc', () => {
  const SQUARE = box(0, 0, 1, 1);
  const BAR = box(2, 0, 3, 3);
  const ELL = 'polygon: (6,0;6,3;7,3;7,1;9,1;9,0)';
  const layout = {
    '1/0': [
      [0, 0, 1, 1],
      [2, 0, 3, 3],
      [6, 0, 6, 3, 7, 3, 7, 1, 9, 1, 9, 0],
    ],
    '2/0': [
      [2.2, 0.2, 2.4, 0.4],
      [2.2, 2, 2.4, 2.2],
      [8, 2, 9, 3],
    ],
  };
  const cases: Record<string, [string, string[]]> = {
    'selects by a range': ['1.0 < area <= 3.0', [BAR]],
    'negates a filter': ['!(area == 3.0)', [SQUARE, ELL]],
    'takes two conditions together': ['rectangles & (bbox_max > 2.0)', [BAR]],
    'yields a primary once': ['(area < 4.0) + squares', [SQUARE, BAR]],
    'yields the primary where no condition holds': ['if_none(squares, corners.count == 6)', [BAR]],
    'counts other polygons': ['covering(b) == 2', [BAR]],
    'shows a primary what its box overlaps': ['secondary(b).count == 1', [box(8, 2, 9, 3)]],
    'takes the first case that holds': [
      'switch(squares, sized(0.1), rectangles, primary)',
      [box(-0.1, -0.1, 1.1, 1.1), BAR],
    ],
    'sets a polygon against its neighbours': ['sized(0.6) & foreign.sized(0.6)', [box(1.4, -0.6, 1.6, 1.6)]],
    'finds the polygons with a fault': ['if_any(space < 1.5)', [SQUARE, BAR]],
    'gives the edges of one exact width': [
      'width(projection) == 3.0',
      [
        'edge: (2,3;3,3)',
        'edge: (3,0;2,0)',
        'edge: (6,3;7,3)',
        'edge: (7,0;6,0)',
        'edge: (6,0;6,1)',
        'edge: (9,1;9,0)',
      ],
    ],
    'gives nothing where all widths are the one asked for': ['switch(rectangles, width != 1.0)', []],
    'gives the edges that are too far apart': [
      'switch(squares, width != 0.9)',
      ['edge: (0,0;0,1)', 'edge: (0,1;1,1)', 'edge: (1,0;0,0)', 'edge: (1,1;1,0)'],
    ],
    'checks against another layer': ['(sep(b, projection) < 1.1).first_edges', ['edge: (7,3;7,2)', 'edge: (8,1;9,1)']],
  };
  let markers: Record<string, string[]>;

  beforeAll(async () => {
    const names = Object.keys(cases);
    const found = await markersOf(
      Object.fromEntries(names.map((name, i) => [`r${i}`, `a.drc(${cases[name][0]})`])),
      layout,
    );
    markers = Object.fromEntries(names.map((name, i) => [name, found[`r${i}`]]));
  });

  test.each(Object.keys(cases))('%s', (name) => expect(markers[name]).toEqual(cases[name][1].toSorted()));

  test('rejects what KLayout rejects', async () => {
    const attempts = ['width', '(area < 1) < 2', 'switch(squares, primary, primary.edges)', 'primary + primary.edges'];
    const { stdout } = await runScript(
      attempts.map((code) => `begin; input(1).drc(${code}); rescue => e; puts e.message; end`).join('\n'),
      layout,
    );
    expect(stdout.trim().split('\n')).toEqual([
      "'drc': No value given for check width",
      "'area' already has the upper bound 1",
      "'drc': All result arguments of 'switch' need to render the same type (got 'Region,Edges')",
      "'drc': All inputs to the + operator need to have the same type",
    ]);
  });

  test('refuses a method on the wrong type, where KLayout yields nothing', async () => {
    await expect(runScript('input(1).drc(primary.edges.sized(0.1))', layout)).rejects.toThrow(/:1: 'sized' on Edges/);
  });
});
