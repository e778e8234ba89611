import { snap } from '../../../geometry/lines/segment';
import { settledArea } from '../../../geometry/region/cell-areas';
import type { NetProbe } from '../../model/faults';
import type { Job, Run, Tile } from '../../model/step';
import { JoinedNets } from '../../nets/joined-nets';
import type { Network, Reading } from '../../nets/network';
import { type OpenNets, TileNets } from '../../nets/tile-nets';
import type { Builder } from '../../program/builder';

interface Metered {
  open: OpenNets;
  /** By probe and reading: the root of the net in the tile, and what the tile has on it. Empty for a miss. */
  nets: { root: number; amount: number }[][];
}

/** Reads how much of some conductors the nets at given points hold. */
export class NetMeter {
  private readonly job: Job<NetProbe[], Metered>;

  constructor(
    builder: Builder,
    private readonly network: Network,
    private readonly readings: readonly Reading[],
  ) {
    this.job = builder.job({ uses: network.uses, run: (tile, probes) => this.meterTile(tile, probes ?? []) });
  }

  /** By probe and reading, in database units. Undefined for a probe that misses its conductor. */
  async read(run: Run, probes: readonly NetProbe[]): Promise<(number[] | undefined)[]> {
    const asked = new Map<number, NetProbe[]>();
    const places = probes.map(({ x, y, conductor }) =>
      run.tilesAt({ x1: x, y1: y, x2: x, y2: y }).map((tile) => {
        const list = asked.get(tile) ?? [];
        asked.set(tile, list);
        return { tile, index: list.push({ x: x - run.tiles[tile].x1, y: y - run.tiles[tile].y1, conductor }) - 1 };
      }),
    );
    const outputs = await run.everyTile(this.job, asked);
    const parts = outputs.map((output) => output?.open);
    const joined = new JoinedNets(run.tiles, parts, this.network);
    const totals = this.readings.map((reading, index) => joined.totals(reading, index));
    return places.map((candidates) => {
      const hit = candidates.find(({ tile, index }) => outputs[tile]?.nets[index].length);
      if (!hit) return undefined;
      return outputs[hit.tile]?.nets[hit.index].map(({ root, amount }, reading) => {
        const { of, stage } = this.readings[reading];
        const net = joined.netOf({ tile: hit.tile, node: root }, stage);
        return (of === 'area' ? settledArea : snap)(net < 0 ? amount : totals[reading][net]);
      });
    });
  }

  private meterTile(tile: Tile, probes: readonly NetProbe[]): Metered | undefined {
    const nets = new TileNets(tile, this.network);
    if (nets.forest.size === 0) return undefined;
    const totals = this.readings.map((reading) => nets.totals(reading));
    const netsAt = (node: number): Metered['nets'][number] =>
      this.readings.map(({ stage }, reading) => {
        const root = nets.forest.netOf(node, stage);
        return { root, amount: totals[reading][root] };
      });
    const nodes = probes.map((probe) => nets.nodeAt(probe.conductor, probe));
    return { open: nets.openNets(totals), nets: nodes.map((node) => (node < 0 ? [] : netsAt(node))) };
  }
}
