import { movedRings } from '../../geometry/lists/shape-list';
import type { Region } from '../../geometry/region/region';
import { joinCollinear, mendCuts, traceRings } from '../../geometry/lines/rings';
import { movedSegment, type Segment, snapped } from '../../geometry/lines/segment';
import type { Builder } from '../program/builder';
import { type Job, type Run, type Step, use } from '../model/step';
import { cutAtSeams, joinPieces, type SeamPieces } from '../tiles/seams';

/** A polygon's outline and holes, each as x, y, x, y. */
export type Rings = number[][];

interface TilePolygons {
  whole: Rings[];
  /** The edges of each piece. */
  pieces: Segment[][];
  seams: SeamPieces;
}

export interface Gathered {
  /** In the top cell's coordinates. */
  rings: Rings;
  /** The same polygon somewhere else. Its copies in repeated tiles share this object. */
  shape: Rings;
}

export interface Gathering {
  job: Job<never, TilePolygons>;
  /** All polygons, with no trace of the seams. They can be gone through once. */
  gather(run: Run): Promise<Iterable<Gathered>>;
}

export function wholePolygons(builder: Builder, layer: Step<Region>): Gathering {
  const job = builder.job<never, TilePolygons>({
    uses: [use(layer)],
    run: (tile) => {
      const region = tile.get(layer, 0);
      if (region.isEmpty) return undefined;
      const { polygons, pieceOf, seams } = cutAtSeams(region, tile.core);
      if (polygons.count === 0) return undefined;
      const edges = Array.from({ length: polygons.count }, (): Segment[] => []);
      polygons.forEachSegment(new Uint8Array(polygons.count).fill(1), (i, edge) => edges[i].push(snapped(edge)));
      const ringsOf = (own: Segment[]): Rings => traceRings(region.loose.length === 0 ? own : joinCollinear(own));
      return {
        whole: edges.filter((_, i) => pieceOf[i] < 0).map(ringsOf),
        pieces: edges.filter((_, i) => pieceOf[i] >= 0),
        seams,
      };
    },
    count: ({ whole }) => whole.length,
    uncounted: (found) => ({ ...found, whole: [] }),
  });
  return { job, gather: async (run) => assemble(run, await run.everyTile(job)) };
}

function* assemble({ tiles }: Run, found: (TilePolygons | undefined)[]): Generator<Gathered> {
  const seams = found.map((part) => part?.seams);
  const joined = joinPieces(tiles, seams);
  const groups = Array.from({ length: joined.count }, (): Segment[] => []);
  for (const [tile, part] of found.entries()) {
    const { x1, y1 } = tiles[tile];
    for (const shape of part?.whole ?? []) if (shape.length > 0) yield { rings: movedRings(shape, x1, y1), shape };
    part?.pieces.forEach((edges, piece) => {
      const group = groups[joined.polygonOf(tile, piece)];
      for (const edge of edges) group.push(movedSegment(edge, x1, y1));
    });
  }
  for (const edges of groups) {
    const rings = traceRings(mendCuts(edges));
    if (rings.length > 0) yield { rings, shape: rings };
  }
}
