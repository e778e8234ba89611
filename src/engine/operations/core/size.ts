import type { NodeId } from '../../../plan/plan';
import { EMPTY_REGION } from '../../../geometry/region/region';
import type { Builder, Layer } from '../../program/builder';
import { use } from '../../model/step';
import { boolean } from './boolean';
import { eroded, erodedNode, isDeep, sizedSparingly } from './erosion';
import { grownByOctagon, sized } from './sized';

/** Micrometres. Wires narrower than twice this are known at a glance to have no wide part. */
const GLANCE = 0.25;

/** Micrometres. In rows of cells, nearly every transistor is this close to a tie. */
const NEAR_BY = 1.5;

/** Shrinks, then grows by no more than that. The wide margin for it is read only where there is something wide. */
export function opened(builder: Builder, layer: Layer, shrink: number, grow: number): Layer {
  const whole = sized(builder, eroded(builder, layer, sizedSparingly(builder, layer, -shrink), shrink), grow);
  const glance = Math.ceil(builder.units(GLANCE));
  if (layer === builder.empty || shrink < 2 * glance || isDeep(builder, shrink)) return whole;
  // Growing gives back a tip that a chamfer had cut off, so the result can lie that far outside the layer.
  const reach = 2 * glance + Math.ceil((Math.SQRT2 - 1) * grow);
  const wide = sized(builder, layer, -glance);
  return builder.step(`open ${whole.id}`, () => ({
    kind: 'polygons',
    uses: [use(wide, reach), use(whole)],
    compute: (tile, margin) => (tile.get(wide, margin + reach).isEmpty ? EMPTY_REGION : tile.get(whole, margin)),
  }));
}

export function sizeNode(builder: Builder, input: NodeId, micrometres: number): Layer {
  const by = builder.wholeUnits(micrometres);
  const before = builder.plan.nodes[input];
  const shrink = before.op === 'size' ? -builder.wholeUnits(before.by) : 0;
  if (before.op === 'size' && by > 0 && by <= shrink)
    return opened(builder, builder.layer(before.inputs[0]), shrink, by);
  return erodedNode(builder, input, micrometres, micrometres, sizedSparingly(builder, builder.layer(input), by));
}

/** The part of `layer` outside `other` grown by an octagon. The wide margin is read only if something is left near by. */
export function beyondOctagon(builder: Builder, layer: Layer, other: Layer, by: number): Layer {
  const whole = boolean(builder, 'not', layer, grownByOctagon(builder, other, by));
  const nearBy = Math.floor(builder.units(NEAR_BY));
  if (layer === builder.empty || other === builder.empty || by < 2 * nearBy) return whole;
  const rest = boolean(builder, 'not', layer, grownByOctagon(builder, other, nearBy));
  return builder.step(`beyond ${whole.id}`, () => ({
    kind: 'polygons',
    uses: [use(rest), use(whole)],
    compute: (tile, margin) => (tile.trusted(rest, margin).isEmpty ? EMPTY_REGION : tile.get(whole, margin)),
  }));
}
