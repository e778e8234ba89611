import type { Point } from '../../geometry/lines/segment';
import type { Builder } from '../program/builder';
import type { Job, Run, Tile } from '../model/step';
import { JoinedNets } from './joined-nets';
import type { Network, Reading } from './network';
import { type OpenNets, TileNets } from './tile-nets';

/** A point on a conductor, its outline included. */
export interface Probe extends Point {
  conductor: number;
}

export interface FoundNet {
  /** The same for all points on one net. */
  id: number;
  /** Whether it holds a polygon of the conductor that is sought. */
  holdsSought: boolean;
}

interface Probed {
  open: OpenNets;
  /** By probe: the root of its net in the tile, or -1, and whether the tile has the sought conductor on it. */
  roots: number[];
  holdsSought: boolean[];
}

interface Joined {
  nets: JoinedNets;
  sought?: Float64Array;
}

/** Where a probe stands in the inputs of the tiles that hold it. */
type Places = { tile: number; index: number }[];

/** Finds the nets of the finished chip at points. The first call traces all tiles; later ones only those asked. */
export class NetFinder {
  readonly job: Job<Probe[], Probed>;
  private readonly readings: Reading[];
  private joined?: Promise<Joined>;

  constructor(
    builder: Builder,
    readonly network: Network,
    sought?: number,
  ) {
    this.readings = sought === undefined ? [] : [{ conductor: sought, of: 'area', stage: network.links.length }];
    this.job = builder.job({ uses: network.uses, run: (tile, probes) => this.probeTile(tile, probes ?? []) });
  }

  /** The probes are in the top cell's coordinates. One that misses its conductor has no net. */
  async find(run: Run, probes: readonly Probe[]): Promise<(FoundNet | undefined)[]> {
    const asked = new Map<number, Probe[]>();
    const places = fileByTile(run, probes, asked);
    const probing = this.joined ? run.someTiles(this.job, asked) : run.everyTile(this.job, asked);
    this.joined ??= probing.then((outputs) => this.join(run, outputs));
    return netsAt(places, ...(await Promise.all([probing, this.joined])));
  }

  private probeTile(tile: Tile, probes: Probe[]): Probed | undefined {
    const nets = new TileNets(tile, this.network);
    if (nets.forest.size === 0) return undefined;
    const totals = this.readings.map((reading) => nets.totals(reading));
    const nodes = probes.map((probe) => nets.nodeAt(probe.conductor, probe));
    const roots = nodes.map((node) => (node < 0 ? -1 : nets.forest.netOf(node)));
    const holdsSought = roots.map((root) => totals.some((byRoot) => byRoot[root] > 0));
    return { open: nets.openNets(totals), roots, holdsSought };
  }

  private join(run: Run, outputs: (Probed | undefined)[]): Joined {
    const parts = outputs.map((output) => output?.open);
    const nets = new JoinedNets(run.tiles, parts, this.network);
    return { nets, sought: this.readings.map((reading, index) => nets.totals(reading, index))[0] };
  }
}

function fileByTile(run: Run, probes: readonly Probe[], asked: Map<number, Probe[]>): Places[] {
  return probes.map(({ x, y, conductor }) =>
    run.tilesAt({ x1: x, y1: y, x2: x, y2: y }).map((tile) => {
      const list = asked.get(tile) ?? [];
      asked.set(tile, list);
      return { tile, index: list.push({ x: x - run.tiles[tile].x1, y: y - run.tiles[tile].y1, conductor }) - 1 };
    }),
  );
}

function netsAt(places: Places[], outputs: (Probed | undefined)[], { nets, sought }: Joined): (FoundNet | undefined)[] {
  return places.map((candidates) => {
    for (const { tile, index } of candidates) {
      const probed = outputs[tile];
      if (!probed || probed.roots[index] < 0) continue;
      const id = nets.netOf({ tile, node: probed.roots[index] });
      return { id, holdsSought: id >= 0 && sought ? sought[id] > 0 : probed.holdsSought[index] };
    }
    return undefined;
  });
}
