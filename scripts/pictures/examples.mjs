// A small layout for each layer operation and check, on a canvas of 24 by 12 µm with the layers A and B.

/** Shapes: four numbers are a box, more are the vertices of a polygon. */
const shapes = (text) => text.split('|').map((shape) => shape.trim().split(/[ ,]+/).map(Number));
const frame = (x1, y1, x2, y2, w) =>
  `${x1} ${y1} ${x2} ${y1 + w} | ${x1} ${y2 - w} ${x2} ${y2} | ${x1} ${y1} ${x1 + w} ${y2} | ${x2 - w} ${y1} ${x2} ${y2}`;
const scene = (a, b, more) => ({ A: shapes(a), B: b ? shapes(b) : [], ...more });

function array(x, pitchX, pitchY) {
  const cut = (i) => [x + (i % 3) * pitchX, 1 + Math.floor(i / 3) * pitchY];
  return Array.from({ length: 9 }, (_, i) => [...cut(i), ...cut(i).map((at) => at + 1.5)].join(' ')).join('|');
}

const crossing = scene('3 2 14 8', '10 4 21 10');
const bar = scene('3 2 12 10 | 12 5 21 7');
const rings = scene(`${frame(2, 2, 10, 10, 3)} | ${frame(13, 1, 23, 11, 2)}`);
const slanted = scene('3,3 11,3 11,5 6,5 6,9 3,9 | 15,3 21,3 18,9');
// From the left: apart, abutting, inside, straddling, covering.
const placed = scene('1 8 3 11 | 5 6 7 9 | 9 2 11 5 | 13 4 15 9 | 18 2 23 10', '4 1 16 6 | 20 5 21.5 7');
const cutEdges = scene('3 2 15 8', '10 2 21 10');
const gap = scene('2 2 9 10 | 11 4 15 8 | 20 2 23 10');
const cells = scene('2 3 8 9', '', { cell: { name: 'ram', box: [11, 1, 23, 11], A: shapes('13 3 16 9 | 18 3 21 9') } });
const wires = scene('1 8 10 10 | 14 8 23 10 | 1 2 6 4', '7 1 9 9');

const AB = ['A', 'B'];
const EDGES = { edges: 'A' };
const PAIRS = { pairs: 'space', layer: 'A', below: 2.5 };
const each = (names, example) => Object.fromEntries(names.split(' ').map((name) => [name, example(name)]));

/** A scene, and the layer to show. */
export const OPERATIONS = {
  ...each('and or not xor', (name) => [crossing, { [name]: AB }]),
  size: [slanted, { size: 'A', by: 1 }],
  wide: [bar, { wide: 'A', over: 3 }],
  holes: [rings, { holes: 'A' }],
  hulls: [rings, { hulls: 'A' }],
  vertices: [slanted, { size: { vertices: 'A' }, by: 0.4 }],
  snap: [slanted, { snap: 'A', step: 4 }],
  moved: [slanted, { moved: 'A', x: 1.5, y: 1 }],
  extents: [slanted, { extents: 'A' }],
  ...each('interacting notInteracting inside notInside outside overlapping covering', (name) => [
    placed,
    { [name]: AB },
  ]),
  connected: [scene('1 8 10 10 | 14 8 23 10 | 1 2 8 4', '7 1 9 9'), { connected: AB }],
  select: [
    scene('2 3 8 9 | 10 3 13 9 | 16,3 22,3 22,6 19,6 19,9 16,9'),
    { select: 'A', where: { shape: 'rectangle' } },
  ],
  ...each('inCells notInCells', (name) => [cells, { [name]: 'A', named: 'ram' }]),
  texts: [
    scene('2 3 10 9 | 14 3 22 9', '', {
      labels: [
        { text: 'VDD', x: 5, y: 5 },
        { text: 'clk', x: 17, y: 5 },
      ],
    }),
    { size: { texts: 'A', matching: 'V*' }, by: 0.3 },
  ],
  die: [wires, { die: true }],
  edges: [slanted, EDGES],
  ...each('insidePart outsidePart', (name) => [cutEdges, { [name]: [EDGES, 'B'] }]),
  extend: [scene('6 3 18 9'), { extend: EDGES, outward: 1.5 }],
  pairs: [gap, { edges: PAIRS }],
  polygons: [gap, { polygons: PAIRS }],
};

/** A scene, and the rule's fields. Its layer is A. */
export const CHECKS = {
  width: [bar, { min: 2.5 }],
  space: [gap, { min: 2.5 }],
  separation: [scene('2 2 9 10 | 20 2 23 10', '11 4 15 8'), { other: 'B', min: 2.5 }],
  extension: [scene('2 3 22 8', '5 1 8 9 | 15 1 18 11'), { other: 'B', min: 1.5 }],
  enclosure: [scene('4 4 8 8 | 12 2 15 5 | 19 5 23 8', '2 1 21 11'), { other: 'B', min: 1.5 }],
  endEnclosure: [scene('4 4 8 8 | 15 4 19 8', '1 3.5 11 8.5 | 14.5 3.5 23 8.5'), { other: 'B', min: 2 }],
  maxWidth: [bar, { max: 3 }],
  maxDistance: [scene('1 3 23 9', '5 5 7 7'), { other: 'B', max: 6 }],
  arraySpace: [scene(`${array(2, 2.5, 2.5)} | ${array(14, 2.5, 4)}`), { cuts: 3, min: 2 }],
  overlap: [crossing, { other: 'B' }],
  containment: [scene('4 4 8 8 | 14 4 21 8', '2 2 17 10'), { other: 'B' }],
  forbidden: [slanted, {}],
  area: [scene('3 2 12 10 | 17 5 20 7'), { min: 10 }],
  holeArea: [rings, { min: 10 }],
  cut: [scene('2 4 6 8 | 9 4 15 8 | 19 4.5 22 7.5'), { size: 4 }],
  shape: [scene('2 3 9 9 | 12 5 22 7'), { require: { aspect: { max: 2 } } }],
  coverage: [scene('2 2 10 10 | 14 2 22 10', '3 3 9 9 | 17 5 19 7'), { other: 'B', min: 50 }],
  count: [gap, { max: 2 }],
  totalArea: [gap, { max: 50 }],
  grid: [scene('2 2 10 10 | 14 2 21 10', '', { grid: 2 }), { step: 2 }],
  angle: [scene('2,2 10,2 10,7 7,10 2,10 | 13,2 22,2 19,10 13,10'), { multipleOf: 45 }],
  corner: [scene('2,2 10,2 10,7 7,10 2,10 | 13,2 22,2 19,10 13,10'), { min: 90 }],
  edgeLength: [scene('3,2 21,2 21,9 12,9 12,10 3,10'), { min: 2 }],
  zeroArea: [scene('2 3 10 9 | 14,3 18,6 22,9'), {}],
  selfCrossing: [scene('2 3 10 9 | 14,3 22,9 22,3 14,9'), {}],
  density: [scene('2 1 12 4 | 2 6 12 11 | 19 1 22 3 | 19 9 22 11'), { min: 30, window: 10, step: 10 }],
  antenna: [scene('2 8 4 10 | 2 2 4 4', '3 8.5 23 9.5 | 3 2.5 9 3.5'), { other: 'B', max: 3 }],
};
