import { EMPTY_REGION } from '../../../geometry/region/region';
import type { NodeId } from '../../../plan/plan';
import { use } from '../../model/step';
import type { Builder, Layer } from '../../program/builder';
import { select } from './select';
import { sized } from './sized';

/** Micrometres. Little of a dense layer is twice as wide as this. */
const DEEP = 2;
/** Micrometres. Trying these smaller distances first needs no wide margin. */
const GLANCES = [0.35, 1, 3];
/** Database units that a moved edge may lose by rounding. */
const ROUNDING = 2;

export const isDeep = (builder: Builder, shrink: number): boolean => shrink >= builder.units(DEEP);

export const sizedSparingly = (builder: Builder, layer: Layer, by: number): Layer =>
  sized(builder, outlasting(builder, layer, -by), by);

/** A shrink past every margin takes whole layers. So it gets only the polygons whose box is large enough to outlast it. */
function outlasting(builder: Builder, layer: Layer, shrink: number): Layer {
  if (shrink <= builder.maxMargin || layer.isLight) return layer;
  const least = 2 * (shrink - ROUNDING);
  return select(builder, layer, {
    key: `outlasting ${shrink}`,
    lookahead: 0,
    decide: ({ width, height, isWhole }) => (Math.min(width, height) >= least ? true : isWhole ? false : undefined),
  });
}

/**
 * `shrunk` is `layer` shrunk by at least that many units along both axes. Mostly nothing is left, which a glance shows.
 * It is stored, so that growing it again needs no margin on the dense layer.
 */
export function eroded(builder: Builder, layer: Layer, shrunk: Layer, shrink: number): Layer {
  if (builder.isEmpty(shrunk) || shrunk.isLight || !isDeep(builder, shrink)) return shrunk;
  const glances = GLANCES.map((glance) => Math.ceil(builder.units(glance)))
    .filter((glance) => 2 * glance <= shrink)
    .map((glance) => sized(builder, layer, -glance));
  return builder.step(`eroded ${shrunk.id}`, () => ({
    kind: 'polygons',
    growth: 0,
    isSparse: true,
    uses: [...glances, shrunk].map((step) => use(step)),
    compute: (tile, margin) =>
      glances.some((glance) => tile.get(glance, margin).isEmpty) ? EMPTY_REGION : tile.get(shrunk, margin),
  }));
}

/** The same for the last of a run of plan nodes that only shrink. `shrunk` is its step. */
export function erodedNode(builder: Builder, input: NodeId, dx: number, dy: number, shrunk: Layer): Layer {
  if (dx > 0 || dy > 0) return shrunk;
  const shrink = -builder.wholeUnits(Math.max(dx, dy));
  if (isDeep(builder, shrink)) return eroded(builder, builder.layer(input), shrunk, shrink);
  const before = builder.plan.nodes[input];
  const isAlongOneAxis =
    before.op === 'sizeBy' && before.limit >= 1 && before.kind === 'polygons' && before.dx * before.dy === 0;
  return isAlongOneAxis && before.dx + before.dy < 0
    ? erodedNode(builder, before.inputs[0], dx + before.dx, dy + before.dy, shrunk)
    : shrunk;
}
