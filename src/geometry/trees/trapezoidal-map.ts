import { anyCrossing } from '../crossings';
import { comparePoints, OrderedSegments } from '../segments/ordered-segments';
import { NONE, scramble } from '../segments/sweep-status';
import { gather, sortedOrder } from '../sorted-order';

/** Indices of segments, or -1 for none. A point that is `on` a segment has none `below` or `above` it. */
export interface MapLocation {
  on: number;
  below: number;
  above: number;
}

// A node of the search graph is four integers. A trapezoid is the ranks of its walls and the segments that bound it.
const LEFT = 0;
const RIGHT = 1;
const BELOW = 2;
const ABOVE = 3;
// When it is cut, it turns into a test in place: against the wall through an end, or against a segment.
const KIND = 0;
const KEY = 1;
const BEFORE = 2;
const AFTER = 3;
const WALL_TEST = -2;
const SEGMENT_TEST = -3;

/**
 * Point location among segments that do not cross, built by inserting them in random order: expected O(n log n) time,
 * O(n) memory and O(log n) for a query. Segments may be vertical, touch and overlap; those without length are ignored.
 * Each end has a rank of its own in the sweep's order, as if every segment were a little shorter, so building meets
 * no ties.
 */
export class TrapezoidalMap {
  private readonly segments: OrderedSegments;
  private readonly endAtRank: Int32Array;
  private nodes = new Int32Array(64);
  private nodesEnd = 0;

  /** x1, y1, x2, y2 for each segment. The array is copied. Throws a RangeError if two segments cross. */
  constructor(segments: Int32Array) {
    const crossing = anyCrossing(segments);
    if (crossing) throw new RangeError(`Segments ${crossing.join(' and ')} cross. Split them where they do.`);
    this.segments = new OrderedSegments(segments);
    this.endAtRank = this.segments.endsInOrder();
    const ranks = new Int32Array(this.endAtRank.length);
    this.endAtRank.forEach((end, rank) => (ranks[end] = rank));
    this.addNode(-1, ranks.length, NONE, NONE);
    for (const segment of insertionOrder(this.endAtRank)) {
      if (!this.segments.isPoint(segment)) this.insert(segment, ranks[2 * segment], ranks[2 * segment + 1]);
    }
  }

  /**
   * The segment that the point lies on, or else the next ones below and above it. A point straight over the end of a
   * segment counts as a little to the right of it, and one straight under it as a little to the left.
   */
  locate(x: number, y: number): MapLocation {
    const { nodes, segments } = this;
    let node = 0;
    while (nodes[node + KIND] <= WALL_TEST) {
      const isWall = nodes[node + KIND] === WALL_TEST;
      const key = isWall ? this.endAtRank[nodes[node + KEY]] : nodes[node + KEY];
      const side = isWall
        ? comparePoints(x, y, segments.ends[2 * key], segments.ends[2 * key + 1])
        : segments.sideOfPoint(key, x, y);
      if (side === 0) return { on: isWall ? key >> 1 : key, below: NONE, above: NONE };
      node = nodes[node + (side < 0 ? BEFORE : AFTER)];
    }
    return { on: NONE, below: nodes[node + BELOW], above: nodes[node + ABOVE] };
  }

  /**
   * For segments that outline polygons, each with its polygon on the left: an edge of the polygon that holds the point,
   * or -1. An outline is part of its polygon.
   */
  edgeOfPolygonAt(x: number, y: number): number {
    const { on, below } = this.locate(x, y);
    return below !== NONE && this.segments.directions[below] > 0 ? below : on;
  }

  private insert(segment: number, start: number, end: number): void {
    let lower = NONE;
    let upper = NONE;
    for (const trapezoid of this.trapezoidsAlong(segment, start, end)) {
      const left = this.nodes[trapezoid + LEFT];
      const right = this.nodes[trapezoid + RIGHT];
      const below = this.nodes[trapezoid + BELOW];
      const above = this.nodes[trapezoid + ABOVE];
      // The segment cuts the wall on the left short: on the side away from that wall's end, the trapezoid goes on.
      const wallIsAbove = left > start && this.segments.isAbove(this.endAtRank[left] >> 1, segment);
      if (left < start || !wallIsAbove) lower = this.addNode(Math.max(left, start), right, below, segment);
      if (left < start || wallIsAbove) upper = this.addNode(Math.max(left, start), right, segment, above);
      this.nodes[lower + RIGHT] = this.nodes[upper + RIGHT] = Math.min(right, end);

      let node = trapezoid;
      if (left < start) node = this.splitOff(node, start, BEFORE, this.addNode(left, start, below, above));
      if (right > end) node = this.splitOff(node, end, AFTER, this.addNode(end, right, below, above));
      this.setNode(node, SEGMENT_TEST, segment, lower, upper);
    }
  }

  /** From left to right. Each search starts where it parts from the one before, so trapezoids need no links. */
  private trapezoidsAlong(segment: number, start: number, end: number): number[] {
    const { nodes, segments } = this;
    const trapezoids: number[] = [];
    const wallsAhead: number[] = [];
    for (let rank = start, node = 0; rank < end;) {
      while (nodes[node + KIND] <= WALL_TEST) {
        const key = nodes[node + KEY];
        const isWall = nodes[node + KIND] === WALL_TEST;
        const isAfter = isWall ? key <= rank : segments.isAbove(segment, key);
        if (isWall && !isAfter && key < end) wallsAhead.push(node);
        node = nodes[node + (isAfter ? AFTER : BEFORE)];
      }
      trapezoids.push(node);
      rank = nodes[node + RIGHT];
      while (wallsAhead.length > 0 && nodes[wallsAhead[wallsAhead.length - 1] + KEY] <= rank) {
        node = wallsAhead.pop() as number;
      }
    }
    return trapezoids;
  }

  /** Turns a node into the test against a wall, with `trapezoid` on one side. Returns the node on the other side. */
  private splitOff(node: number, wall: number, side: typeof BEFORE | typeof AFTER, trapezoid: number): number {
    const rest = this.addNode(0, 0, 0, 0);
    this.setNode(node, WALL_TEST, wall, rest, rest);
    this.nodes[node + side] = trapezoid;
    return rest;
  }

  private addNode(a: number, b: number, c: number, d: number): number {
    if (this.nodesEnd === this.nodes.length) {
      const grown = new Int32Array(2 * this.nodesEnd);
      grown.set(this.nodes);
      this.nodes = grown;
    }
    this.setNode(this.nodesEnd, a, b, c, d);
    this.nodesEnd += 4;
    return this.nodesEnd - 4;
  }

  private setNode(node: number, a: number, b: number, c: number, d: number): void {
    const { nodes } = this;
    nodes[node] = a;
    nodes[node + 1] = b;
    nodes[node + 2] = c;
    nodes[node + 3] = d;
  }
}

/**
 * Random rounds, each about twice as large as the one before and each from left to right. That is random enough for
 * the bounds (Amenta, Choi and Rote), and one search finds in the cache what the last one read.
 */
function insertionOrder(endAtRank: Int32Array): Int32Array {
  const leftToRight = endAtRank.filter((end) => end % 2 === 0).map((end) => end / 2);
  return gather(leftToRight, sortedOrder(leftToRight.map((segment) => -Math.clz32(scramble(segment)))));
}
