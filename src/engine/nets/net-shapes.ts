import type { Bounds } from '../../geometry/bounds';
import type { Polygons } from '../../geometry/polygons/polygons';
import type { Region } from '../../geometry/region/region';
import { joinCollinear, mendCuts, traceRings } from '../../geometry/lines/rings';
import { movedSegment, type Segment, snapped, spanSegment } from '../../geometry/lines/segment';
import { Soup } from '../../geometry/region/soup';
import { groupBy } from '../../support/group';
import type { Rings } from '../../geometry/lists/shape-list';
import type { Builder } from '../program/builder';
import type { Job, Run, Tile } from '../model/step';
import type { JoinedNets, TileNode } from './joined-nets';
import { type Network, upTo } from './network';
import { TileNets } from './tile-nets';

/** A slanted edge is shown as stairs: with steps of this many database units, but no more steps than that. */
const [STEP, MOST_STEPS] = [8, 256];
/** Enough for the diodes of a tile. */
const MOST_KEPT_EDGES = 1000;

/** A net at some stage, by a root that a tile has for it, and the conductors whose polygons are wanted exactly. */
export interface WantedNet extends TileNode {
  stage: number;
  marked: number[];
}

export interface NetShapes {
  /** By conductor, with stairs for slanted edges. */
  regions: Map<number, Region>;
  /** The polygons of the marked conductors, each with its number as a net of stage 0. */
  polygons: { id: number; conductor: number; rings: Rings }[];
}

/** One conductor of a net in one tile: as in `Region`, the edges that are not vertical. */
interface Outline {
  conductor: number;
  flat: number[];
  loose: Segment[];
}

interface Part {
  outlines: Outline[];
  marked: { node: number; conductor: number; edges: Segment[] }[];
}

type WantedPart = Omit<WantedNet, 'tile'>;

/** All that a tile has of one conductor, by the roots of its nets at a stage. */
export interface KeptParts {
  stage: number;
  conductor: number;
  roots: number[];
  parts: Part[];
}

/** What the nets were traced with. Nodes mean the same only with the same. */
export interface Tracing {
  readonly network: Network;
  readonly watched: number[];
}

/** Fetches the geometry of chosen nets, from the tiles that they pass through. */
export class NetShaper {
  private readonly job: Job<WantedPart[], Part[]>;

  /** Without `outlines` there are no regions. */
  constructor(builder: Builder, tracing: Tracing, outlines = true) {
    const trace = (tile: Tile, wanted: WantedPart[]): TileNets => {
      const stage = wanted.reduce((last, each) => Math.max(last, each.stage), 0);
      const marked = new Set(wanted.flatMap((each) => each.marked));
      return new TileNets(tile, upTo(tracing.network, stage, [...marked, ...tracing.watched]), tracing.watched);
    };
    this.job = builder.job({
      uses: tracing.network.uses,
      run: (tile, wanted = []) => partsOf(trace(tile, wanted), wanted, outlines),
    });
  }

  /** `kept` has by tile what `keepParts` gave there. A tile is traced again only for what it has not kept. */
  async gather(
    run: Run,
    joined: JoinedNets,
    nets: readonly WantedNet[],
    kept: (KeptParts[] | undefined)[] = [],
  ): Promise<NetShapes[]> {
    const inputs = new Map<number, WantedPart[]>();
    const places = nets.map((): { tile: number; found: Part | number }[] => []);
    const ask = (tile: number, wanted: WantedPart): number => {
      const list = inputs.get(tile) ?? [];
      inputs.set(tile, list);
      return list.push(wanted) - 1;
    };
    forEachRoot(joined, nets, (net, tile, node) => {
      const wanted = { node, stage: nets[net].stage, marked: nets[net].marked };
      places[net].push({ tile, found: keptPart(kept[tile] ?? [], wanted) ?? ask(tile, wanted) });
    });
    const outputs = await run.someTiles(this.job, inputs);
    return places.map((own) => {
      const parts = own.map(({ tile, found }) => ({
        tile,
        ...(typeof found === 'number' ? (outputs[tile] as Part[])[found] : found),
      }));
      return { regions: regionsOf(run.tiles, parts), polygons: polygonsOfParts(run.tiles, joined, parts) };
    });
  }
}

/** Undefined where the conductor has too many edges in the tile to be kept on the chance that they are wanted. */
export function keepParts(nets: TileNets, stage: number, conductor: number): KeptParts | undefined {
  if (nets.cuts[conductor].polygons.labels.length > MOST_KEPT_EDGES) return undefined;
  const roots = [...new Set(nets.nodesOf(conductor).map((node) => nets.forest.netOf(node, stage)))];
  const wanted = roots.map((node) => ({ node, stage, marked: [conductor] }));
  return { stage, conductor, roots, parts: partsOf(nets, wanted, false) };
}

function keptPart(kept: KeptParts[], { node, stage, marked }: WantedPart): Part | undefined {
  const own = kept.find((each) => each.stage === stage && marked.length === 1 && each.conductor === marked[0]);
  return own && (own.parts[own.roots.indexOf(node)] ?? { outlines: [], marked: [] });
}

/** Visits the roots that tiles have for each of the nets, which go by their index. */
function forEachRoot(
  joined: JoinedNets,
  nets: readonly WantedNet[],
  visit: (net: number, tile: number, node: number) => void,
): void {
  for (const [stage, indices] of groupBy([...nets.keys()], (net) => nets[net].stage)) {
    const byId = groupBy(indices, (net) => joined.netOf(nets[net], stage));
    for (const [id, closed] of byId) if (id < 0) for (const net of closed) visit(net, nets[net].tile, nets[net].node);
    joined.forEachPart(stage, (id, tile, node) => byId.get(id)?.forEach((net) => visit(net, tile, node)));
  }
}

function partsOf(nets: TileNets, wanted: WantedPart[], outlines: boolean): Part[] {
  const parts = wanted.map((): Part => ({ outlines: [], marked: [] }));
  for (const [stage, indices] of groupBy([...wanted.keys()], (index) => wanted[index].stage)) {
    const byRoot = groupBy(indices, (index) => wanted[index].node);
    nets.cuts.forEach(({ polygons }, conductor) => {
      const marks = (index: number): boolean => wanted[index].marked.includes(conductor);
      const isMarked = indices.some(marks);
      if (!outlines && !isMarked) return;
      const nodes = nets.nodesOf(conductor);
      const takers = Array.from(nodes, (node) => byRoot.get(nets.forest.netOf(node, stage)));
      if (outlines) addOutlines(polygons, conductor, takers, parts);
      if (!isMarked) return;
      for (const [polygon, edges] of edgesOfPolygons(polygons, takers)) {
        const piece = { node: nodes[polygon], conductor, edges };
        for (const index of takers[polygon]?.filter(marks) ?? []) parts[index].marked.push(piece);
      }
    });
  }
  return parts;
}

/** `takers` has for each polygon the parts that it belongs to. */
function addOutlines(
  { region, labels }: Polygons,
  conductor: number,
  takers: (number[] | undefined)[],
  parts: Part[],
): void {
  const { flat, loose } = region;
  for (let edge = 0, at = 0; edge < labels.length; edge++, at += 4) {
    const own = takers[labels[edge]];
    for (let i = 0; own && i < own.length; i++) {
      const { outlines } = parts[own[i]];
      if (outlines.at(-1)?.conductor !== conductor) outlines.push({ conductor, flat: [], loose: [] });
      const outline = outlines[outlines.length - 1];
      if (at < flat.length) outline.flat.push(flat[at], flat[at + 1], flat[at + 2], flat[at + 3]);
      else outline.loose.push(snapped(spanSegment(loose[edge - (flat.length >> 2)])));
    }
  }
}

function edgesOfPolygons(polygons: Polygons, takers: (number[] | undefined)[]): Map<number, Segment[]> {
  const flags = Uint8Array.from(takers, (own) => Number(own !== undefined));
  const edges = new Map<number, Segment[]>();
  flags.forEach((flag, polygon) => flag && edges.set(polygon, []));
  if (edges.size > 0) polygons.forEachSegment(flags, (polygon, edge) => edges.get(polygon)?.push(snapped(edge)));
  return edges;
}

function regionsOf(tiles: readonly Bounds[], parts: (Part & { tile: number })[]): Map<number, Region> {
  const placed = parts.flatMap(({ tile, outlines }) => outlines.map((outline) => ({ ...outline, core: tiles[tile] })));
  const regions = new Map<number, Region>();
  for (const [conductor, outlines] of groupBy(placed, (outline) => outline.conductor)) {
    const soup = new Soup();
    for (const { flat, core } of outlines) {
      for (let at = 0; at < flat.length; at += 4) {
        soup.addFlat(flat[at] + core.y1, flat[at + 1] + core.x1, flat[at + 2] + core.x1, flat[at + 3]);
      }
    }
    const loose = outlines.flatMap(({ loose: own, core }) => own.map((edge) => movedSegment(edge, core.x1, core.y1)));
    for (const edge of loose) if (edge.dy === 0) addStairs(soup, edge);
    for (const edge of joinCollinear(loose.filter(({ dy }) => dy !== 0))) addStairs(soup, edge);
    regions.set(conductor, soup.merged());
  }
  return regions;
}

function addStairs(soup: Soup, { x1, y1, x2, y2 }: Segment): void {
  const steps = Math.min(Math.ceil(Math.min(Math.abs(x2 - x1), Math.abs(y2 - y1)) / STEP), MOST_STEPS) || 1;
  const xAt = (step: number): number => Math.round(step === steps ? x2 : x1 + ((x2 - x1) * step) / steps);
  for (let step = 0; step < steps; step++) {
    const y = Math.round(y1 + ((y2 - y1) * (step + 0.5)) / steps);
    soup.addEdge(xAt(step), y, xAt(step + 1), y, 1);
  }
}

function polygonsOfParts(
  tiles: readonly Bounds[],
  joined: JoinedNets,
  parts: (Part & { tile: number })[],
): NetShapes['polygons'] {
  const pieces = parts.flatMap(({ tile, marked }) => marked.map((piece) => ({ ...piece, tile })));
  return [...groupBy(pieces, (piece) => joined.netOf(piece, 0))].map(([id, own]) => {
    const edges = own.flatMap((piece) =>
      piece.edges.map((edge) => movedSegment(edge, tiles[piece.tile].x1, tiles[piece.tile].y1)),
    );
    return { id, conductor: own[0].conductor, rings: traceRings(mendCuts(edges)) };
  });
}
