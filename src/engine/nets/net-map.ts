import { setImmediate } from 'node:timers/promises';
import { polygonsOf } from '../../geometry/polygons/polygons';
import { movedRegion } from '../../geometry/region/move';
import { type Region, remembered } from '../../geometry/region/region';
import type { NodeId } from '../../plan/plan';
import type { Job, Run, Tile } from '../model/step';
import type { Builder } from '../program/builder';
import { JoinedNets } from './joined-nets';
import type { Probe } from './net-finder';
import { type Network, networkOf } from './network';
import { type OpenNets, TileNets } from './tile-nets';

/** One conductor within a tile's core. */
interface Sheet {
  /** A `Region` as plain data. */
  packed: object;
  /** By polygon: the root of its net in the tile. */
  roots: Int32Array;
}

interface Traced {
  open: OpenNets;
  /** In the order of `NetMap.conductors`. */
  sheets: Sheet[];
}

const polygonsOfSheet = remembered(({ packed }: Sheet) => polygonsOf(movedRegion(packed as Region, 0, 0)));

/**
 * The nets of a few sparse conductors, such as wells. Tiles hand in those conductors with their nets, so each is traced
 * once, however often a script asks. `NetFinder` traces again for each question, but keeps no conductor.
 */
export class NetMap {
  readonly network: Network;
  private readonly job: Job<never, Traced>;
  private readonly conductors: number[] = [];
  /** By tile. */
  private readonly traced: (Traced | undefined)[] = [];
  private readonly tracing = new Map<number, Promise<void>>();
  /** Tiles that are traced together once no more come. */
  private batch?: { tiles: Map<number, never>; done: Promise<void> };
  private tracedCount = 0;
  private joined?: { tracedCount: number; nets: JoinedNets };

  /** The one for a plan's set of nets, which from now on holds that conductor too. */
  static of(builder: Builder, nets: NodeId, conductor: number): NetMap {
    const map = builder.once(`net map ${nets}`, () => new NetMap(builder, nets));
    builder.once(`net map ${nets} of ${conductor}`, () => map.conductors.push(conductor));
    return map;
  }

  private constructor(builder: Builder, nets: NodeId) {
    this.network = networkOf(builder, nets);
    this.job = builder.job({ uses: this.network.uses, run: (tile) => this.traceTile(tile) });
  }

  /**
   * The net of each probe, in the top cell's coordinates, or undefined where it misses its conductor. Given `tiles`, no
   * others are traced for it, so probes that get different nets may still be joined elsewhere.
   */
  async find(
    run: Run,
    probes: readonly Probe[],
    tiles: Iterable<number> = run.tiles.keys(),
  ): Promise<(number | undefined)[]> {
    await Promise.all([...tiles].map((tile) => this.tracing.get(tile) ?? this.trace(run, tile)));
    if (this.joined?.tracedCount !== this.tracedCount) {
      const parts = run.tiles.map((_, tile) => this.traced[tile]?.open);
      this.joined = { tracedCount: this.tracedCount, nets: new JoinedNets(run.tiles, parts, this.network) };
    }
    const { nets } = this.joined;
    return probes.map((probe) => this.netAt(run, nets, probe));
  }

  private trace(run: Run, tile: number): Promise<void> {
    const { tiles, done } = (this.batch ??= this.openBatch(run));
    tiles.set(tile, undefined as never);
    this.tracing.set(tile, done);
    return done;
  }

  private openBatch(run: Run): NonNullable<NetMap['batch']> {
    const tiles = new Map<number, never>();
    const traceAll = async (): Promise<void> => {
      this.batch = undefined;
      const outputs = await run.someTiles(this.job, tiles);
      for (const tile of tiles.keys()) this.traced[tile] = outputs[tile];
      this.tracedCount += tiles.size;
    };
    return { tiles, done: setImmediate().then(traceAll) };
  }

  private traceTile(tile: Tile): Traced | undefined {
    const nets = new TileNets(tile, this.network);
    if (nets.forest.size === 0) return undefined;
    const sheets = this.conductors.map((conductor) => ({
      packed: { ...movedRegion(nets.cuts[conductor].polygons.source, 0, 0) },
      roots: nets.nodesOf(conductor).map((node) => nets.forest.netOf(node)),
    }));
    return { open: nets.openNets([]), sheets };
  }

  private netAt(run: Run, nets: JoinedNets, { x, y, conductor }: Probe): number | undefined {
    for (const tile of run.tilesAt({ x1: x, y1: y, x2: x, y2: y })) {
      const sheet = this.traced[tile]?.sheets[this.conductors.indexOf(conductor)];
      const polygon = sheet ? polygonsOfSheet(sheet).at(x - run.tiles[tile].x1, y - run.tiles[tile].y1) : -1;
      if (sheet && polygon >= 0) return nets.netOf({ tile, node: sheet.roots[polygon] });
    }
    return undefined;
  }
}
