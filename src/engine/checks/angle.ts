import { degreesToXAxis, type Segment, spanSegment } from '../../geometry/lines/segment';
import { asEdge, wholeEdges } from '../markers/edges';
import { type Fault, Faults } from '../model/faults';
import { use } from '../model/step';
import type { CheckMaker } from './types';
import { figure } from './wording';

export const angle: CheckMaker<'angle'> = (builder, { layer: id, layerName, multipleOf }) => {
  const layer = builder.layer(id);
  if (layer === builder.empty) return undefined;
  const { gather } = wholeEdges(builder, [use(layer, 1)], (tile) =>
    tile
      .get(layer, 1)
      .loose.filter(({ line: { rise, run } }) => rise !== 0 && (multipleOf === 90 || Math.abs(rise) !== run))
      .map(spanSegment),
  );
  const fault = (edge: Segment): Fault => {
    const measured = degreesToXAxis(edge);
    const degrees = figure(measured, multipleOf * Math.round(measured / multipleOf));
    const message = `An edge of ${layerName} runs at ${degrees}°, needs a multiple of ${multipleOf}°.`;
    return { marker: { kind: 'edge', edge: asEdge(edge) }, message, measured, limit: multipleOf, unit: '°' };
  };
  return async (run) => ({ faults: Faults.from(await gather(run), fault) });
};
