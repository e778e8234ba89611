// Finds the pairs of edges that are too close, for distance checks and for the operation `pairs`.
import { isInRange, kindOf, type NodeId, type PairOptions, type Relation } from '../../plan/plan';
import { sharedEdges } from '../../geometry/edges/contacts';
import { shortestWay } from '../../geometry/lines/distance';
import { NO_EDGES } from '../../geometry/edges/edge-set';
import { type Metric, METRICS, parallelRun } from '../../geometry/lines/metrics';
import type { Facing } from '../../geometry/edges/near-pairs';
import { norm, type Point, reversed, type Segment } from '../../geometry/lines/segment';
import { NetFinder } from '../nets/net-finder';
import { edgeLayer, type EdgeLayer, noEdges, outlineEdges, rangeInUnits } from '../operations/core/edges';
import { opened } from '../operations/core/size';
import type { Builder } from '../program/builder';
import { type Run, type Tile, type Use, use } from '../model/step';
import { asEdge } from './edges';
import { allPairs, type ClosePair, countWhole, findPairPieces, type PairSearch, type TilePairs } from './pairs';

/** What to measure. Lengths are micrometres. */
export interface Measurement {
  relation: Relation;
  layer: NodeId;
  other?: NodeId;
  min: number;
  widerThan?: number;
  options?: PairOptions;
}

export interface PairFinder {
  metric: Metric;
  uses: Use[];
  /** The pairs that count, whole and in the top cell's coordinates. They can be gone through once. */
  gather(run: Run): Promise<Iterable<ClosePair>>;
}

/** A condition that needs more than the two edges. It costs nothing while there is no pair. */
type PairFilter = (run: Run, pairs: ClosePair[]) => Promise<ClosePair[]>;

/** The side of each edge on which the distance is measured. */
const SIDES: Record<Relation, [Facing['side'], Facing['side']]> = {
  width: ['inside', 'inside'],
  space: ['outside', 'outside'],
  separation: ['outside', 'outside'],
  extension: ['outside', 'inside'],
};

const NO_OUTLINE: Facing = { edges: NO_EDGES, side: 'inside' };

/** More than snapping moves an edge, and far less than any shape is thick. */
const NUDGE = 0.004;

/** The two edges of a pair as their layers have them, with the material on the left. */
export function edgesOfPair(relation: Relation, { a, b }: ClosePair): Segment[] {
  return [a, b].map((edge, i) => (SIDES[relation][i] === 'inside' ? edge : reversed(edge)));
}

/** A point in the material just behind the middle of an edge. */
export function pointBehind({ x1, y1, x2, y2, dx, dy }: Segment): Point {
  const step = NUDGE / norm(dx, dy);
  return { x: (x1 + x2) / 2 - dy * step, y: (y1 + y2) / 2 + dx * step };
}

/** Undefined where a layer is empty. */
export function pairFinder(builder: Builder, measurement: Measurement): PairFinder | undefined {
  const { relation, layer, other, min, widerThan, options = {} } = measurement;
  const first = edgeLayer(builder, layer);
  if (first === noEdges(builder)) return undefined;
  const second = other === undefined ? undefined : edgeLayer(builder, other);
  if (second === noEdges(builder)) return undefined;
  const wide = widerThan === undefined ? undefined : wideEdges(builder, layer, widerThan);
  const [limit, metric] = [builder.units(min), METRICS[options.metric ?? 'euclidean']];
  const reach = Math.ceil(metric.reach(limit)) + 1;
  const conditions = { limit, metric, ...conditionsOf(builder, options) };
  const isOutline = kindOf(builder.plan.nodes[layer]) === 'polygons';

  function searchAt(tile: Tile): PairSearch | undefined {
    const facing = (step: EdgeLayer, side: 0 | 1): Facing => ({
      edges: tile.get(step, reach),
      side: SIDES[relation][side],
    });
    const all = facing(first, 0);
    if (all.edges.isEmpty) return undefined;
    const search = { ...conditions, first: all, second: second && facing(second, 1) };
    if (!wide) return isOutline ? search : { ...search, outlines: [NO_OUTLINE, NO_OUTLINE] };
    const edges = sharedEdges(all.edges, facing(wide, 0).edges);
    return { ...search, first: { ...all, edges }, second: all, outlines: [all, all] };
  }

  const uses = [first, second, wide].flatMap((step) => (step ? [use(step, reach)] : []));
  const job = builder.job<never, TilePairs>({
    uses,
    run: (tile) => {
      const search = searchAt(tile);
      const found = search && findPairPieces(search, tile.core);
      return found && found.whole.length + found.pieces.length > 0 ? found : undefined;
    },
    count: countWhole,
    uncounted: ({ pieces }) => ({ whole: new Float64Array(), pieces }),
  });
  const filters = options.polygons ? [byPolygons(builder, measurement, options.polygons === 'same')] : [];

  async function gather(run: Run): Promise<Iterable<ClosePair>> {
    const all = allPairs(run.tiles, await run.everyTile(job), conditions.keepsWhole);
    if (!wide && filters.length === 0) return all;
    let pairs = wide ? withoutMirrored([...all]) : [...all];
    for (const filter of filters) if (pairs.length > 0) pairs = await filter(run, pairs);
    return pairs;
  }

  return { metric, uses, gather };
}

function wideEdges(builder: Builder, layer: NodeId, widerThan: number): EdgeLayer {
  const half = builder.wholeUnits(widerThan / 2);
  return outlineEdges(builder, opened(builder, builder.layer(layer), half, half));
}

function conditionsOf(
  builder: Builder,
  options: PairOptions,
): Pick<PairSearch, 'parallelOnly' | 'leastRun' | 'keepsWhole'> {
  const { parallelOnly, allowAbutting } = options;
  const run = options.parallelRun && rangeInUnits(builder, options.parallelRun);
  if (!run && !allowAbutting) return { parallelOnly };
  return {
    parallelOnly,
    leastRun: Math.floor(run?.min ?? run?.above ?? 0),
    keepsWhole: ({ a, b }) =>
      (!run || isInRange(Math.round(parallelRun(a, b) * 100) / 100, run)) &&
      (!allowAbutting || shortestWay(a, b).length > NUDGE),
  };
}

function byPolygons(builder: Builder, { relation, layer }: Measurement, wantsSame: boolean): PairFilter {
  const source = builder.layer(layer);
  // The nets of a layer by itself are its polygons.
  const finder = new NetFinder(builder, {
    layers: [source],
    links: [],
    globals: [],
    labels: [],
    uses: [use(source)],
    conductorOf: () => 0,
  });
  return async (run, pairs) => {
    const probes = pairs.flatMap((pair) =>
      edgesOfPair(relation, pair).map((edge) => ({ ...pointBehind(edge), conductor: 0 })),
    );
    const polygons = (await finder.find(run, probes)).map((net) => net?.id ?? NaN);
    return pairs.filter(({ a, b }, i) => {
      if (shortestWay(a, b).length <= NUDGE) return wantsSame;
      if (Number.isNaN(polygons[2 * i] + polygons[2 * i + 1])) throw new Error('A polygon was lost at a seam.');
      return (polygons[2 * i] === polygons[2 * i + 1]) === wantsSame;
    });
  };
}

/** Between two wide edges, each finds the other. */
function withoutMirrored(pairs: ClosePair[]): ClosePair[] {
  const keyOf = (p: Segment, q: Segment): string => [...asEdge(p), ...asEdge(q)].join();
  const keys = new Set(pairs.map(({ a, b }) => keyOf(a, b)));
  return pairs.filter(({ a, b }) => (a.dx - b.dx || a.dy - b.dy) > 0 || !keys.has(keyOf(b, a)));
}
