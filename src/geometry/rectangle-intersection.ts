import { checkBoxes, checkRecords } from './records';
import { divideCrossings, divideEnclosures } from './rectangles/divide-and-conquer';
import { sweepEnclosures } from './rectangles/enclosure-sweep';
import { IntervalTree } from './rectangles/interval-tree';
import { rankTogether, type ReportPair, type Search, type Sweep, sweepBetween, sweepWithin } from './rectangles/ranks';
import { sweepCrossings } from './rectangles/segment-sweep';
import { SegmentTree } from './rectangles/segment-tree';

export const RECTANGLE_ALGORITHMS = ['sweep', 'divide-and-conquer', 'segment-tree'] as const;

/**
 * All find the same pairs in O(n log n + k), in different orders. `sweep` is the segment sweep with an interval tree
 * and needs memory n; `segment-tree` puts a segment tree in the interval tree's place.
 */
export type RectangleAlgorithm = (typeof RECTANGLE_ALGORITHMS)[number];

interface Method {
  crossings: Search;
  enclosures: Search;
}

const METHODS: Record<RectangleAlgorithm, Method> = {
  sweep: {
    crossings: sweepCrossings,
    enclosures: (sweep, report) => sweepEnclosures(sweep, new IntervalTree(sweep), report),
  },
  'divide-and-conquer': { crossings: divideCrossings, enclosures: divideEnclosures },
  'segment-tree': {
    crossings: sweepCrossings,
    enclosures: (sweep, report) => sweepEnclosures(sweep, new SegmentTree(sweep), report),
  },
};

function methodOf(algorithm: RectangleAlgorithm): Method {
  if (RECTANGLE_ALGORITHMS.includes(algorithm)) return METHODS[algorithm];
  throw new RangeError(`There is no algorithm "${algorithm}". Use one of: ${RECTANGLE_ALGORITHMS.join(', ')}.`);
}

/**
 * Of two boxes that meet, take the one that starts further right. Either its left side meets the other's bottom side,
 * or its lower left corner lies in the other. With ties broken by rank, exactly one of the two holds.
 */
function findPairs(sweep: Sweep, method: Method, report: ReportPair): void {
  method.crossings(sweep, report);
  method.enclosures(sweep, report);
}

/** Reports each pair of closed boxes (x1, y1, x2, y2) that share a point, once, as indices with a < b. */
export function intersectRectangles(
  boxes: Int32Array,
  report: (a: number, b: number) => void,
  algorithm: RectangleAlgorithm = 'sweep',
): void {
  const method = methodOf(algorithm);
  checkBoxes(boxes);
  if (boxes.length > 4) findPairs(sweepWithin(boxes), method, (a, b) => (a < b ? report(a, b) : report(b, a)));
}

/** Reports each box a of `boxesA` with each box b of `boxesB` that shares a point with it, once. */
export function joinRectangles(
  boxesA: Int32Array,
  boxesB: Int32Array,
  report: (a: number, b: number) => void,
  algorithm: RectangleAlgorithm = 'sweep',
): void {
  const method = methodOf(algorithm);
  checkBoxes(boxesA);
  checkBoxes(boxesB);
  if (boxesA.length === 0 || boxesB.length === 0) return;
  const [rankedA, rankedB] = rankTogether(boxesA, boxesB);
  findPairs(sweepBetween(rankedA, rankedB, 'meet'), method, report);
  findPairs(sweepBetween(rankedB, rankedA, 'miss'), method, (b, a) => report(a, b));
}

/** Reports each horizontal segment with each vertical one that it crosses or touches. Both are boxes without area. */
export function crossOrthogonalSegments(
  horizontals: Int32Array,
  verticals: Int32Array,
  report: (horizontal: number, vertical: number) => void,
  algorithm: RectangleAlgorithm = 'sweep',
): void {
  const method = methodOf(algorithm);
  checkFlat(horizontals, 1, 'horizontal');
  checkFlat(verticals, 0, 'vertical');
  const [probes, items] = rankTogether(verticals, horizontals);
  method.crossings(sweepBetween(items, probes, 'meet'), report);
}

function checkFlat(segments: Int32Array, axis: 0 | 1, direction: string): void {
  checkBoxes(segments);
  for (let at = axis; at < segments.length; at += 4) {
    if (segments[at] !== segments[at + 2]) throw new RangeError(`Segment ${at >> 2} is not ${direction}.`);
  }
}

/** Reports each closed box with each point (x, y) in it. */
export function enclosePoints(
  boxes: Int32Array,
  points: Int32Array,
  report: (box: number, point: number) => void,
  algorithm: RectangleAlgorithm = 'sweep',
): void {
  const method = methodOf(algorithm);
  checkBoxes(boxes);
  checkRecords(points, 2, 'points');
  const pointBoxes = new Int32Array(2 * points.length);
  for (let at = 0; at < points.length; at += 2) {
    pointBoxes[2 * at] = pointBoxes[2 * at + 2] = points[at];
    pointBoxes[2 * at + 1] = pointBoxes[2 * at + 3] = points[at + 1];
  }
  const [items, probes] = rankTogether(boxes, pointBoxes);
  method.enclosures(sweepBetween(items, probes, 'meet'), report);
}
