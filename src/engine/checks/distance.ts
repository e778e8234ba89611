import type { Relation } from '../../deck/plan';
import { sharedEdges } from '../../geometry/region/contacts';
import { shortestWay } from '../../geometry/region/distance';
import { edgesOf } from '../../geometry/region/edge-set';
import type { Facing } from '../../geometry/region/near-pairs';
import { reversed, type Segment, snap } from '../../geometry/region/segment';
import { asEdge } from '../markers/edges';
import { type ClosePair, findPairPieces, joinPairPieces, type PairPiece, type PairSearch } from '../markers/pairs';
import { opened, wholeUnits } from '../operations/size';
import type { Builder, Layer } from '../program/builder';
import { type Check, type Fault, type Use, use } from '../program/types';
import type { Tile } from '../tiles/tile';
import { passes, type Rule } from './types';
import { length } from './wording';

export type DistanceRule = Rule<'width' | 'space' | 'separation' | 'extension' | 'enclosure'>;

/** The side of each edge on which the distance is measured. */
const SIDES: Record<Relation, [Facing['side'], Facing['side']]> = {
  width: ['inside', 'inside'],
  space: ['outside', 'outside'],
  separation: ['outside', 'outside'],
  extension: ['outside', 'inside'],
};

export function distanceCheck(builder: Builder, rule: DistanceRule, relation: Relation): Check | undefined {
  const layer = builder.layer(rule.layer);
  if (layer === builder.empty) return undefined;
  const other = rule.other === undefined ? undefined : builder.layer(rule.other);
  if (other === builder.empty) return undefined;
  const limit = builder.units(rule.min);
  if (limit === 0) return passes;
  const reach = Math.ceil(limit) + 2;
  const facing = (tile: Tile, step: Layer, side: 0 | 1): Facing => ({
    edges: edgesOf(tile.get(step, reach)),
    side: SIDES[relation][side],
  });
  if ('widerThan' in rule && rule.widerThan !== undefined) {
    const half = wholeUnits(builder, rule.widerThan / 2);
    const wide = opened(builder, layer, half, half);
    return pairCheck(builder, rule, relation, [use(layer, reach), use(wide, reach)], (tile) =>
      wideSearches(facing(tile, layer, 0), facing(tile, wide, 0), limit),
    );
  }
  const uses = [use(layer, reach), ...(other ? [use(other, reach)] : [])];
  return pairCheck(builder, rule, relation, uses, (tile) => {
    const first = facing(tile, layer, 0);
    return first.edges.isEmpty ? [] : [{ first, second: other && facing(tile, other, 1), limit }];
  });
}

function wideSearches(all: Facing, wide: Facing, limit: number): PairSearch[] {
  if (wide.edges.isEmpty) return [];
  return [{ first: { ...all, edges: sharedEdges(all.edges, wide.edges) }, second: all, limit, outlines: [all, all] }];
}

function pairCheck(
  builder: Builder,
  rule: DistanceRule,
  relation: Relation,
  uses: Use[],
  searches: (tile: Tile) => PairSearch[],
): Check {
  const job = builder.job<never, PairPiece[]>({
    uses,
    run: (tile) => {
      const pieces = searches(tile).flatMap((search) => findPairPieces(search, tile.core));
      return pieces.length > 0 ? pieces : undefined;
    },
    count: (pieces) => pieces.length,
  });
  return async (run) => {
    const pairs = joinPairPieces(run.tiles, await run.everyTile(job));
    const distinct = 'widerThan' in rule && rule.widerThan !== undefined ? withoutMirrored(pairs) : pairs;
    return { faults: distinct.map((pair) => pairFault(builder, rule, relation, pair)) };
  };
}

/** Between two wide edges, each finds the other. */
function withoutMirrored(pairs: ClosePair[]): ClosePair[] {
  const keyOf = (p: Segment, q: Segment): string => [...asEdge(p), ...asEdge(q)].join();
  const keys = new Set(pairs.map(({ a, b }) => keyOf(a, b)));
  return pairs.filter(({ a, b }) => (a.dx - b.dx || a.dy - b.dy) > 0 || !keys.has(keyOf(b, a)));
}

function pairFault(builder: Builder, rule: DistanceRule, relation: Relation, { a, b }: ClosePair): Fault {
  const { from, to, length: distance } = shortestWay(a, b);
  const measured = builder.micrometres(Math.floor(distance * 100 + 0.2) / 100);
  const [first, second] = [a, b].map((edge, i) => asEdge(SIDES[relation][i] === 'inside' ? edge : reversed(edge)));
  return {
    marker: { kind: 'edgePair', first, second, way: [snap(from.x), snap(from.y), snap(to.x), snap(to.y)] },
    message: `${finding(rule, relation, length(measured, rule.min))}, needs ${length(rule.min)}.`,
    measured,
    limit: rule.min,
    unit: 'µm',
  };
}

function finding(rule: DistanceRule, relation: Relation, measured: string): string {
  const { layerName, otherName } = rule;
  if (relation === 'width') return `${layerName} is ${measured} wide`;
  if (relation === 'separation') return `${layerName} is ${measured} from ${otherName}`;
  if (relation === 'extension') return `${otherName} reaches ${measured} past ${layerName}`;
  const beside = 'widerThan' in rule && rule.widerThan !== undefined ? ` wider than ${length(rule.widerThan)}` : '';
  return beside ? `The gap beside ${layerName}${beside} is ${measured}` : `The gap in ${layerName} is ${measured}`;
}
