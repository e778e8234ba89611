import { holes, screenedHoles } from '../operations/core/holes';
import { describeSmall, eachPolygon, tooSmall } from './polygons';
import type { CheckMaker } from './types';

export const holeArea: CheckMaker<'holeArea'> = (builder, rule) => {
  const layer = builder.layer(rule.layer);
  if (layer === builder.empty) return undefined;
  const small = screenedHoles(
    builder,
    layer,
    tooSmall(builder, holes(builder, layer), rule.min),
    builder.areaUnits(rule.min),
  );
  return eachPolygon(builder, small, describeSmall(builder, `A hole in ${rule.layerName}`, rule.min));
};
