import { clip } from '../../../geometry/region/clip';
import type { Region } from '../../../geometry/region/region';
import { growByOctagon } from '../../../geometry/sizing/octagon';
import { size, sizeReach } from '../../../geometry/sizing/size';
import type { Operation } from '../../model/operation';
import { applied } from '../../program/applied';
import type { Builder, Layer } from '../../program/builder';

/** An operation that moves outlines, and works only on as much of its input as it needs. */
function offsetting(move: (region: Region, by: number) => Region, reachOf: (by: number) => number): Operation<number> {
  return {
    passes: (by) => (by === 0 ? 0 : undefined),
    tiled: (by) => ({ reach: reachOf(by) }),
    apply: (by, [region], { trusted }) => move(clip(region as Region, trusted), by),
  };
}

const SIZE = offsetting(size, sizeReach);
const OCTAGON = offsetting(growByOctagon, (by) => by + 2);

/** Sizes by whole database units. */
export function sized(builder: Builder, layer: Layer, by: number): Layer {
  return applied(builder, 'polygons', { key: `size ${by}`, operation: SIZE, node: by, inputs: [layer] });
}

export function grownByOctagon(builder: Builder, layer: Layer, by: number): Layer {
  return applied(builder, 'polygons', { key: `octagon ${by}`, operation: OCTAGON, node: by, inputs: [layer] });
}
