// How each algorithm of sweepdrc/geometry grows beside its bound, and the kd-tree beside kdbush.
import KDBush from 'kdbush';
import * as geometry from '../dist/geometry/index.js';
import { readOptions } from './support/options.mjs';
import * as shapes from './support/shapes.mjs';
import { milliseconds, printTable, reportDisagreement, times, whole } from './support/table.mjs';
import { timed } from './support/timing.mjs';

const large = 10 * Math.ceil(1e5 * readOptions().scale);
const small = large / 10;
const QUERIES = Math.ceil(large / 20);
const ignore = () => {};

const BOUNDS = {
  n: (n) => n,
  'n log n': (n) => n * Math.log(n),
  'log n': (n) => Math.log(n),
  '√n': (n) => Math.sqrt(n),
};

/** Asks at places all over an input of n items, and adds up the answers. */
function queries(n, ask) {
  const stretch = shapes.sideFor(n) / shapes.sideFor(QUERIES);
  const places = shapes.points(QUERIES).map((value) => value * stretch);
  return () => {
    let sum = 0;
    for (let at = 0; at < places.length; at += 2) sum += ask(places[at], places[at + 1]);
    return sum;
  };
}

/** A case makes its input for a size n, and returns the work to be timed. */
const on = (makeInput, work) => (n) => {
  const input = makeInput(n);
  return () => work(input);
};
const asking = (makeIndex, ask) => (n) => {
  const index = makeIndex(n);
  return queries(n, (x, y) => ask(index, x, y, shapes.sideFor(n)));
};

const orthogonal = (n) => [shapes.horizontals(n / 2), shapes.verticals(n / 2)];
const boxesAndPoints = (n) => [shapes.boxes(n / 2), shapes.points(n / 2)];
const crossing = (algorithm) =>
  on(orthogonal, (input) => geometry.crossOrthogonalSegments(...input, ignore, algorithm));
const enclosing = (algorithm) => on(boxesAndPoints, (input) => geometry.enclosePoints(...input, ignore, algorithm));
const locating = (locate) => on(shapes.comb, (ring) => Array.from({ length: 20 }, (_, i) => locate(ring, 500, 99 * i)));
const kdTree = (n) => geometry.KdTree.ofPoints(shapes.points(n));

function relateNeighbours(s) {
  let crossings = 0;
  for (let i = 0; i + 8 <= s.length; i += 2) {
    const relation = geometry.relateSegments(
      s[i],
      s[i + 1],
      s[i + 2],
      s[i + 3],
      s[i + 4],
      s[i + 5],
      s[i + 6],
      s[i + 7],
    );
    if (relation === 'cross') crossings++;
  }
  return crossings;
}

function sortInZOrder(p) {
  const order = Array.from({ length: p.length / 2 }, (_, i) => 2 * i);
  return order.sort((a, b) => geometry.compareZOrder(p[a], p[a + 1], p[b], p[b + 1]));
}

/** The output k grows as n does, so a bound such as n log n + k is held to n log n. */
const CASES = [
  ['orthogonal segments, sweep', 'n log n', crossing('sweep')],
  ['orthogonal segments, divide and conquer', 'n log n', crossing('divide-and-conquer')],
  ['point enclosure, interval tree', 'n log n', enclosing('sweep')],
  ['point enclosure, segment tree', 'n log n', enclosing('segment-tree')],
  ['point enclosure, divide and conquer', 'n log n', enclosing('divide-and-conquer')],
  ['covered area', 'n log n', on(shapes.boxes, geometry.coveredArea)],
  ['segment intersection, n times', 'n', on(shapes.points, relateNeighbours)],
  ['any crossing', 'n log n', on(shapes.apartSegments, geometry.anyCrossing)],
  ['all crossings', 'n log n', on(shapes.slanted, (input) => geometry.allCrossings(input, ignore))],
  ['self-crossing polygon', 'n log n', on(shapes.comb, geometry.crossesItself)],
  ['point in polygon by crossings, 20 times', 'n', locating(geometry.locateByCrossings)],
  ['point in polygon by winding, 20 times', 'n', locating(geometry.locateByWinding)],
  ['trapezoidal map, build', 'n log n', on(shapes.apartSegments, (input) => new geometry.TrapezoidalMap(input))],
  [
    'trapezoidal map, queries',
    'log n',
    asking(
      (n) => new geometry.TrapezoidalMap(shapes.apartSegments(n)),
      (map, x, y) => map.locate(x, y).below,
    ),
  ],
  ['kd-tree, build', 'n log n', on(shapes.points, geometry.KdTree.ofPoints)],
  ['kd-tree, window queries', '√n', asking(kdTree, (tree, x, y) => tree.search(x, y, x + 5000, y + 5000).length)],
  ['kd-tree, nearest queries', 'log n', asking(kdTree, (tree, x, y) => tree.nearest(x, y).length)],
  ['range tree, build', 'n log n', on(shapes.points, (input) => new geometry.RangeTree(input))],
  [
    'range tree, queries',
    'log n',
    asking(
      (n) => new geometry.RangeTree(shapes.points(n)),
      (tree, x, y, side) => tree.count(x, y, x + side / 4, y + side / 4),
    ),
  ],
  ['quadtree, build', 'n log n', on(shapes.boxes, (input) => new geometry.Quadtree(input))],
  ['Z order, sort', 'n log n', on(shapes.points, sortInZOrder)],
];

function growthRow([name, bound, prepare]) {
  const before = timed(prepare(small), 3).seconds;
  const after = timed(prepare(large), before > 0.05 ? 1 : 2).seconds;
  const expected = BOUNDS[bound](large) / BOUNDS[bound](small);
  return [name, milliseconds(before), milliseconds(after), times(after / before), bound, times(expected)];
}

printTable(
  `Growth with the input (processor time; ${whole(QUERIES)} queries at each size)`,
  ['algorithm', whole(small), whole(large), 'growth', 'bound', 'its growth'],
  CASES.map(growthRow),
);

function buildKdbush(points) {
  const index = new KDBush(points.length / 2, 64, Int32Array);
  for (let at = 0; at < points.length; at += 2) index.add(points[at], points[at + 1]);
  return index.finish();
}

const raceRow = (task, ours, theirs) => [
  task,
  milliseconds(ours.seconds),
  milliseconds(theirs.seconds),
  times(theirs.seconds / ours.seconds),
];

function raceKdbush() {
  const points = shapes.points(large);
  const tree = timed(() => geometry.KdTree.ofPoints(points), 2);
  const bush = timed(() => buildKdbush(points), 2);
  const searches = [1000, 10_000, 30_000].map((side) => {
    const ours = timed(
      queries(large, (x, y) => tree.result.search(x, y, x + side, y + side).length),
      2,
    );
    const theirs = timed(
      queries(large, (x, y) => bush.result.range(x, y, x + side, y + side).length),
      2,
    );
    if (ours.result !== theirs.result) reportDisagreement(`the kd-tree and kdbush in windows of side ${side}`);
    return raceRow(`${whole(QUERIES)} windows with ${Math.round(ours.result / QUERIES)} points each`, ours, theirs);
  });
  return [raceRow('build', tree, bush), ...searches];
}

printTable(
  `The kd-tree beside kdbush, ${whole(large)} points`,
  ['task', 'ours', 'kdbush', 'times as fast'],
  raceKdbush(),
);
