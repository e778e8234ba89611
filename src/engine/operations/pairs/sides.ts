import { type EdgePairs, PAIR_SIZE } from '../../../geometry/lists/edge-pairs';
import { measurePair } from '../../../geometry/pair-layers/pair-list';
import { edgesOfPairs } from '../../../geometry/pair-layers/pair-parts';
import type { PairNode } from '../../../plan/nodes/pairs';
import { CheckError } from '../../../support/errors';
import { matters, type Operation, type View } from '../../model/operation';

function hasSymmetric({ coordinates, symmetric }: EdgePairs, view: View): boolean {
  const box = new Int32Array(4);
  return symmetric.some((isSymmetric, pair) => {
    if (!isSymmetric) return false;
    measurePair(coordinates, PAIR_SIZE * pair, box);
    return matters(view, box[0], box[1], box[2], box[3]);
  });
}

export const pairSides: Operation<PairNode & { op: 'pairSides' }> = {
  apply({ side, refusal }, [pairs], view) {
    if (refusal !== undefined && hasSymmetric(pairs as EdgePairs, view)) throw new CheckError(refusal);
    return edgesOfPairs(pairs as EdgePairs, side);
  },
  tiled: () => ({ reach: 1 }),
};
