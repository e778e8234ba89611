import type { NodeId } from '../../plan/plan';
import { polygonsOf } from '../../geometry/region/polygons';
import type { Point } from '../../geometry/lines/segment';
import { type FoundNet, NetFinder } from '../nets/net-finder';
import { networkOf } from '../nets/network';
import type { Builder, Layer } from '../program/builder';
import { inTop, use } from '../program/types';

/** The polygons of `a` that share a net with one of `b`. No net is traced unless a tile has some of `a`. */
export function connected(builder: Builder, [a, b, nets]: [NodeId, NodeId, NodeId]): Layer {
  const source = builder.layer(a);
  if (source === builder.empty || builder.layer(b) === builder.empty) return builder.empty;
  const network = networkOf(builder, nets);
  const conductor = network.conductorOf(a);
  const step: Layer = builder.step(`connected ${a} ${b} ${nets}`, () => {
    const finder = new NetFinder(builder, network, network.conductorOf(b));
    return {
      uses: [use(source)],
      jobs: [finder.job],
      compute: (tile, margin) => {
        const region = tile.trusted(source, margin);
        if (region.isEmpty) return region;
        const polygons = polygonsOf(region);
        const verdicts = tile.ask(step, margin, polygons.anchors([...polygons.areas.keys()])) as number[];
        return polygons.select(Uint8Array.from(verdicts));
      },
      resolve: async (run, questions) => {
        const asked = questions.map(({ tile, body }) =>
          (body as Point[]).map((point) => inTop(run.tiles[tile], point)),
        );
        const probes = asked.flat().map((point) => ({ ...point, conductor }));
        const found = (await finder.find(run, probes)).values();
        return asked.map((points) => points.map(() => isConnected(found.next().value)));
      },
    };
  });
  return step;
}

function isConnected(net: FoundNet | undefined): number {
  if (!net) throw new Error('A polygon was lost at a seam.');
  return Number(net.holdsSought);
}
