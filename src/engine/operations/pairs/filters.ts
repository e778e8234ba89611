import { type EdgePairs, PAIR_SIZE } from '../../../geometry/lists/edge-pairs';
import { internalAngle, pairArea, pairDistance } from '../../../geometry/pair-layers/measures';
import { measurePair, pairAt, pickPairs } from '../../../geometry/pair-layers/pair-list';
import type { PairNode, PairTest } from '../../../plan/nodes/pairs';
import { isInRange } from '../../../plan/plan';
import type { Bounds } from '../../../geometry/bounds';
import type { Grid } from '../../model/grid';
import { matters, type Operation, seesWhole } from '../../model/operation';
import { EdgeJudge, lengthRange, wholeRange } from '../edges/tests';

interface PairJudge {
  keeps(pair: number): boolean;
  /** A long pair of parallel upright edges is judged the same, however it goes on, once it is seen for this long. */
  settlesAt: number;
}

export const filterPairs: Operation<PairNode & { op: 'filterPairs' }> = {
  apply({ test, invert }, [input], view) {
    const pairs = input as EdgePairs;
    const judge = judgeOf(test, invert, pairs, view.grid);
    const flags = new Uint8Array(pairs.symmetric.length);
    const box = new Int32Array(4);
    for (let pair = 0; pair < flags.length; pair++) {
      measurePair(pairs.coordinates, PAIR_SIZE * pair, box);
      if (!matters(view, box[0], box[1], box[2], box[3])) continue;
      const isWhole = seesWhole(view, box[0], box[1], box[2], box[3]);
      if (!isWhole && !(seenRun(pairs.coordinates, PAIR_SIZE * pair, view.trusted) > judge.settlesAt)) return undefined;
      flags[pair] = judge.keeps(pair) ? 1 : 0;
    }
    return pickPairs(pairs, flags);
  },
  tiled: ({ test }, grid) => ({
    reach: 2 + ('edges' in test ? (new EdgeJudge(test.edges, grid).lookahead ?? 0) : 0),
    perElement: true,
    judges: true,
  }),
};

function judgeOf(test: PairTest, invert: boolean, pairs: EdgePairs, grid: Grid): PairJudge {
  if ('edges' in test) {
    const judge = new EdgeJudge(test.edges, grid);
    const { coordinates: c } = pairs;
    const fits = (at: number): boolean => judge.passes(c[at + 2] - c[at], c[at + 3] - c[at + 1]) !== invert;
    const keeps = test.both
      ? (pair: number): boolean => fits(PAIR_SIZE * pair) && fits(PAIR_SIZE * pair + 4)
      : (pair: number): boolean => fits(PAIR_SIZE * pair) || fits(PAIR_SIZE * pair + 4);
    return { keeps, settlesAt: judge.settlesAt };
  }
  if ('internalAngle' in test) {
    return {
      keeps: (pair) => isInRange(internalAngle(...pairAt(pairs, pair)), test.internalAngle) !== invert,
      settlesAt: 0,
    };
  }
  const [measure, range, settlesAt] =
    'distance' in test
      ? [pairDistance, lengthRange(test.distance, grid), 0]
      : [pairArea, wholeRange(test.area, (area) => grid.areaUnits(area)), Infinity];
  return { keeps: (pair) => isInRange(measure(...pairAt(pairs, pair)), range) !== invert, settlesAt };
}

/** How far two parallel upright edges are seen to lie across from each other. Not positive for any other pair. */
function seenRun(c: Int32Array, at: number, trusted: Bounds): number {
  const { min, max } = Math;
  const isLevel = (axis: number): boolean => c[at + axis] === c[at + axis + 2] && c[at + axis + 4] === c[at + axis + 6];
  const run = (axis: number, low: number, high: number): number =>
    min(high, max(c[at + axis], c[at + axis + 2]), max(c[at + axis + 4], c[at + axis + 6])) -
    max(low, min(c[at + axis], c[at + axis + 2]), min(c[at + axis + 4], c[at + axis + 6]));
  return isLevel(1) ? run(0, trusted.x1, trusted.x2) : isLevel(0) ? run(1, trusted.y1, trusted.y2) : 0;
}
