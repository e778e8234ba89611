// No tile sees all of a long edge or pair. The tiles at its two ends report them, and the main thread joins these.
import { type Bounds, owns } from '../../geometry/bounds';
import { type EdgeSet, edgeSetOf } from '../../geometry/edges/edge-set';
import { lowestOf } from '../../geometry/elements/ring-corners';
import { lineThrough } from '../../geometry/lines/line';
import { endOf, onExactLine, type Segment, snap, startOf } from '../../geometry/lines/segment';
import { type EdgePairs, PAIR_SIZE } from '../../geometry/lists/edge-pairs';
import type { ShapeList } from '../../geometry/lists/shape-list';
import { groupBy } from '../../support/group';
import type { Value, ValueKind } from '../model/values';
import { flagByBox, toolsFor } from './kinds';

/** One end of an element. */
export interface End {
  isFirst: boolean;
  /** x, y of an edge's end; or of both edges' lower or upper ends, for a pair. */
  points: number[];
  /** An edge's dx and dy. For a pair its axis, the senses of its edges, and whether it is symmetric. */
  course: number[];
}

export interface Owned {
  whole: Value;
  ends: End[];
}

/** A tile's share of a layer that is right within `zone`. Undefined if that is too little to tell. */
export function ownedElements(kind: ValueKind, layer: Value, core: Bounds, zone: Bounds): Owned | undefined {
  const isOwn = (x: number, y: number): boolean => owns(core, snap(x), snap(y));
  const isSeen = (x: number, y: number): boolean => x > zone.x1 && y > zone.y1 && x < zone.x2 && y < zone.y2;
  const tools = toolsFor(kind);
  const flags = flagByBox(kind, layer, (x1, y1, x2, y2) => isOwn(x1, y1) && isOwn(x2, y2));
  if (kind === 'texts') return { whole: tools.pick(layer, flags), ends: [] };
  const boxes = tools.boxes(layer);
  const ends: End[] = [];
  for (let element = 0, at = 0; element < flags.length; element++, at += 4) {
    const [x1, y1, x2, y2] = [boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]];
    if (flags[element] || x1 > core.x2 + 1 || y1 > core.y2 + 1 || x2 < core.x1 - 1 || y2 < core.y1 - 1) continue;
    const both = endsOf(kind, layer, element);
    for (const end of both ?? []) {
      if (!isOwn(end.points[0], end.points[1])) continue;
      if (end.points.length > 2 && !isSeen(end.points[2], end.points[3])) return undefined;
      ends.push(end);
    }
    if (both) continue;
    if (!isSeen(x1, y1) || !isSeen(x2, y2)) return undefined;
    flags[element] = Number(isOwn(...lowestVertex(kind, layer, element)));
  }
  return { whole: tools.pick(layer, flags), ends };
}

/** Of a shape or a pair. A corner of its box would not do: the tile there need not see the element at all. */
function lowestVertex(kind: ValueKind, layer: Value, element: number): [x: number, y: number] {
  const points =
    kind === 'shapes'
      ? (layer as ShapeList).polygons[element][0]
      : (layer as EdgePairs).coordinates.subarray(PAIR_SIZE * element, PAIR_SIZE * (element + 1));
  const lowest = lowestOf(points);
  return [points[lowest], points[lowest + 1]];
}

/** Undefined for an element that must be seen whole. */
function endsOf(kind: ValueKind, layer: Value, element: number): End[] | undefined {
  if (kind === 'edgePairs') return endsOfPair(layer as EdgePairs, element);
  if (kind !== 'edges') return undefined;
  const edge = (layer as EdgeSet).segment(element);
  return [startOf(edge), endOf(edge)].map(({ x, y }, i) => ({
    isFirst: i === 0,
    points: [x, y],
    course: [edge.dx, edge.dy],
  }));
}

function endsOfPair({ coordinates, symmetric }: EdgePairs, pair: number): End[] | undefined {
  const c = [...coordinates.subarray(PAIR_SIZE * pair, PAIR_SIZE * (pair + 1))];
  const axis = c[1] === c[3] && c[5] === c[7] ? 0 : c[0] === c[2] && c[4] === c[6] ? 1 : -1;
  if (axis < 0) return undefined;
  const senses = [0, 4].map((at) => Number(c[at + axis] > c[at + 2 + axis]));
  return [0, 1].map((end) => ({
    isFirst: end === 0,
    points: senses.flatMap((sense, edge) => c.slice(4 * edge + 2 * (end ^ sense)).slice(0, 2)),
    course: [axis, ...senses, symmetric[pair]],
  }));
}

export const movedEnd = (end: End, dx: number, dy: number): End => ({
  ...end,
  points: end.points.map((value, at) => value + (at & 1 ? dy : dx)),
});

/** The elements that the ends belong to. Undefined if they do not pair up, or do in several ways. */
export function joinEnds(kind: ValueKind, ends: End[]): Value | undefined {
  const isEdge = kind === 'edges';
  const joined: [End, End][] = [];
  for (const own of groupBy(ends, isEdge ? lineOfEdge : linesOfPair).values()) {
    own.sort(isEdge ? alongEdge : (a, b) => a.points.reduce((order, value, i) => order || value - b.points[i], 0));
    const [firsts, lasts] = [true, false].map((isFirst) => own.filter((end) => end.isFirst === isFirst));
    if (firsts.length !== lasts.length || mayNest(firsts, lasts, isEdge ? EDGE_SPANS : PAIR_SPANS)) return undefined;
    firsts.forEach((first, i) => joined.push([first, lasts[i]]));
  }
  if (isEdge) return edgeSetOf(joined.map(edgeBetween));
  if (kind !== 'edgePairs') return toolsFor(kind).empty;
  return {
    coordinates: Int32Array.from(joined.flatMap(pairBetween)),
    symmetric: Uint8Array.from(joined, ([first]) => first.course[3]),
  };
}

interface Spans {
  /** False from some last end downwards, in their sorted order. */
  mayFollow(first: End, last: End): boolean;
  /** Whether the two can be the ends of one element. */
  fit(first: End, last: End): boolean;
}

const EDGE_SPANS: Spans = { mayFollow: (first, last) => alongEdge(first, last) < 0, fit: () => true };
// Either edge of a pair may be a dot, so ends that coincide fit too.
const PAIR_SPANS: Spans = {
  mayFollow: ({ points, course: [axis] }, last) => points[axis] <= last.points[axis],
  fit: ({ points, course: [axis] }, last) => points[2 + axis] <= last.points[2 + axis],
};

/** Two elements on one line that overlap have the same ends whether one lies within the other or not. */
function mayNest(firsts: End[], lasts: End[], { mayFollow, fit }: Spans): boolean {
  const shareAnEnd = (i: number, j: number): boolean =>
    [firsts, lasts].some((ends) => ends[i].points.every((value, at) => value === ends[j].points[at]));
  return firsts.some((first, i) => {
    for (let j = i - 1; j >= 0 && mayFollow(first, lasts[j]); j--)
      if (fit(first, lasts[j]) && !shareAnEnd(i, j)) return true;
    return false;
  });
}

const lineOfEdge = ({ points: [x, y], course: [dx, dy] }: End): string =>
  `${dx} ${dy} ${Math.round(16 * (dx * y - dy * x))}`;
const linesOfPair = ({ points, course }: End): string =>
  [...course, points[1 - course[0]], points[3 - course[0]]].join();
const alongEdge = ({ points: a, course: [dx, dy] }: End, { points: b }: End): number =>
  (a[0] - b[0]) * dx + (a[1] - b[1]) * dy;

function edgeBetween([
  {
    points: [x1, y1],
    course: [dx, dy],
  },
  {
    points: [x2, y2],
  },
]: [End, End]): Segment {
  const edge = { x1, y1, x2, y2, dx, dy };
  if (dx === 0 || dy === 0) return edge;
  return Number.isInteger(x1) && Number.isInteger(y1)
    ? { ...edge, line: lineThrough(x1, y1, dx, dy) }
    : onExactLine(edge);
}

function pairBetween(both: [End, End]): number[] {
  return [0, 1].flatMap((edge) => {
    const sense = both[0].course[1 + edge];
    return [both[sense], both[1 - sense]].flatMap(({ points }) => points.slice(2 * edge, 2 * edge + 2));
  });
}
