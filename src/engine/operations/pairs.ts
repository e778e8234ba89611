// Layers of edge pairs, and what is made of them.
import type { PlanNode } from '../../plan/plan';
import { boundsOfPoints, grown } from '../../geometry/bounds';
import { mergeEdges } from '../../geometry/edges/edge-parts';
import { movedSegment, onExactLine, type Segment } from '../../geometry/lines/segment';
import { Soup } from '../../geometry/region/soup';
import { edgesOfPair, pairFinder } from '../markers/close-pairs';
import { asEdge } from '../markers/edges';
import type { ClosePair } from '../markers/pairs';
import type { Builder, Layer } from '../program/builder';
import { type Step, use } from '../program/types';
import { type EdgeLayer, noEdges } from './edges';

type PairsNode = PlanNode & { op: 'pairs' };
type PairLayer = Step<ClosePair[]>;

const noPairs = (builder: Builder): PairLayer => builder.step('no pairs', () => ({ uses: [], compute: () => [] }));

const cornersOf = ({ a, b }: ClosePair): number[] => [...asEdge(a), ...asEdge(b)];

/** Whether a pair counts can be decided far from a tile, so a tile that sees one asks for the whole pairs. */
export function pairs(builder: Builder, { inputs, relation, below, options }: PairsNode): PairLayer {
  const finder = pairFinder(builder, { relation, layer: inputs[0], other: inputs.at(1), min: below, options });
  if (!finder) return noPairs(builder);
  const { reach, jobs } = finder;
  let gathering: Promise<ClosePair[]> | undefined;
  const step: PairLayer = builder.step(`pairs ${jobs[0].id}`, () => ({
    uses: finder.uses.map((input) => use(input.step, input.reach + reach)),
    jobs,
    compute: (tile, margin) =>
      finder.piecesWithin(tile, margin + reach).length === 0 ? [] : (tile.ask(step, margin, null) as ClosePair[]),
    resolve: async (run, questions) => {
      const widest = questions.reduce((most, { margin }) => Math.max(most, margin), 0);
      const byTile = run.tiles.map((): ClosePair[] => []);
      for (const pair of await (gathering ??= finder.gather(run))) {
        for (const tile of run.tilesAt(grown(boundsOfPoints(cornersOf(pair)), widest + 1))) {
          const { x1, y1 } = run.tiles[tile];
          byTile[tile].push({ a: movedSegment(pair.a, -x1, -y1), b: movedSegment(pair.b, -x1, -y1) });
        }
      }
      return questions.map(({ tile }) => byTile[tile]);
    },
  }));
  return step;
}

export function pairEdges(builder: Builder, { inputs: [input], side }: PlanNode & { op: 'pairEdges' }): EdgeLayer {
  const source = builder.node<ClosePair[]>(input);
  if (source === noPairs(builder)) return noEdges(builder);
  const { relation } = builder.plan.nodes[input] as PairsNode;
  const chosen = (pair: ClosePair): Segment[] =>
    edgesOfPair(relation, pair).slice(side === 'second' ? 1 : 0, side === 'first' ? 1 : 2);
  return builder.step(`pair edges ${source.id} ${side}`, () => ({
    uses: [use(source)],
    compute: (tile, margin) => mergeEdges(tile.get(source, margin).flatMap(chosen).map(onExactLine)),
  }));
}

/** Corners off the grid are rounded to it. */
export function pairPolygons(builder: Builder, { inputs: [input] }: PlanNode & { op: 'pairPolygons' }): Layer {
  const source = builder.node<ClosePair[]>(input);
  if (source === noPairs(builder)) return builder.empty;
  return builder.step(`pair polygons ${source.id}`, () => ({
    uses: [use(source, 1)],
    compute: (tile, margin) => {
      const soup = new Soup();
      for (const pair of tile.get(source, margin + 1)) soup.addRing(cornersOf(pair).map(Math.round));
      return soup.merged();
    },
  }));
}
