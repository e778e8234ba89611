import { EdgeSet } from '../../../geometry/edges/edge-set';
import { lengthOf, segmentBounds, stretchWithin } from '../../../geometry/lines/segment';
import { intsFor, trimmed } from '../../../geometry/quads/workspace';
import { isWholeView, matters, seesWhole, type View } from '../../model/operation';

/** The edges that reach a view's zone. */
export interface SeenEdges {
  /** The upright ones end just inside what is trusted, so that all that they touch is real. */
  edges: EdgeSet;
  /** The numbers of those that may go on. */
  cut: number[];
}

export function seenEdges(edges: EdgeSet, view: View): SeenEdges {
  if (isWholeView(view)) return { edges, cut: [] };
  const { zone: z, trusted: t } = view;
  const cut: number[] = [];
  const horizontal = seenUpright(edges.horizontal, [z.y1, z.y2, z.x1, z.x2], [t.x1, t.x2], 0, cut);
  const vertical = seenUpright(edges.vertical, [z.x1, z.x2, z.y1, z.y2], [t.y1, t.y2], horizontal.length >> 2, cut);
  const loose = edges.loose.filter((edge) => {
    const { x1, y1, x2, y2 } = segmentBounds(edge);
    return matters(view, x1, y1, x2, y2);
  });
  const seen = new EdgeSet(horizontal, vertical, loose);
  loose.map(segmentBounds).forEach(({ x1, y1, x2, y2 }, place) => {
    if (!seesWhole(view, x1, y1, x2, y2)) cut.push(seen.gridCount + place);
  });
  return { edges: seen, cut };
}

/** The zone's range of levels and along them, then what is trusted along them. Integers keep the loop free of doubles. */
const limits = new Int32Array(6);

function seenUpright(edges: Int32Array, zone: number[], trusted: number[], base: number, cut: number[]): Int32Array {
  limits.set([...zone, ...trusted].map((value) => Math.max(-(2 ** 31), Math.min(value, 2 ** 31 - 1))));
  const seen = intsFor(edges.length);
  return trimmed(seen, copySeen(edges, seen, base, cut));
}

function copySeen(edges: Int32Array, seen: Int32Array, base: number, cut: number[]): number {
  let size = 0;
  for (let at = 0; at < edges.length; at += 4) {
    const level = edges[at];
    const from = edges[at + 1];
    const to = edges[at + 2];
    if (level < limits[0] || level > limits[1] || to < limits[2] || from > limits[3]) continue;
    seen[size] = level;
    seen[size + 1] = from;
    seen[size + 2] = to;
    seen[size + 3] = edges[at + 3];
    if (from <= limits[4] || to >= limits[5]) {
      cut.push(base + (size >> 2));
      seen[size + 1] = Math.max(from, limits[4] + 1);
      seen[size + 2] = Math.min(to, limits[5] - 1);
    }
    size += 4;
  }
  return size;
}

/** An edge that is cut is at least this long. */
export function seenLength(edges: EdgeSet, edge: number, { trusted }: View): number {
  const segment = edges.segment(edge);
  if (edge < edges.gridCount) return lengthOf(segment);
  const { from, to } = stretchWithin(segment, trusted);
  return Math.max(0, Math.floor(to - from) - 1);
}
