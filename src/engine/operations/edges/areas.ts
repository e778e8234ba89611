import { MergingSink, type PolygonSink, ShapeSink } from '../../../geometry/edge-layers/sink';
import type { AreaKind } from '../../../plan/nodes/edges';
import type { Value } from '../../model/values';

export const sinkFor = (kind: AreaKind, keepsFlat = false): PolygonSink<Value> =>
  kind === 'polygons' ? new MergingSink() : new ShapeSink(keepsFlat);

/** The polygons that `add` makes, merged or each by itself. */
export function areasOf(kind: AreaKind, add: (sink: PolygonSink) => void, keepsFlat = false): Value {
  const sink = sinkFor(kind, keepsFlat);
  add(sink);
  return sink.finish();
}
