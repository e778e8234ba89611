import { type Bounds, owns } from '../../geometry/bounds';
import { joinCollinear } from '../../geometry/lines/rings';
import {
  EPSILON,
  movedSegment,
  partOf,
  type Segment,
  snap,
  snapped,
  stretchWithin,
} from '../../geometry/lines/segment';
import type { Builder } from '../program/builder';
import type { Job, Run, Tile, Use } from '../model/step';
import type { Edge } from '../result';

/** The part of an edge that is the tile's to report. An edge along a seam belongs to the tile above or right of it. */
export function ownedPart(edge: Segment, core: Bounds): Segment | undefined {
  const stretch = stretchWithin(edge, core);
  if (!(stretch.to - stretch.from > EPSILON)) return undefined;
  const part = partOf(edge, stretch);
  const [x, y] = [edge.dx === 0 ? snap(part.x1) : core.x1, edge.dy === 0 ? snap(part.y1) : core.y1];
  return owns(core, x, y) ? part : undefined;
}

export const asEdge = ({ x1, y1, x2, y2 }: Segment): Edge => [x1, y1, x2, y2];

/** Gathers whole edges, in the top cell's coordinates. `find` must be right within 1 of the core. */
export function wholeEdges(
  builder: Builder,
  uses: Use[],
  find: (tile: Tile) => readonly Segment[],
): { job: Job<never, Segment[]>; gather(run: Run): Promise<Segment[]> } {
  const job = builder.job<never, Segment[]>({
    uses,
    run: (tile) => {
      const parts = find(tile).flatMap((edge) => ownedPart(edge, tile.core) ?? []);
      return parts.length > 0 ? parts.map(snapped) : undefined;
    },
    count: (parts) => parts.length,
  });
  const gather = async (run: Run): Promise<Segment[]> => {
    const found = await run.everyTile(job);
    const inTop = (parts: Segment[] | undefined, tile: number): Segment[] =>
      (parts ?? []).map((part) => movedSegment(part, run.tiles[tile].x1, run.tiles[tile].y1));
    return joinCollinear(found.flatMap(inTop));
  };
  return { job, gather };
}
