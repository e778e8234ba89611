// Which edge of a pair within one polygon is the first, as KLayout has it in flat mode.
import type { Outlines } from '../edge-layers/outlines';
import type { EdgeSet } from '../edges/edge-set';
import { PAIR_SIZE } from '../lists/edge-pairs';
import type { FoundPairs } from './check';
import { seesBox, type Sight } from './sight';

/**
 * Up to this many edges, KLayout goes clockwise from the polygon's lowest vertex, and then round its holes. With
 * more, the first edge is the one whose left end lies further right, and a tie falls either way.
 */
const MOST_IN_RING_ORDER = 100;

/**
 * Puts each pair's edges in that order, in place. Only the ties stay symmetric. False if that takes more of a polygon than
 * is seen.
 */
export function orderWithinPolygons(found: FoundPairs, outlines: Required<Outlines>, sight: Sight): boolean {
  const { coordinates, edges, symmetric } = found;
  if (edges.length === 0) return true;
  const { ofEdge, boxes } = outlines.owners();
  const ends = clockwiseEnds(outlines.edges);
  const ranks = new RingRanks(outlines, ends);
  const vertices = new Int32Array(boxes.length >> 2);
  for (let edge = 0; edge < ofEdge.length; edge++) if (seesPoint(sight, ends, 4 * edge)) vertices[ofEdge[edge]]++;
  for (let pair = 0; pair < symmetric.length; pair++) {
    const [a, b] = [edges[2 * pair], edges[2 * pair + 1]];
    let order: number | undefined;
    if (vertices[ofEdge[a]] > MOST_IN_RING_ORDER) order = compareLeftEnds(ends, b, a, sight);
    else if (seesBox(sight, boxes, 4 * ofEdge[a])) order = ranks.of(a) - ranks.of(b);
    if (order === undefined) return false;
    symmetric[pair] = Number(order === 0);
    if (order <= 0) continue;
    [edges[2 * pair], edges[2 * pair + 1]] = [b, a];
    swapEdges(coordinates, PAIR_SIZE * pair);
  }
  return true;
}

const seesPoint = ({ trusted }: Sight, numbers: Int32Array, at: number): boolean =>
  numbers[at] > trusted.x1 && numbers[at] < trusted.x2 && numbers[at + 1] > trusted.y1 && numbers[at + 1] < trusted.y2;

/** Negative if `a` reaches further left. Undefined if the one that seems not to may go on out of sight. */
function compareLeftEnds(ends: Int32Array, a: number, b: number, sight: Sight): number | undefined {
  const [leftA, leftB] = [a, b].map((edge) => 4 * edge + (ends[4 * edge] <= ends[4 * edge + 2] ? 0 : 2));
  const isKnown = (at: number): boolean => ends[at] === ends[at ^ 2] || seesPoint(sight, ends, at);
  const order = ends[leftA] - ends[leftB];
  return (order < 0 || isKnown(leftA)) && (order > 0 || isKnown(leftB)) ? order : undefined;
}

function swapEdges(coordinates: Int32Array, start: number): void {
  for (let at = start; at < start + 4; at++) {
    const value = coordinates[at];
    coordinates[at] = coordinates[at + 4];
    coordinates[at + 4] = value;
  }
}

/** Numbers a polygon's edges along its rings when one of them is asked for. */
class RingRanks {
  private readonly ranks: Int32Array;
  private readonly ofEdge: Int32Array;
  /** A polygon's edges are a chain: its last one, then for each the one before, or -1. */
  private readonly last: Int32Array;
  private readonly before: Int32Array;
  private readonly waiting: number[] = [];

  constructor(
    private readonly outlines: Required<Outlines>,
    private readonly ends: Int32Array,
  ) {
    const { ofEdge, boxes } = outlines.owners();
    this.ofEdge = ofEdge;
    this.ranks = new Int32Array(ofEdge.length);
    this.last = new Int32Array(boxes.length >> 2).fill(-1);
    this.before = new Int32Array(ofEdge.length);
    for (let edge = 0; edge < ofEdge.length; edge++) {
      this.before[edge] = this.last[ofEdge[edge]];
      this.last[ofEdge[edge]] = edge;
    }
  }

  of(edge: number): number {
    if (this.ranks[edge] === 0) this.walk(this.ofEdge[edge]);
    return this.ranks[edge];
  }

  private walk(polygon: number): void {
    const { waiting, ranks } = this;
    for (let edge = this.last[polygon]; edge >= 0; edge = this.before[edge]) waiting.push(edge);
    const rings: number[][] = [];
    while (waiting.length > 0) rings.push(this.takeRing());
    // Holes go by their number of edges, and then by their lowest vertex.
    const [hull, ...holes] = rings;
    [hull, ...holes.sort((a, b) => a.length - b.length)].flat().forEach((edge, place) => (ranks[edge] = place + 1));
  }

  private takeRing(): number[] {
    const { waiting } = this;
    const ring: number[] = [];
    for (let place = this.lowest(); place >= 0; place = this.after(ring[ring.length - 1])) {
      ring.push(waiting[place]);
      waiting[place] = waiting[waiting.length - 1];
      waiting.pop();
    }
    return ring;
  }

  private lowest(): number {
    const { waiting, ends } = this;
    let best = 0;
    for (let place = 1; place < waiting.length; place++) {
      const [at, bestAt] = [4 * waiting[place], 4 * waiting[best]];
      if ((ends[at + 1] - ends[bestAt + 1] || ends[at] - ends[bestAt]) < 0) best = place;
    }
    return best;
  }

  /** Where corners meet, the ring turns left if they join, and else right. */
  private after(edge: number): number {
    const { waiting, ends } = this;
    const from = 4 * edge;
    let best = -1;
    for (let place = 0; place < waiting.length; place++) {
      const at = 4 * waiting[place];
      if (ends[at] !== ends[from + 2] || ends[at + 1] !== ends[from + 3]) continue;
      if (best < 0 || this.turn(from, at) > this.turn(from, 4 * waiting[best]) === this.outlines.touchJoins)
        best = place;
    }
    return best;
  }

  private turn(from: number, to: number): number {
    const { ends } = this;
    const [ax, ay] = [ends[from + 2] - ends[from], ends[from + 3] - ends[from + 1]];
    const [bx, by] = [ends[to + 2] - ends[to], ends[to + 3] - ends[to + 1]];
    return Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
  }
}

/** x1, y1, x2, y2 of each edge, running clockwise. */
function clockwiseEnds({ horizontal: h, vertical: v, loose, count }: EdgeSet): Int32Array {
  const ends = new Int32Array(4 * count);
  let size = 0;
  const add = (x1: number, y1: number, x2: number, y2: number): void => {
    ends[size++] = x1;
    ends[size++] = y1;
    ends[size++] = x2;
    ends[size++] = y2;
  };
  for (let at = 0; at < h.length; at += 4) {
    if (h[at + 3] > 0) add(h[at + 2], h[at], h[at + 1], h[at]);
    else add(h[at + 1], h[at], h[at + 2], h[at]);
  }
  for (let at = 0; at < v.length; at += 4) {
    if (v[at + 3] > 0) add(v[at], v[at + 1], v[at], v[at + 2]);
    else add(v[at], v[at + 2], v[at], v[at + 1]);
  }
  for (const { x1, y1, x2, y2 } of loose) add(x2, y2, x1, y1);
  return ends;
}
