import { counted } from '../../support/words';
import { boxMarker } from '../markers/box';
import { wholePolygons } from '../markers/polygons';
import { use } from '../program/types';
import { cutAtSeams, joinPieces } from '../selection/seams';
import { measureLayer } from './measure';
import type { CheckMaker } from './types';

/** The polygons are only counted, and gathered once there are too many. */
export const count: CheckMaker<'count'> = (builder, { layer: node, layerName, max }) => {
  const layer = builder.layer(node);
  if (layer === builder.empty) return undefined;
  const job = builder.job({
    uses: [use(layer)],
    run: (tile) => {
      const { polygons, seams } = cutAtSeams(tile.get(layer, 0), tile.core);
      return polygons.count === 0 ? undefined : { whole: polygons.count - seams.count, seams };
    },
  });
  const { gather } = wholePolygons(builder, layer);
  return async (run) => {
    const parts = await run.everyTile(job);
    const seams = parts.map((part) => part?.seams);
    const measured = parts.reduce((sum, part) => sum + (part?.whole ?? 0), joinPieces(run.tiles, seams).count);
    if (measured <= max) return { faults: [] };
    const message = `${layerName} has ${counted(measured, 'polygon')}, may have ${max}.`;
    const fault = { message, measured, limit: max, unit: '', ofWholeChip: true } as const;
    return { faults: (await gather(run)).map(({ rings }) => ({ ...fault, marker: { kind: 'polygon', rings } })) };
  };
};

export const totalArea: CheckMaker<'totalArea'> = (builder, { layer, layerName, max }) => {
  if (builder.layer(layer) === builder.empty) return undefined;
  const measure = measureLayer(builder, builder.layer(layer));
  // Rounding to fewer digits would let a large layer pass by many square database units.
  const limit = Number((max / builder.setup.dbu ** 2).toPrecision(15));
  return async (run) => {
    const { area, bounds } = await measure(run);
    if (!bounds || area <= limit) return { faults: [] };
    const measured = Number((area * builder.setup.dbu ** 2).toPrecision(15));
    const message = `${layerName} has a total area of ${measured} µm², may have ${max} µm².`;
    return { faults: [{ message, measured, limit: max, unit: 'µm²', marker: boxMarker(bounds) }] };
  };
};
