// Rules for the distance to a well tap grow all taps, with cut corners, and ask what that misses. Slanted edges are
// slow, and hardly anything is missed. So upright boxes that lie within the growth first sift out nearly everything.
//
// Why they lie within it: a point's nearest place on a layer is on an edge, which moves by the whole distance d, or is
// a convex corner, whose cut lies d (cos t + limit sin t) away, with t half of its turn. So a growth holds the disc of
// that radius around each point of the layer. With an octagon's limit that is 0.765 d at a tip of 45 degrees, and
// 0.414 d at the sharpest. Seeds with acute tips are left out, and a cut leaves none. Only a mask can make new ones,
// on its own outline. So after a mask, a box counts only clear of that outline, or is one for the sharpest tip.
import { clip } from '../../../geometry/region/clip';
import { combine } from '../../../geometry/region/merge';
import type { Region } from '../../../geometry/region/region';
import { size, sizeBy as sizeRegion, sizeReach } from '../../../geometry/sizing/size';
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
  /** It counts only in the core of this input, the mask of the move before. */
  core?: number;
}

/** Micrometres. A shorter growth is not worth sifting, and the first sieve goes no further. */
const NEAR_BY = 2;
/** The sides of a box, as shares of the distance, that even the cut at a tip of 45 degrees leaves in. */
const [LONG_SHARE, SHORT_SHARE] = [0.75, 0.15];
/** A diamond's cut at a right angle comes a little closer. */
const DIAMOND_SHARE = 0.92;
/** The side of a box that the cut at any tip leaves in. */
const SHARPEST_SHARE = 0.29;
/** So many of the last moves take that box, which brings them from a mask's core to its outline. */
const LAST_MOVES = 3;
/** Database units that a moved edge and its cut may lose by rounding. */
const ROUNDING = 2;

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

/** What a move reaches this far inside a mask is nearer to where it started than to any tip on the mask's outline. */
const clearanceOf = (moves: Move[]): number =>
  moves.reduce(
    (most, { dx, dy, core }) => (core === undefined ? most : Math.max(most, Math.ceil(Math.hypot(dx, dy)) + ROUNDING)),
    0,
  );

const SURELY_REACHED: Operation<Move[]> = {
  tiled: (moves) => ({
    reach: moves.reduce((sum, { dx, dy }) => sum + Math.max(dx, dy) + 2, 1 + sizeReach(clearanceOf(moves))),
  }),
  apply: (moves, inputs, { trusted }) => {
    const layers = (inputs as Region[]).map((layer) => clip(layer, trusted));
    const cores: Region[] = [];
    return moves.reduce((reached, { dx, dy, mask, core }) => {
      let grown = sizeRegion(sizeRegion(reached, { dx: 0, dy, limit: 0 }), { dx, dy: 0, limit: 0 });
      if (core !== undefined) grown = combine(grown, (cores[core] ??= size(layers[core], -clearanceOf(moves))), 'and');
      return mask === undefined || mask === core ? grown : combine(grown, layers[mask], 'and');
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
  const distances = stages.map(({ node }) => {
    const by = Math.min(builder.wholeUnits(node.dx), most);
    most -= by;
    return by;
  });
  const firstOfLast = distances.filter((by) => by > 0).length - LAST_MOVES;
  stages.forEach(({ node, mask }, stage) => {
    const last = moves.at(-1);
    const isWary = last?.mask !== undefined && stage >= firstOfLast;
    const [dx, dy] = shares
      .map((share) => (isWary ? SHARPEST_SHARE : share * (isDiamond(node) ? DIAMOND_SHARE : 1)))
      .map((share) => Math.max(0, Math.floor(share * distances[stage]) - ROUNDING));
    if (mask !== undefined && !inputs.includes(mask, 1)) inputs.push(mask);
    const move = { dx, dy, mask: mask === undefined ? undefined : inputs.indexOf(mask, 1) };
    if (last && last.mask === undefined && last.core === undefined)
      moves[moves.length - 1] = { ...move, dx: last.dx + dx, dy: last.dy + dy };
    else if (distances[stage] > 0 || last?.mask !== move.mask)
      moves.push({ ...move, core: isWary ? undefined : last?.mask });
  });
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
