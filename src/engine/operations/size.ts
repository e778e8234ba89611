import type { NodeId } from '../../plan/plan';
import { clip } from '../../geometry/region/clip';
import { growByOctagon } from '../../geometry/sizing/octagon';
import { EMPTY_REGION } from '../../geometry/region/region';
import { size, sizeReach } from '../../geometry/sizing/size';
import type { Builder, Layer } from '../program/builder';
import { use } from '../program/types';
import { boolean } from './boolean';

/** Micrometres. Wires narrower than twice this are known at a glance to have no wide part. */
const GLANCE = 0.25;

/** Micrometres. In rows of cells, nearly every transistor is this close to a tie. */
const NEAR_BY = 1.5;

/** Sizes by whole database units. */
export function sized(builder: Builder, layer: Layer, by: number): Layer {
  if (layer === builder.empty || by === 0) return layer;
  const reach = sizeReach(by);
  return builder.step(`size ${layer.id} ${by}`, () => ({
    uses: [use(layer, reach)],
    compute: (tile, margin) => size(clip(tile.get(layer, margin + reach), tile.window(margin + reach)), by),
  }));
}

/** Shrinks, then grows by no more than that. The wide margin for it is read only where there is something wide. */
export function opened(builder: Builder, layer: Layer, shrink: number, grow: number): Layer {
  const whole = sized(builder, sized(builder, layer, -shrink), grow);
  const glance = Math.ceil(builder.units(GLANCE));
  if (layer === builder.empty || shrink < 2 * glance) return whole;
  const reach = 3 * glance;
  return builder.step(`open ${whole.id}`, () => ({
    uses: [use(layer, reach), use(whole)],
    compute: (tile, margin) =>
      size(tile.trusted(layer, margin + reach), -glance).isEmpty ? EMPTY_REGION : tile.get(whole, margin),
  }));
}

/** Halves round away from zero, as in KLayout. */
export function wholeUnits(builder: Builder, micrometres: number): number {
  return Math.sign(micrometres) * Math.round(Math.abs(builder.units(micrometres)));
}

export function sizeNode(builder: Builder, input: NodeId, micrometres: number): Layer {
  const by = wholeUnits(builder, micrometres);
  const before = builder.plan.nodes[input];
  const shrink = before.op === 'size' ? -wholeUnits(builder, before.by) : 0;
  if (before.op === 'size' && by > 0 && by <= shrink)
    return opened(builder, builder.layer(before.inputs[0]), shrink, by);
  return sized(builder, builder.layer(input), by);
}

export function grownByOctagon(builder: Builder, layer: Layer, by: number): Layer {
  if (layer === builder.empty || by === 0) return layer;
  return builder.step(`octagon ${layer.id} ${by}`, () => ({
    uses: [use(layer, by + 2)],
    compute: (tile, margin) => growByOctagon(clip(tile.get(layer, margin + by + 2), tile.window(margin + by + 2)), by),
  }));
}

/** The part of `layer` outside `other` grown by an octagon. The wide margin is read only if something is left near by. */
export function beyondOctagon(builder: Builder, layer: Layer, other: Layer, by: number): Layer {
  const whole = boolean(builder, 'not', layer, grownByOctagon(builder, other, by));
  const nearBy = Math.floor(builder.units(NEAR_BY));
  if (other === builder.empty || by < 2 * nearBy) return whole;
  const rest = boolean(builder, 'not', layer, grownByOctagon(builder, other, nearBy));
  return builder.step(`beyond ${whole.id}`, () => ({
    uses: [use(rest), use(whole)],
    compute: (tile, margin) => (tile.trusted(rest, margin).isEmpty ? EMPTY_REGION : tile.get(whole, margin)),
  }));
}
