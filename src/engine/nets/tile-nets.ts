import { perimetersOf } from '../../geometry/polygons/perimeters';
import type { Point } from '../../geometry/lines/segment';
import { forEachTouchingPair } from '../../geometry/edges/touching-pairs';
import { type Cut, cutAtSeams } from '../tiles/seams';
import type { Tile } from '../model/step';
import { Forest, NEVER, type Shares } from './forest';
import type { Network, Reading } from './network';

/** By these ranks, the parent of a piece is a piece, and that of a watched polygon is watched or a piece. */
const [WATCHED, PIECE] = [1, 2];

/**
 * What the main thread needs of the nets that reach a tile's border. Its terminals are the pieces at the border and
 * the watched polygons on their nets. All other polygons are summed up in these.
 */
export interface OpenNets {
  /** The node of each terminal, ascending. */
  nodes: Int32Array;
  /** The forest of the terminals. */
  parents: Int32Array;
  stages: Int32Array;
  /** By conductor: as `SeamPieces.contacts`, with a terminal for each piece. */
  contacts: Float64Array[];
  /** By link: a terminal on the link's global net, or -1. */
  globals: number[];
  /** By reading: the totals of the terminals that are roots at its stage. */
  totals: Shares[];
}

/** The nets within a tile's core. Its nodes are the polygons there, numbered conductor by conductor. */
export class TileNets {
  readonly cuts: Cut[];
  /** By conductor: its first node. */
  readonly starts = [0];
  readonly forest: Forest;
  private readonly ranks: Uint8Array;
  /** By link: the node that leads out of the tile to the link's global net, or -1. It ranks as a piece. */
  private readonly globalNodes: number[];

  /** The polygons of the `watched` conductors keep their identity in the main thread. */
  constructor(tile: Tile, { layers, links, globals }: Network, watched: number[] = []) {
    const { starts } = this;
    const regions = layers.map((layer) => tile.get(layer, 0));
    const cuts = (this.cuts = regions.map((region) => cutAtSeams(region, tile.core)));
    cuts.forEach(({ polygons }, conductor) => starts.push(starts[conductor] + polygons.count));
    this.ranks = rankNodes(cuts, starts, watched);
    this.globalNodes = globals.map((name, link) => {
      const [conductor] = links[link];
      return name === undefined || cuts[conductor].polygons.count === 0 ? -1 : starts[conductor];
    });
    for (const node of this.globalNodes) if (node >= 0) this.ranks[node] = PIECE;
    const forest = (this.forest = new Forest(this.ranks.length, this.ranks));
    links.forEach(([lower, upper], link) => {
      const [firstLower, firstUpper] = [starts[lower], starts[upper]];
      if (globals[link] !== undefined) for (const node of this.nodesOf(lower)) forest.join(firstLower, node, link + 1);
      if (lower === upper) return;
      forEachTouchingPair(cuts[lower].polygons, cuts[upper].polygons, (a, b) =>
        forest.join(firstLower + a, firstUpper + b, link + 1),
      );
    });
  }

  nodesOf(conductor: number): Int32Array {
    const nodes = new Int32Array(this.cuts[conductor].polygons.count);
    for (let polygon = 0; polygon < nodes.length; polygon++) nodes[polygon] = this.starts[conductor] + polygon;
    return nodes;
  }

  /** The node that holds the point, outline included, or -1. */
  nodeAt(conductor: number, { x, y }: Point): number {
    const polygon = this.cuts[conductor].polygons.at(x, y);
    return polygon < 0 ? -1 : this.starts[conductor] + polygon;
  }

  /** Whether the node's net reaches the border at any stage. */
  isOpen(node: number): boolean {
    return this.ranks[this.forest.netOf(node)] === PIECE;
  }

  /** Whether the main thread gets to know the node. */
  isTerminal(node: number): boolean {
    return this.ranks[node] !== 0 && this.isOpen(node);
  }

  /** By root. */
  totals({ conductor, of, stage }: Reading): Float64Array {
    const { polygons } = this.cuts[conductor];
    const amounts = of === 'area' ? polygons.areas : perimetersOf(polygons);
    const [{ forest }, first] = [this, this.starts[conductor]];
    const totals = new Float64Array(forest.size);
    for (let polygon = 0; polygon < amounts.length; polygon++)
      totals[forest.netOf(first + polygon, stage)] += amounts[polygon];
    return totals;
  }

  /** `totals` holds those of each reading that the main thread is to have. */
  openNets(totals: readonly Float64Array[]): OpenNets {
    const { forest } = this;
    const terminalOf = new Int32Array(forest.size);
    const terminals: number[] = [];
    for (let node = 0; node < forest.size; node++) {
      if (this.isTerminal(node)) terminalOf[node] = terminals.push(node) - 1;
    }
    const nodes = Int32Array.from(terminals);
    return {
      nodes,
      parents: nodes.map((node) => (forest.stages[node] === NEVER ? -1 : terminalOf[forest.parents[node]])),
      stages: nodes.map((node) => forest.stages[node]),
      contacts: this.cuts.map((cut, conductor) => contactsOf(cut, terminalOf.subarray(this.starts[conductor]))),
      globals: this.globalNodes.map((node) => (node < 0 ? -1 : terminalOf[node])),
      totals: totals.map((byRoot) => sharesOf(byRoot, nodes)),
    };
  }
}

function rankNodes(cuts: Cut[], starts: number[], watched: number[]): Uint8Array {
  const ranks = new Uint8Array(starts[cuts.length]);
  for (const conductor of watched) ranks.fill(WATCHED, starts[conductor], starts[conductor + 1]);
  cuts.forEach(({ pieceOf }, conductor) => {
    for (let polygon = 0; polygon < pieceOf.length; polygon++) {
      if (pieceOf[polygon] >= 0) ranks[starts[conductor] + polygon] = PIECE;
    }
  });
  return ranks;
}

function contactsOf({ pieceOf, seams }: Cut, terminalOfPolygon: Int32Array): Float64Array {
  const terminalOfPiece = terminalOfPolygon.subarray(0, pieceOf.length).filter((_, polygon) => pieceOf[polygon] >= 0);
  const contacts = Float64Array.from(seams.contacts);
  for (let at = 4; at < contacts.length; at += 5) contacts[at] = terminalOfPiece[contacts[at]];
  return contacts;
}

function sharesOf(byRoot: Float64Array, terminals: Int32Array): Shares {
  const [nodes, amounts]: number[][] = [[], []];
  for (let terminal = 0; terminal < terminals.length; terminal++) {
    if (byRoot[terminals[terminal]] === 0) continue;
    nodes.push(terminal);
    amounts.push(byRoot[terminals[terminal]]);
  }
  return { nodes: Int32Array.from(nodes), amounts: Float64Array.from(amounts) };
}
