import { forEachTouchingPair } from '../../../geometry/edges/touching-pairs';
import { NO_SHAPES, onGrid, ringsOfPolygons } from '../../../geometry/lists/shape-list';
import { type Polygons, polygonsOf } from '../../../geometry/polygons/polygons';
import type { Region } from '../../../geometry/region/region';
import type { TracedNode } from '../../../plan/nodes/nets';
import type { Run } from '../../model/step';
import type { Probe } from '../../nets/net-finder';
import { NetMap } from '../../nets/net-map';
import type { StepMaker } from '../../program/builder';

/** Tracing some tiles first is tried where they are at most this share of all. */
const NEARBY_SHARE = 0.5;

/** The property 0 is that of a shape without any. */
function propertyOf(net: number | undefined): number {
  if (net === undefined) throw new Error('A polygon was lost at a seam.');
  return net < 0 ? net : net + 1;
}

/** Wells that are close to each other are nearly always wired together close by, which spares tracing the chip. */
async function joinedNearby(
  run: Run,
  map: NetMap,
  polygons: Polygons,
  probes: Probe[],
  places: Region,
): Promise<number[] | undefined> {
  const tiles = new Set(probes.flatMap((_, polygon) => run.tilesAt(polygons.boundsOf(polygon))));
  if (tiles.size > NEARBY_SHARE * run.tiles.length) return undefined;
  const properties = (await map.find(run, probes, tiles)).map(propertyOf);
  const byPlace: number[] = [];
  let areJoined = true;
  forEachTouchingPair(polygonsOf(places), polygons, (place, polygon) => {
    areJoined &&= (byPlace[place] ??= properties[polygon]) === properties[polygon];
  });
  return areJoined ? properties : undefined;
}

/** No net is traced unless the layer has a polygon. */
export const withNets: StepMaker<TracedNode & { op: 'withNets' }> = (builder, node) => {
  const [own, nets, ...rest] = node.inputs;
  const [layer, ...places] = [own, ...rest].map((input) => builder.layer(input));
  if (builder.isEmpty(layer)) return builder.emptyOf('shapes');
  const map = NetMap.of(builder, nets, node.conductor);
  const [wholeLayer, wholePlaces] = [builder.whole(layer), places.map((each) => builder.whole(each)).at(0)];
  return builder.gathered(
    JSON.stringify(node),
    'shapes',
    [layer, ...places, ...map.network.layers],
    () => async (run) => {
      const [region, near] = await Promise.all([wholeLayer(run), wholePlaces?.(run)]);
      if (region.isEmpty) return NO_SHAPES;
      const polygons = polygonsOf(region);
      const probes = polygons
        .anchors([...polygons.areas.keys()])
        .map((point) => ({ ...point, conductor: node.conductor }));
      const nearby = near && (await joinedNearby(run, map, polygons, probes, near));
      const properties = nearby ?? (await map.find(run, probes)).map(propertyOf);
      return { polygons: ringsOfPolygons(polygons).map(onGrid), properties };
    },
  );
};
