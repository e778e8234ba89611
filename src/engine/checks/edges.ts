import { lengthOf, type Segment } from '../../geometry/lines/segment';
import { asEdge, wholeEdges } from '../markers/edges';
import { edgeLayer, type EdgeLayer, noEdges, selectEdges } from '../operations/core/edges';
import type { Builder } from '../program/builder';
import { type Fault, Faults } from '../model/faults';
import { type Check, use } from '../model/step';
import type { CheckMaker } from './types';
import { length } from './wording';

/** Each edge of the layer is a violation. */
function eachEdge(
  builder: Builder,
  edges: EdgeLayer,
  describe: (edge: Segment) => Omit<Fault, 'marker'>,
): Check | undefined {
  if (edges === noEdges(builder)) return undefined;
  const { gather } = wholeEdges(builder, [use(edges, 1)], (tile) => tile.get(edges, 1).segments());
  return async (run) => ({
    faults: Faults.from(await gather(run), (edge) => ({
      ...describe(edge),
      marker: { kind: 'edge', edge: asEdge(edge) },
    })),
  });
}

export const forbiddenEdges: CheckMaker<'forbiddenEdges'> = (builder, { layer, layerName, message }) =>
  eachEdge(builder, edgeLayer(builder, layer), () => ({ message: message ?? `${layerName} is not allowed.` }));

export const edgeLength: CheckMaker<'edgeLength'> = (builder, { layer, layerName, min = 0, max }) => {
  const allowed = { length: max === undefined ? { min } : { min, max } };
  return eachEdge(builder, selectEdges(builder, edgeLayer(builder, layer), allowed, true), (edge) => {
    const measured = builder.micrometres(Math.round(lengthOf(edge) * 100) / 100);
    const limit = max !== undefined && measured > (min + max) / 2 ? max : min;
    const bound = min === max ? 'exactly' : limit === min ? 'at least' : 'at most';
    const message = `An edge of ${layerName} is ${length(measured, limit)} long, needs ${bound} ${length(limit)}.`;
    return { message, measured, limit, unit: 'µm' };
  });
};
