import { forEachTouchingPair } from '../../../geometry/edges/touching-pairs';
import { NO_SHAPES, onGrid, ringsOfPolygons } from '../../../geometry/lists/shape-list';
import { type Polygons, polygonsOf } from '../../../geometry/polygons/polygons';
import type { Region } from '../../../geometry/region/region';
import type { TracedNode } from '../../../plan/nodes/nets';
import type { Run } from '../../model/step';
import { type FoundNet, NetFinder, type Probe } from '../../nets/net-finder';
import { networkOf } from '../../nets/network';
import type { StepMaker } from '../../program/builder';

/** Tracing some tiles first is tried where they are at most this share of all. */
const NEARBY_SHARE = 0.5;

/** The property 0 is that of a shape without any. */
function propertyOf(net: FoundNet | undefined): number {
  if (!net) throw new Error('A polygon was lost at a seam.');
  return net.id < 0 ? net.id : net.id + 1;
}

/** Wells that are close to each other are nearly always wired together close by, which spares tracing the chip. */
async function joinedNearby(
  run: Run,
  finder: NetFinder,
  polygons: Polygons,
  probes: Probe[],
  places: Region,
): Promise<number[] | undefined> {
  const tiles = new Set(probes.flatMap((_, polygon) => run.tilesAt(polygons.boundsOf(polygon))));
  if (tiles.size > NEARBY_SHARE * run.tiles.length) return undefined;
  const properties = (await finder.findWithin(run, probes, tiles)).map(propertyOf);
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
  const finder = builder.once(`net finder ${nets}`, () => new NetFinder(builder, networkOf(builder, nets)));
  const [wholeLayer, wholePlaces] = [builder.whole(layer), places.map((each) => builder.whole(each)).at(0)];
  return builder.gathered(
    JSON.stringify(node),
    'shapes',
    [layer, ...places, ...finder.network.layers],
    () => async (run) => {
      const [region, near] = await Promise.all([wholeLayer(run), wholePlaces?.(run)]);
      if (region.isEmpty) return NO_SHAPES;
      const polygons = polygonsOf(region);
      const probes = polygons
        .anchors([...polygons.areas.keys()])
        .map((point) => ({ ...point, conductor: node.conductor }));
      const nearby = near && (await joinedNearby(run, finder, polygons, probes, near));
      const properties = nearby ?? (await finder.find(run, probes)).map(propertyOf);
      return { polygons: ringsOfPolygons(polygons).map(onGrid), properties };
    },
  );
};
