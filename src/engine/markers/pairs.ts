import { type Bounds, owns } from '../../geometry/bounds';
import { hasClearWay } from '../../geometry/edges/clear-way';
import { facingParts, touchingParts } from '../../geometry/lines/distance';
import type { Metric } from '../../geometry/lines/metrics';
import { type Facing, forEachNearPair } from '../../geometry/edges/near-pairs';
import {
  along,
  distanceBetween,
  endOf,
  EPSILON,
  lengthOf,
  movedSegment,
  nearestPoint,
  partOf,
  type Point,
  type Segment,
  snap,
  snapped,
  startOf,
} from '../../geometry/lines/segment';
import { UnionFind } from '../../geometry/union-find';
import { Column } from '../../support/column';
import { ownedPart } from './edges';

/** The parts of two edges that are too close. Each has the measured side on its left. */
export interface ClosePair {
  a: Segment;
  b: Segment;
}

/** What one tile has of a pair that a seam cuts: the part of `a` in its core, and the part of `b` near that. */
interface PairPiece extends ClosePair {
  isClear: boolean;
  /** For each end of `a` that a seam made: that point, and the nearest one of the other edge. */
  cuts: [Point, Point][];
}

/** x1, y1, x2, y2, dx, dy of two edges. */
const [EDGE_SIZE, PAIR_SIZE] = [6, 12];

export interface TilePairs {
  /** The numbers of those that no seam cuts. */
  whole: Float64Array;
  pieces: PairPiece[];
}

export const countWhole = ({ whole }: TilePairs): number => whole.length / PAIR_SIZE;

export interface PairSearch {
  first: Facing;
  /** Absent for pairs within the first. */
  second?: Facing;
  limit: number;
  metric: Metric;
  parallelOnly?: boolean;
  /** No pair that runs side by side for less than this counts. It only saves work: `keepsWhole` decides. */
  leastRun?: number;
  /** A condition on whole pairs. Those that a seam cuts must be tested again when they are joined. */
  keepsWhole?: (pair: ClosePair) => boolean;
  /** The outlines that can block a way; by default the edges that are measured. */
  outlines?: [Facing, Facing];
}

/** The edges must be right within the metric's reach, plus 1, of the core. */
export function findPairPieces(search: PairSearch, core: Bounds): TilePairs {
  const { first, second, limit, metric, parallelOnly, leastRun, keepsWhole, outlines } = search;
  const [outlineA, outlineB] = outlines ?? [first, second ?? first];
  const whole = new Column(Float64Array);
  const pieces: PairPiece[] = [];
  const judge = (p: Segment, q: Segment): void => {
    if (parallelOnly && (p.dx !== -q.dx || p.dy !== -q.dy)) return;
    if (leastRun && runsLessThan(leastRun, p, q, core)) return;
    // Within one layer, all tiles must take the same edge as the first.
    const [one, other] = second || (p.dx - q.dx || p.dy - q.dy) > 0 ? [p, q] : [q, p];
    const parts = facingParts(one, other) ?? (metric.countsPoints ? touchingParts(one, other) : undefined);
    const stretch = parts && metric.closeStretch(...parts, limit);
    if (!parts || !stretch) return;
    const [a, b] = parts;
    const close = partOf(a, stretch);
    const piece = lengthOf(a) === 0 ? ownedPoint(a, core) : ownedPart(close, core);
    if (!piece) return;
    const cuts = [startOf, endOf]
      .filter((end) => distanceBetween(end(piece), end(close)) > EPSILON)
      .map((end): [Point, Point] => [end(piece), nearestPoint(b, end(piece))]);
    const pair = { a: snapped(piece), b: snapped(partOf(b, metric.counterpart(piece, b, limit))) };
    if (cuts.length === 0 && keepsWhole?.(pair) === false) return;
    const isClear = metric.isMutual(piece, a, b, limit) && hasClearWay({ a, b, outlineA, outlineB, limit }, piece);
    if (cuts.length > 0) pieces.push({ a: pair.a, b: pair.b, isClear, cuts });
    else if (isClear)
      for (const { x1, y1, x2, y2, dx, dy } of [pair.a, pair.b]) whole.pushAll([x1, y1, x2, y2, dx, dy]);
  };
  forEachNearPair(first, second, metric.reach(limit), judge, outlines === undefined);
  return { whole: whole.toArray(), pieces };
}

const ownedPoint = (point: Segment, core: Bounds): Segment | undefined =>
  owns(core, snap(point.x1), snap(point.y1)) ? point : undefined;

/** Whether two upright edges run side by side for less than `length`. It is known only if the run ends in the core. */
function runsLessThan(length: number, p: Segment, q: Segment, core: Bounds): boolean {
  if (p.dy === 0 && q.dy === 0) return isShortWithin(length, p.x1, p.x2, q.x1, q.x2, core.x1, core.x2);
  return p.dx === 0 && q.dx === 0 && isShortWithin(length, p.y1, p.y2, q.y1, q.y2, core.y1, core.y2);
}

function isShortWithin(
  length: number,
  p1: number,
  p2: number,
  q1: number,
  q2: number,
  low: number,
  high: number,
): boolean {
  const from = Math.max(Math.min(p1, p2), Math.min(q1, q2));
  const to = Math.min(Math.max(p1, p2), Math.max(q1, q2));
  return to - from < length && from > low && to < high;
}

/** The pairs of all tiles, in the top cell's coordinates. Each is made when its turn comes. */
export function* allPairs(
  tiles: readonly Bounds[],
  found: readonly (TilePairs | undefined)[],
  keepsWhole: PairSearch['keepsWhole'] = () => true,
): Generator<ClosePair> {
  for (const [tile, own] of found.entries()) {
    for (let at = 0; own && at < own.whole.length; at += PAIR_SIZE) {
      yield { a: segmentAt(own.whole, at, tiles[tile]), b: segmentAt(own.whole, at + EDGE_SIZE, tiles[tile]) };
    }
  }
  yield* joinPieces(tiles, found).filter(keepsWhole);
}

function segmentAt(numbers: Float64Array, at: number, { x1: x, y1: y }: Bounds): Segment {
  return {
    x1: numbers[at] + x,
    y1: numbers[at + 1] + y,
    x2: numbers[at + 2] + x,
    y2: numbers[at + 3] + y,
    dx: numbers[at + 4],
    dy: numbers[at + 5],
    line: undefined,
  };
}

/** A pair counts if the way is clear in any of its pieces. */
function joinPieces(tiles: readonly Bounds[], found: readonly (TilePairs | undefined)[]): ClosePair[] {
  const open: (ClosePair & { isClear: boolean })[] = [];
  const byCut = new Map<string, number>();
  const links: number[] = [];
  found.forEach((own, tile) => {
    const { x1, y1 } = tiles[tile];
    for (const { a, b, isClear, cuts } of own?.pieces ?? []) {
      open.push({ a: movedSegment(a, x1, y1), b: movedSegment(b, x1, y1), isClear });
      for (const cut of cuts) {
        const key = [...cut.flatMap(({ x, y }) => [snap(x) + x1, snap(y) + y1]), a.dx, a.dy, b.dx, b.dy].join();
        const other = byCut.get(key);
        if (other === undefined) byCut.set(key, open.length - 1);
        else links.push(other, open.length - 1);
      }
    }
  });
  const sets = new UnionFind(open.length);
  sets.joinPairs(Int32Array.from(links));
  open.forEach((piece, i) => {
    const whole = open[sets.find(i)];
    whole.a = spanning(whole.a, piece.a);
    whole.b = spanning(whole.b, piece.b);
    whole.isClear ||= piece.isClear;
  });
  return open.filter(({ isClear }, i) => isClear && sets.find(i) === i);
}

/** From the earlier start to the later end of two parts of one edge. */
function spanning(p: Segment, q: Segment): Segment {
  const start = along(p, q.x1, q.y1) < 0 ? q : p;
  const end = along(p, q.x2, q.y2) > along(p, p.x2, p.y2) ? q : p;
  return { ...p, x1: start.x1, y1: start.y1, x2: end.x2, y2: end.y2 };
}
