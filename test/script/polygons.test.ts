// The results stated here are those of KLayout 0.30.
import { UnsupportedError } from '../../src/script/host';
import { type Drawing, markersOf, runScript } from './run-script';

const box = (x1, y1, x2, y2) => `polygon: (${x1},${y1};${x1},${y2};${x2},${y2};${x2},${y1})`;

async function expectMarkers(drawing: Drawing, wanted: Record<string, string[]>) {
  const codes = Object.keys(wanted);
  const found = await markersOf(Object.fromEntries(codes.map((code, i) => [`case${i}`, code])), drawing);
  expect(Object.fromEntries(codes.map((code, i) => [code, found[`case${i}`]]))).toEqual(
    Object.fromEntries(codes.map((code) => [code, wanted[code].toSorted()])),
  );
}

test('polygons are selected by other polygons, edges and texts', async () => {
  const [left, middle, right] = [box(0, 0, 4, 4), box(10, 0, 14, 4), box(20, 0, 24, 4)];
  await expectMarkers(
    // prettier-ignore
    {
      '1/0': [[0, 0, 4, 4], [10, 0, 14, 4], [20, 0, 24, 4]],
      '2/0': [[1, 1, 2, 2], [2.5, 1, 3, 2], [11, 1, 12, 2], [13, 1, 15, 2], [24, 0, 25, 1]],
      '4/0': [['VDD', 4, 4], ['out', 30, 0]],
    },
    {
      'a.interacting(b, 2)': [left, middle],
      'a.not_interacting(b, 2, 2)': [right],
      'a.overlapping(b)': [left, middle],
      'a.covering(b)': [left],
      'a.covering(b, 1..1)': [],
      'b.not_inside(a)': [box(13, 1, 15, 2), box(24, 0, 25, 1)],
      'a.interacting(b.edges.with_length(2.0))': [middle],
      'a.interacting(t)': [left],
      'a.in(a - b)': [right],
      '(t - a).texts("o*", as_boxes)': [box(29.999, -0.001, 30.001, 0.001)],
      '(t & a).texts_not(text("V*"))': ["label: ('VDD',r0 4,4)"],
    },
  );
});

test('raw shapes and minimum coherence keep polygons apart', async () => {
  await expectMarkers(
    // prettier-ignore
    { '1/0': [[0, 0, 2, 2], [1, 0, 3, 2], [3, 2, 4, 3]] },
    {
      'a.rectangles': [],
      'a.raw.squares': [box(0, 0, 2, 2), box(1, 0, 3, 2), box(3, 2, 4, 3)],
      'a.data.min_coherence = true; a.with_area(nil, 6.0)': [box(3, 2, 4, 3)],
      'a.merged(2)': [box(1, 0, 2, 2)],
      'a.extents': [box(0, 0, 4, 3)],
      'a.raw.sized(-0.75).sized(0.75).raw.merged(2)': [box(1, 0, 2, 2)],
    },
  );
});

test('a drawn shape is covered by itself, unless partners are counted', async () => {
  await expectMarkers(
    // prettier-ignore
    { '1/0': [[0, 0, 4, 4]], '2/0': [[2, 1, 4, 2], [4, 1, 6, 2]] },
    {
      'a.covering(b)': [box(0, 0, 4, 4)],
      'a.not_covering(b)': [],
      'a.covering(b.merged)': [],
      'a.covering(b, 1, 9)': [],
    },
  );
});

test('any number of overlaps is counted', async () => {
  await expectMarkers(
    { '1/0': Array.from({ length: 40 }, (_, i) => [i, 0, 50, 1]) },
    { 'a.merged(31)': [box(30, 0, 50, 1)], 'a.merged(40)': [box(39, 0, 50, 1)], 'a.merged(41)': [] },
  );
});

test('outlines give holes, corners, grid faults and new shapes', async () => {
  await expectMarkers(
    // prettier-ignore
    { '1/0': [[0, 0, 9, 9]], '2/0': [[1, 1, 2, 2], [2, 2, 4, 4]], '3/0': [[0, 0, 1, 0, 0, 1]] },
    {
      '(a - b).holes.raw.with_area(nil, 2.0)': [box(1, 1, 2, 2)],
      '(a - b).with_holes(1..2).hulls': [box(0, 0, 9, 9)],
      'a.sized(1.0, 0)': [box(-1, 0, 10, 9)],
      'c.sized(0.1, octagon_limit)': ['polygon: (-0.041,-0.1;-0.1,-0.041;-0.1,1.041;0.042,1.1;1.1,0.042;1.041,-0.1)'],
      'b.sized(3.0, size_inside(a), steps(6)).merged': ['polygon: (0,0;0,7;7,7;7,0)'],
      'a.snapped(2.0)': [box(0, 0, 10, 10)],
      'c.ongrid(0, 2.0)': ['edge-pair: (0,1;0,1)/(0,1;0,1)'],
      'c.with_angle(0..90)': ['edge-pair: (0,0;0,1)/(0,1;1,0)', 'edge-pair: (0,1;1,0)/(1,0;0,0)'],
      'c.corners(-90, as_dots)': ['edge: (0,0;0,0)'],
      'a.extent_refs(:top, as_edges)': ['edge: (0,9;9,9)'],
      'a.rounded_corners(0, 2.0, 8)': ['polygon: (1.172,0;0,1.172;0,7.828;1.172,9;7.828,9;9,7.828;9,1.172;7.828,0)'],
      '(a - b.moved(7.5, 7.5)).smoothed(1.0)': ['polygon: (0,0;0,9;9,8.5;9,0)'],
      'a.rotated(90).moved(1.0, 0)': [box(-8, 0, 1, 9)],
      'b.with_density(0.2, nil, tile_size(4.5), tile_boundary(a))': [box(0, 0, 4.5, 4.5)],
    },
  );
});

test('a tip that touches the middle of an edge stays part of its polygon', async () => {
  await expectMarkers(
    // prettier-ignore
    { '1/0': [[0, 0, 4, 1], [2, 1, 3, 2, 1, 2]] },
    { 'a.merged': ['polygon: (0,0;0,1;2,1;1,2;3,2;2,1;4,1;4,0)'], 'a.with_holes': [] },
  );
});

test('sizing that grows and shrinks at once is refused, and a count of 0 is an error', async () => {
  await expect(runScript('input(1).sized(1.0, -1.0)')).rejects.toThrow(UnsupportedError);
  await expect(runScript('input(1).interacting(input(2), 0)')).rejects.toThrow(/counts of 'interacting'/);
});
