import { aheadness, boxGap, dotProduct, type Edge, flipped, isDot } from '../edge-layers/grid-lines';
import { type EdgeSet, edgeSetOf } from '../edges/edge-set';
import { edgeBetween, type Segment } from '../lines/segment';
import { PAIR_SIZE } from '../lists/edge-pairs';
import { type Pair, pairAt } from '../pair-layers/pair-list';
import { newCorners, writeCorners } from '../pair-layers/quadrangle';
import { checkDistances, type FoundPairs } from './check';
import type { DistanceRule } from './rule';
import { Shields } from './shields';

/** Pairs, of which the first edges are among the polygon's own, and with `others` undefined the second ones too. */
interface Found {
  pairs: FoundPairs;
  others?: EdgeSet;
}

const setOf = (edges: Edge[]): EdgeSet => edgeSetOf(edges.map(({ x1, y1, x2, y2 }) => edgeBetween(x1, y1, x2, y2)));
const from = ({ x1, y1 }: Edge, { x2, y2 }: Edge): Edge => ({ x1, y1, x2, y2 });
const numbersOf = ({ pairs }: Found): number[] => [...pairs.symmetric.keys()];

/**
 * The parts of a polygon's edges that KLayout finds to be at least the limit from the edges that they face: its own,
 * those of `others`, or for a space check both. The lines that join the ends of each pair count as edges too, so a
 * rectangle that is too narrow has no edge left. They shield pairs, but no pair with one of them is shielded.
 */
export function unpairedParts(own: EdgeSet, others: EdgeSet | undefined, rule: DistanceRule): EdgeSet {
  const check = (second?: EdgeSet): Found => ({
    pairs: checkDistances({ edges: own }, second && { edges: second }, rule),
    others: second,
  });
  const found = others && rule.relation === 'space' ? [check(), check(others)] : [check(others)];
  const ends = setOf(
    found.flatMap((each) => numbersOf(each).flatMap((pair) => endsOf(pairAt(each.pairs, pair), rule))),
  );
  const isShielded = rule.shielded ? shielding(own, others, ends, rule.limit) : (): boolean => false;
  const withEnds = check(ends);
  const taken = Array.from({ length: own.count }, (): Edge[] => []);
  for (const each of [...found, withEnds]) {
    for (const pair of numbersOf(each)) {
      if (each !== withEnds && isShielded(each, pair)) continue;
      const [first, second] = pairAt(each.pairs, pair);
      taken[each.pairs.edges[2 * pair]].push(first);
      if (!each.others) taken[each.pairs.edges[2 * pair + 1]].push(second);
    }
  }
  return setOf(taken.flatMap((parts, edge) => without(own.segment(edge), parts)));
}

function endsOf([first, second]: Pair, { relation }: DistanceRule): Edge[] {
  const facing = relation === 'enclosing' || relation === 'enclosed' ? flipped(second) : second;
  return [from(first, facing), from(facing, first)].filter((edge) => !isDot(edge));
}

function shielding(
  own: EdgeSet,
  others: EdgeSet | undefined,
  ends: EdgeSet,
  limit: number,
): (found: Found, pair: number) => boolean {
  const sets = [own, ...(others ? [others] : []), ends].map((edges) => ({ edges, shields: new Shields(edges) }));
  const corners = newCorners();
  return ({ pairs, others: second = own }, pair) => {
    const [a, b] = pairs.edges.subarray(2 * pair);
    const isNear = (shield: Segment): boolean =>
      Math.min(boxGap(shield, own.segment(a)), boxGap(shield, second.segment(b))) < limit;
    writeCorners(pairs.coordinates, PAIR_SIZE * pair, corners);
    return sets.some(({ edges, shields }) => {
      const { items, count } = shields.across(corners, edges === own ? a : -1, edges === second ? b : -1);
      return items.subarray(0, count).some((shield) => isNear(edges.segment(shield)));
    });
  };
}

function without(edge: Edge, parts: Edge[]): Edge[] {
  const start = ({ x1, y1 }: Edge): number => aheadness(edge, x1, y1);
  const rest: Edge[] = [];
  let onward = edge;
  for (const part of parts.filter((each) => !isDot(each)).sort((a, b) => start(a) - start(b))) {
    rest.push(from(onward, flipped(part)));
    if (start(flipped(part)) > start(onward)) onward = from(flipped(part), edge);
  }
  return [...rest, onward].filter((stretch) => dotProduct(stretch, edge) > 0);
}
