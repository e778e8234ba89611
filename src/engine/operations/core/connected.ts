import { polygonsOf } from '../../../geometry/polygons/polygons';
import type { NodeId } from '../../../plan/plan';
import { type FoundNet, NetFinder } from '../../nets/net-finder';
import { networkOf } from '../../nets/network';
import type { Builder, Layer } from '../../program/builder';

/** The polygons of `a` that share a net with one of `b`. No net is traced unless there are some of `a`. */
export function connected(builder: Builder, [a, b, nets]: [NodeId, NodeId, NodeId]): Layer {
  const source = builder.layer(a);
  if (source === builder.empty || builder.layer(b) === builder.empty) return builder.empty;
  const network = networkOf(builder, nets);
  const conductor = network.conductorOf(a);
  return builder.gathered(`connected ${a} ${b} ${nets}`, 'polygons', network.layers, () => {
    const finder = new NetFinder(builder, network, network.conductorOf(b));
    return async (run) => {
      const region = await run.whole(source);
      if (region.isEmpty) return region;
      const polygons = polygonsOf(region);
      const probes = polygons.anchors([...polygons.areas.keys()]).map((point) => ({ ...point, conductor }));
      return polygons.select(Uint8Array.from(await finder.find(run, probes), isConnected));
    };
  });
}

function isConnected(net: FoundNet | undefined): number {
  if (!net) throw new Error('A polygon was lost at a seam.');
  return Number(net.holdsSought);
}
