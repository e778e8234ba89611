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
  const horizontal = seenUpright(edges.horizontal, [z.y1, z.y2, z.x1, z.x2], t.x1, t.x2, 0, cut);
  const vertical = seenUpright(edges.vertical, [z.x1, z.x2, z.y1, z.y2], t.y1, t.y2, horizontal.length >> 2, cut);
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

function seenUpright(
  edges: Int32Array,
  zone: number[],
  start: number,
  end: number,
  base: number,
  cut: number[],
): Int32Array {
  const [low, high, from, to] = zone;
  const seen = intsFor(edges.length);
  let size = 0;
  for (let at = 0; at < edges.length; at += 4) {
    if (edges[at] < low || edges[at] > high || edges[at + 1] > to || edges[at + 2] < from) continue;
    if (edges[at + 1] <= start || edges[at + 2] >= end) cut.push(base + (size >> 2));
    seen[size++] = edges[at];
    seen[size++] = edges[at + 1] > start ? edges[at + 1] : start + 1;
    seen[size++] = edges[at + 2] < end ? edges[at + 2] : end - 1;
    seen[size++] = edges[at + 3];
  }
  return trimmed(seen, size);
}

/** An edge that is cut is at least this long. */
export function seenLength(edges: EdgeSet, edge: number, { trusted }: View): number {
  const segment = edges.segment(edge);
  if (edge < edges.gridCount) return lengthOf(segment);
  const { from, to } = stretchWithin(segment, trusted);
  return Math.max(0, Math.floor(to - from) - 1);
}
