import { MergingSink, type PolygonSink, ShapeSink } from '../../../geometry/edge-layers/sink';
import type { AreaKind } from '../../../plan/nodes/edges';
import type { TiledForm } from '../../model/operation';
import type { Value } from '../../model/values';

/** The polygons that `add` makes, merged or each by itself. */
export function areasOf(kind: AreaKind, add: (sink: PolygonSink) => void, keepsFlat = false): Value {
  const sink = kind === 'polygons' ? new MergingSink() : new ShapeSink(keepsFlat);
  add(sink);
  return sink.finish();
}

/** For polygons that keep within `reach` of what they are made of. Merged, they need no whole elements. */
export const alongEach = (kind: AreaKind, reach: number): TiledForm =>
  kind === 'polygons' ? { reach } : { reach, perElement: true, staysNear: true };
