// Finds the edges that are too close to each other, before shielding and the question whose they are.
import { forEachAcross, forEachWithLoose, EdgeSearch, type VisitPair } from '../edge-layers/edge-search';
import type { EdgeSet } from '../edges/edge-set';
import { countSpanning, nearPairs } from '../edges/near-sweep';
import { allowsAngle, type DistanceRule, MEASURED_SIDES } from './rule';

export interface CandidateSink {
  /** Where `parallel` finds the pair's numbers. */
  readonly pair: Int32Array;
  /** Two upright edges that are too close, and lie across from each other for that length. If they are clear, no
   * other upright edge lies across all of the pair. */
  parallel(first: number, second: number, projection: number, isClear: boolean): void;
  /** Whether that is asked. */
  readonly mindsShields: boolean;
  /** Two edges that may be too close. */
  other: VisitPair;
}

/** Without `second`, each pair within `first` comes once. */
export function findCandidates(
  first: EdgeSet,
  second: EdgeSet | undefined,
  rule: DistanceRule,
  sink: CandidateSink,
): void {
  if (rule.limit <= 0 || !allowsAngle(rule, 1)) return;
  if (rule.zeroDistance === 'always') return visitAllNear(first, second, rule.limit, sink.other);
  findParallel(first, second, 0, rule, sink);
  findParallel(first, second, 1, rule, sink);
  if (allowsAngle(rule, 0)) {
    const others = second ?? first;
    const [baseA, baseB] = [first.horizontal.length >> 2, others.horizontal.length >> 2];
    forEachAcross(first.vertical, others.horizontal, rule.limit - 1, (a, b) => sink.other(baseA + a, b));
    if (second) forEachAcross(first.horizontal, second.vertical, rule.limit - 1, (a, b) => sink.other(a, baseB + b));
  }
  forEachWithLoose(first, second, rule.limit, sink.other);
}

function visitAllNear(first: EdgeSet, second: EdgeSet | undefined, reach: number, visit: VisitPair): void {
  const search = new EdgeSearch(second ?? first);
  for (let a = 0; a < first.count; a++) {
    const { items, count } = search.around(first.segment(a), reach);
    for (let i = 0; i < count; i++) if (second || items[i] > a) visit(a, items[i]);
  }
}

/** `axis` is 0 for horizontal edges and 1 for vertical ones. */
function findParallel(
  first: EdgeSet,
  second: EdgeSet | undefined,
  axis: number,
  rule: DistanceRule,
  sink: CandidateSink,
): void {
  const others = second ?? first;
  const [a, b] = axis === 0 ? [first.horizontal, others.horizontal] : [first.vertical, others.vertical];
  const [baseA, baseB] = axis === 0 ? [0, 0] : [first.horizontal.length >> 2, others.horizontal.length >> 2];
  const [sideA, sideB] = MEASURED_SIDES[rule.relation];
  const { limit, metric, wholeEdges } = rule;
  const { pair } = sink;
  const visit = (i: number, j: number, isClear: boolean): void => {
    const across = Math.abs(a[i] - b[j]);
    const shared = Math.min(a[i + 2], b[j + 2]) - Math.max(a[i + 1], b[j + 1]);
    if (across >= limit || a[i + 1] === a[i + 2] || b[j + 1] === b[j + 2]) return;
    if (across === 0 && !countsLevel(rule, shared)) return;
    const overhang = wholeEdges ? 2 ** 30 : overhangAt(across, rule);
    writePart(a, i, b[j + 1] - overhang, b[j + 2] + overhang, axis, pair, 0);
    writePart(b, j, a[i + 1] - overhang, a[i + 2] + overhang, axis, pair, 4);
    sink.parallel(baseA + (i >> 2), baseB + (j >> 2), Math.max(0, shared), isClear);
  };
  const reach = metric === 'square' ? Math.ceil(Math.SQRT2 * limit) : limit;
  const sideways = metric === 'projection' ? 0 : limit;
  const sweep = (lower: Int32Array, lowerSide: number, upper: Int32Array, upperSide: number, own: 0 | 1): void => {
    for (const pairs of nearPairs(lower, lowerSide, upper, -upperSide, reach, sideways)) {
      const spanning = sink.mindsShields ? countSpanning(pairs, lower, upper, reach, second ? [a, b] : [a]) : undefined;
      for (let at = 0; at < pairs.length; at += 2)
        visit(pairs[at + own], pairs[at + 1 - own], spanning?.[at >> 1] === 2);
    }
  };
  // Within one layer the first edge is the upper or the left one, as KLayout has it for a box.
  if (second || axis === 1) sweep(a, sideA, b, sideB, 0);
  if (second || axis === 0) sweep(b, sideB, a, sideA, 1);
}

const countsLevel = ({ zeroDistance }: DistanceRule, shared: number): boolean =>
  zeroDistance === 'overlapping' ? shared > 0 : zeroDistance !== 'never';

/** How far past the end of one edge the other is too close. */
function overhangAt(across: number, { metric, limit }: DistanceRule): number {
  if (metric === 'euclidean') return Math.floor(Math.sqrt(limit * limit - across * across) + 0.5);
  return metric === 'square' ? limit : 0;
}

/** Writes what an upright edge has between `low` and `high`, in its own direction. */
function writePart(
  edges: Int32Array,
  at: number,
  low: number,
  high: number,
  axis: number,
  to: Int32Array,
  place: number,
): void {
  const from = Math.max(edges[at + 1], low);
  const until = Math.min(edges[at + 2], high);
  const rises = edges[at + 3] > 0 === (axis === 0);
  to[place + axis] = rises ? from : until;
  to[place + axis + 2] = rises ? until : from;
  to[place + 1 - axis] = to[place + 3 - axis] = edges[at];
}
