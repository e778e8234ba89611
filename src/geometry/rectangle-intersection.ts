import { checkBoxes, checkRecords } from './records';
import { divideCrossings, divideEnclosures } from './rectangles/divide-and-conquer';
import { sweepEnclosures } from './rectangles/enclosure-sweep';
import { IntervalTree } from './rectangles/interval-tree';
import { rankSlab, type ReportPair, type Search, type Sweep, sweepBetween, sweepWithin } from './rectangles/ranks';
import { sweepCrossings } from './rectangles/segment-sweep';
import { SegmentTree } from './rectangles/segment-tree';
import { type Slab, SLAB_SIZE, slabsOf } from './rectangles/slabs';

export const RECTANGLE_ALGORITHMS = ['sweep', 'divide-and-conquer', 'segment-tree'] as const;

/**
 * All find the same pairs in O(n log n + k), in different orders. `sweep` is the segment sweep with an interval tree
 * and needs memory n; `segment-tree` puts a segment tree in the interval tree's place.
 */
export type RectangleAlgorithm = (typeof RECTANGLE_ALGORITHMS)[number];

interface Method {
  crossings: Search;
  enclosures: Search;
  slabSize: number;
}

const METHODS: Record<RectangleAlgorithm, Method> = {
  sweep: {
    crossings: sweepCrossings,
    enclosures: (sweep, report) => sweepEnclosures(sweep, new IntervalTree(sweep), report),
    slabSize: SLAB_SIZE,
  },
  'divide-and-conquer': { crossings: divideCrossings, enclosures: divideEnclosures, slabSize: Infinity },
  'segment-tree': {
    crossings: sweepCrossings,
    enclosures: (sweep, report) => sweepEnclosures(sweep, new SegmentTree(sweep), report),
    slabSize: SLAB_SIZE,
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
  const reportInOrder: ReportPair = (a, b) => (a < b ? report(a, b) : report(b, a));
  for (const slab of slabsOf(boxes, method.slabSize)) {
    findPairs(sweepWithin(rankSlab(slab), slab.carried), method, reportInOrder);
  }
}

/** Of equal left sides, those of the first set come first. */
function slabsOfBoth(first: Int32Array, second: Int32Array, method: Method): Iterable<Slab> {
  if (first.length === 0 || second.length === 0) return [];
  const both = new Int32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return slabsOf(both, method.slabSize);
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
  const split = boxesA.length / 4;
  for (const slab of slabsOfBoth(boxesA, boxesB, method)) {
    const ranked = rankSlab(slab);
    findPairs(sweepBetween(ranked, slab.carried, split, 'second'), method, (a, b) => report(a, b - split));
    findPairs(sweepBetween(ranked, slab.carried, split, 'first'), method, (b, a) => report(a, b - split));
  }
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
  const split = horizontals.length / 4;
  for (const slab of slabsOfBoth(horizontals, verticals, method)) {
    const sweep = sweepBetween(rankSlab(slab, 'later'), slab.carried, split, 'second');
    method.crossings(sweep, (horizontal, vertical) => report(horizontal, vertical - split));
  }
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
  const split = boxes.length / 4;
  for (const slab of slabsOfBoth(boxes, pointBoxes, method)) {
    const sweep = sweepBetween(rankSlab(slab), slab.carried, split, 'second');
    method.enclosures(sweep, (box, point) => report(box, point - split));
  }
}
