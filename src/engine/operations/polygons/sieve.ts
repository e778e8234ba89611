// Rules for the distance to a well tap grow all taps, with cut corners, and ask what that misses. Slanted edges are
// slow, and hardly anything is missed. So upright boxes that lie within the growth first sift out nearly everything.
import { clip } from '../../../geometry/region/clip';
import { combine } from '../../../geometry/region/merge';
import type { Region } from '../../../geometry/region/region';
import { sizeBy as sizeRegion } from '../../../geometry/sizing/size';
import { CORNER_LIMITS, reachOf } from '../../../geometry/sizing/sizing';
import type { NodeId } from '../../../plan/plan';
import type { Operation } from '../../model/operation';
import { applied } from '../../program/applied';
import type { Builder, Layer } from '../../program/builder';
import { boolean } from '../core/boolean';
import { interacting } from '../core/select';
import { sized } from '../core/size';
import type { NodeOf } from './common';
import { acuteSpots } from './corners';
import { sizeBy } from './reshaping';

/** One sizing, and the layer that its result is then confined to. */
interface Stage {
  node: NodeOf<'sizeBy'>;
  mask?: NodeId;
}

interface Growth {
  seed: NodeId;
  stages: Stage[];
}

/** Growing by a box, and then keeping to the input with this position, if any. */
interface Move {
  dx: number;
  dy: number;
  mask?: number;
}

/** Micrometres. A shorter growth is not worth sifting, and the first sieve goes no further. */
const NEAR_BY = 2;
/** The sides of a box, as shares of the distance, that even the cut at a tip of 45 degrees leaves in. */
const [LONG_SHARE, SHORT_SHARE] = [0.75, 0.15];
/** A diamond's cut at a right angle comes a little closer. */
const DIAMOND_SHARE = 0.92;

const isDiamond = ({ limit }: Stage['node']): boolean => limit < CORNER_LIMITS.octagon;

function stageAt({ plan: { nodes } }: Builder, id: NodeId): Stage | undefined {
  const cutsCorners = (node = nodes[id]): node is NodeOf<'sizeBy'> =>
    node.op === 'sizeBy' && node.dx === node.dy && node.dx > 0 && node.limit < CORNER_LIMITS.square;
  const node = nodes[id];
  if (cutsCorners(node)) return { node };
  if (node.op !== 'and') return undefined;
  const [a, b] = node.inputs.map((input) => nodes[input]);
  return cutsCorners(a)
    ? { node: a, mask: node.inputs[1] }
    : cutsCorners(b)
      ? { node: b, mask: node.inputs[0] }
      : undefined;
}

function growthOf(builder: Builder, id: NodeId): Growth {
  const growth: Growth = { seed: id, stages: [] };
  for (let stage = stageAt(builder, id); stage; stage = stageAt(builder, growth.seed)) {
    growth.stages.unshift(stage);
    growth.seed = stage.node.inputs[0];
    // A diamond's cut takes off an acute tip altogether, so it must start from polygons that are known to have none.
    if (isDiamond(stage.node)) break;
  }
  return growth;
}

const SURELY_REACHED: Operation<Move[]> = {
  tiled: (moves) => ({ reach: moves.reduce((sum, { dx, dy }) => sum + Math.max(dx, dy) + 2, 1) }),
  apply: (moves, inputs, { trusted }) => {
    const layers = (inputs as Region[]).map((layer) => clip(layer, trusted));
    return moves.reduce((reached, { dx, dy, mask }) => {
      const grown = sizeRegion(sizeRegion(reached, { dx: 0, dy, limit: 0 }), { dx, dy: 0, limit: 0 });
      return mask === undefined ? grown : combine(grown, layers[mask], 'and');
    }, layers[0]);
  },
};

/** The polygons that have no acute corner. */
function blunt(builder: Builder, id: NodeId): Layer {
  const node: NodeOf<'acuteSpots'> = { op: 'acuteSpots', inputs: [id] };
  const spots = applied(builder, 'polygons', {
    key: node.op,
    operation: acuteSpots,
    node,
    inputs: [builder.layer(id)],
  });
  return interacting(builder, builder.layer(id), spots, false);
}

/** A part of the growth. With `most`, it goes no further than that. */
function surelyReached(builder: Builder, { seed, stages }: Growth, shares: number[], most = Infinity): Layer {
  const inputs = [seed];
  const moves: Move[] = [];
  for (const { node, mask } of stages) {
    const by = Math.min(builder.wholeUnits(node.dx), most);
    most -= by;
    const [dx, dy] = shares.map((share) =>
      Math.max(0, Math.floor(share * by * (isDiamond(node) ? DIAMOND_SHARE : 1)) - 1),
    );
    if (mask !== undefined && !inputs.includes(mask, 1)) inputs.push(mask);
    const move = { dx, dy, mask: mask === undefined ? undefined : inputs.indexOf(mask, 1) };
    const last = moves.at(-1);
    if (last && last.mask === undefined) moves[moves.length - 1] = { ...move, dx: last.dx + dx, dy: last.dy + dy };
    else if (by > 0 || last?.mask !== move.mask) moves.push(move);
  }
  const call = { key: `surely ${JSON.stringify(moves)}`, operation: SURELY_REACHED, node: moves };
  return applied(builder, 'polygons', {
    ...call,
    inputs: inputs.map((id, at) => (at === 0 ? blunt(builder, id) : builder.layer(id))),
  });
}

/** The growth itself, but only near `layer`. */
function grownNear(builder: Builder, { seed, stages }: Growth, layer: Layer): Layer {
  const reachOfStage = ({ node: { dx, limit } }: Stage): number =>
    reachOf({ dx: builder.wholeUnits(dx), dy: builder.wholeUnits(dx), limit });
  const around = sized(
    builder,
    layer,
    2 + stages.reduce((sum, stage) => sum + Math.ceil(Math.SQRT2 * reachOfStage(stage)), 0),
  );
  return stages.reduce(
    (reached, { node, mask }) => {
      const key = JSON.stringify({ ...node, inputs: undefined });
      const grown = applied(builder, 'polygons', { key, operation: sizeBy, node, inputs: [reached] });
      return mask === undefined ? grown : boolean(builder, 'and', grown, builder.layer(mask));
    },
    boolean(builder, 'and', builder.layer(seed), around),
  );
}

/** What `missed` makes of two nodes. It must keep less of its first layer the more the second covers. */
export function sifted(
  builder: Builder,
  [first, second]: [NodeId, NodeId],
  missed: (layer: Layer, other: Layer) => Layer,
): Layer {
  const growth = growthOf(builder, second);
  if (growth.stages.reduce((sum, { node }) => sum + node.dx, 0) <= NEAR_BY)
    return missed(builder.layer(first), builder.layer(second));
  const [wide, tall] = [
    [LONG_SHARE, SHORT_SHARE],
    [SHORT_SHARE, LONG_SHARE],
  ];
  const sieves = [
    surelyReached(builder, growth, [0.5, 0.5], builder.wholeUnits(2 * NEAR_BY)),
    surelyReached(builder, growth, wide),
    surelyReached(builder, growth, tall),
  ];
  const rest = sieves.reduce((left, sieve) => missed(left, sieve), builder.layer(first));
  return missed(rest, grownNear(builder, growth, rest));
}
