import type { Bounds } from '../../geometry/bounds';
import { fileBySeam } from '../tiles/seams';
import { Forest, NEVER, type Shares } from './forest';
import type { Network, Reading } from './network';
import type { OpenNets } from './tile-nets';

/** A node of one tile. */
export interface TileNode {
  tile: number;
  node: number;
}

/** A stretch of a seam that a piece touches. */
interface Contact {
  from: number;
  to: number;
  conductor: number;
  terminal: number;
}

/** The open nets of all tiles, joined over the seams. Terminals are numbered through all tiles. */
export class JoinedNets {
  readonly forest: Forest;
  /** By tile: its first terminal. */
  private readonly starts = [0];
  /** By conductor: how much of its pieces' outlines the seams made, as negative lengths. */
  private readonly cuts: { nodes: number[]; amounts: number[] }[];

  constructor(
    tiles: readonly Bounds[],
    private readonly parts: readonly (OpenNets | undefined)[],
    private readonly network: Network,
  ) {
    const { starts } = this;
    parts.forEach((part, tile) => starts.push(starts[tile] + (part?.nodes.length ?? 0)));
    this.cuts = network.layers.map(() => ({ nodes: [], amounts: [] }));
    const pairsByStage = Array.from({ length: network.links.length + 1 }, (): number[] => []);
    parts.forEach((part, tile) => {
      part?.stages.forEach((stage, terminal) => {
        if (stage !== NEVER) pairsByStage[stage].push(starts[tile] + terminal, starts[tile] + part.parents[terminal]);
      });
    });
    this.pairAcrossSeams(tiles, pairsByStage);
    this.pairOnGlobalNets(pairsByStage);
    this.forest = new Forest(starts[parts.length]);
    pairsByStage.forEach((pairs, stage) => {
      for (let at = 0; at < pairs.length; at += 2) this.forest.join(pairs[at], pairs[at + 1], stage);
    });
  }

  /** -1 for a node that is none. */
  terminalOf({ tile, node }: TileNode): number {
    const nodes = this.parts[tile]?.nodes ?? [];
    let low = 0;
    for (let high = nodes.length; low < high;) {
      const middle = (low + high) >> 1;
      if (nodes[middle] < node) low = middle + 1;
      else high = middle;
    }
    return nodes[low] === node ? this.starts[tile] + low : -1;
  }

  nodeOf(terminal: number): TileNode {
    const tile = this.starts.findLastIndex((start) => start <= terminal);
    return { tile, node: (this.parts[tile] as OpenNets).nodes[terminal - this.starts[tile]] };
  }

  /** A number for the net of a node that is a root in its tile at that stage. It is negative unless the net is open. */
  netOf(root: TileNode, stage?: number): number {
    const terminal = this.terminalOf(root);
    return terminal < 0 ? -1 - root.node * this.parts.length - root.tile : this.forest.netOf(terminal, stage);
  }

  /** By net. The index is the reading's in `OpenNets.totals`. */
  totals({ conductor, of, stage }: Reading, index: number): Float64Array {
    const shares = this.parts.flatMap((part, tile): Shares[] => {
      if (!part) return [];
      const { nodes, amounts } = part.totals[index];
      return [{ nodes: new Int32Array(nodes).map((terminal) => this.starts[tile] + terminal), amounts }];
    });
    return this.forest.totals(of === 'perimeter' ? [...shares, this.cuts[conductor]] : shares, stage);
  }

  /** Visits the roots that tiles have for open nets at that stage, each with the net that it is a part of. */
  forEachPart(stage: number, visit: (net: number, tile: number, node: number) => void): void {
    this.parts.forEach((part, tile) => {
      for (let terminal = 0; part && terminal < part.nodes.length; terminal++) {
        if (part.stages[terminal] <= stage) continue;
        visit(this.forest.netOf(this.starts[tile] + terminal, stage), tile, part.nodes[terminal]);
      }
    });
  }

  private pairOnGlobalNets(pairsByStage: number[][]): void {
    const firsts = new Map<string | undefined, number>();
    this.network.globals.forEach((name, link) => {
      this.parts.forEach((part, tile) => {
        if (!part || part.globals[link] < 0) return;
        const terminal = this.starts[tile] + part.globals[link];
        firsts.set(name, firsts.get(name) ?? terminal);
        pairsByStage[link + 1].push(firsts.get(name) as number, terminal);
      });
    });
  }

  /** Two conductors that only abut at a seam meet in no tile, so linked conductors are paired here too. */
  private pairAcrossSeams(tiles: readonly Bounds[], pairsByStage: number[][]): void {
    const partners = this.network.layers.map((_, conductor) => [{ conductor, stage: 0 }]);
    this.network.links.forEach(([lower, upper], link) => {
      partners[lower].push({ conductor: upper, stage: link + 1 });
      partners[upper].push({ conductor: lower, stage: link + 1 });
    });
    for (const seam of this.contactsBySeam(tiles)) {
      // Contacts of one conductor that hold one point are one polygon, so the one that reaches furthest stands for all.
      const furthest: (Contact | undefined)[] = partners.map(() => undefined);
      for (const contact of seam.sort((a, b) => a.from - b.from)) {
        for (const { conductor, stage } of partners[contact.conductor]) {
          const met = furthest[conductor];
          if (met && met.to >= contact.from) pairsByStage[stage].push(met.terminal, contact.terminal);
        }
        const before = furthest[contact.conductor];
        if (before) this.noteCut(before, contact);
        if (!before || contact.to > before.to) furthest[contact.conductor] = contact;
      }
    }
  }

  private noteCut(before: Contact, { from, to, conductor, terminal }: Contact): void {
    const shared = Math.min(before.to, to) - from;
    if (shared <= 0) return;
    this.cuts[conductor].nodes.push(terminal);
    this.cuts[conductor].amounts.push(-2 * shared);
  }

  private contactsBySeam(tiles: readonly Bounds[]): Iterable<Contact[]> {
    const seams = new Map<number, Contact[]>();
    this.parts.forEach((part, tile) => {
      part?.contacts.forEach((contacts, conductor) => {
        fileBySeam(seams, tiles[tile], contacts, (from, to, piece) => ({
          from,
          to,
          conductor,
          terminal: this.starts[tile] + piece,
        }));
      });
    });
    return seams.values();
  }
}
