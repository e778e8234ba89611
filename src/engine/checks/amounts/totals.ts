import { counted } from '../../../support/words';
import { boxMarker } from '../../markers/box';
import { wholePolygons } from '../../markers/polygons';
import { Faults } from '../../model/faults';
import { countPolygons, measureLayer } from './measure';
import type { CheckMaker } from '../types';

/** The polygons are only counted, and gathered once there are too many. */
export const count: CheckMaker<'count'> = (builder, { layer: node, layerName, max }) => {
  const layer = builder.layer(node);
  if (layer === builder.empty) return undefined;
  const countAll = countPolygons(builder, layer);
  const { gather } = wholePolygons(builder, layer);
  return async (run) => {
    const measured = await countAll(run);
    if (measured <= max) return { faults: new Faults() };
    const message = `${layerName} has ${counted(measured, 'polygon')}, may have ${max}.`;
    const fault = { message, measured, limit: max, unit: '', ofWholeChip: true } as const;
    return {
      faults: Faults.from(await gather(run), ({ rings }) => ({ ...fault, marker: { kind: 'polygon', rings } })),
    };
  };
};

export const totalArea: CheckMaker<'totalArea'> = (builder, { layer, layerName, max }) => {
  if (builder.layer(layer) === builder.empty) return undefined;
  const measure = measureLayer(builder, builder.layer(layer));
  // Rounding to fewer digits would let a large layer pass by many square database units.
  const limit = Number((max / builder.setup.dbu ** 2).toPrecision(15));
  return async (run) => {
    const { area, bounds } = await measure(run);
    if (!bounds || area <= limit) return { faults: new Faults() };
    const measured = Number((area * builder.setup.dbu ** 2).toPrecision(15));
    const message = `${layerName} has a total area of ${measured} µm², may have ${max} µm².`;
    return { faults: new Faults([{ message, measured, limit: max, unit: 'µm²', marker: boxMarker(bounds) }]) };
  };
};
