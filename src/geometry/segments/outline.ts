import type { OrderedSegments } from './ordered-segments';

/** x1, y1, x2, y2 for each edge of the polygon x, y, x, y and so on, the closing edge included. */
export function edgesOf(points: ArrayLike<number>): Int32Array {
  const edges = new Int32Array(2 * points.length);
  for (let at = 0; at < points.length; at += 2) {
    for (let i = 0; i < 4; i++) edges[2 * at + i] = points[(at + i) % points.length];
  }
  return edges;
}

/** Stretches of outline that do not overlap, each in the sweep's direction. */
export interface NetOutline {
  edges: Int32Array;
  /** By how much the winding number grows from below an edge to above it. Never 0. */
  weights: number[];
}

/** Adds up the edges that lie on one another. Cut lines and spikes run both ways, so nothing is left of them. */
export function netOutline(segments: OrderedSegments): NetOutline {
  const compareLines = (a: number, b: number): number => segments.compareSlopes(a, b) || segments.sideOfEnd(b, 2 * a);
  const byLine = Array.from(segments.endsInOrder())
    .filter((end) => !segments.isPoint(end >> 1))
    .sort((a, b) => compareLines(a >> 1, b >> 1));

  const { ends, directions } = segments;
  const edges: number[] = [];
  const weights: number[] = [];
  // The weight is back at 0 after the last end on each line.
  for (let i = 0, weight = 0; i + 1 < byLine.length; i++) {
    const [from, to] = [byLine[i], byLine[i + 1]];
    weight += from & 1 ? -directions[from >> 1] : directions[from >> 1];
    if (weight === 0 || segments.compareEnds(from, to) === 0) continue;
    edges.push(ends[2 * from], ends[2 * from + 1], ends[2 * to], ends[2 * to + 1]);
    weights.push(weight);
  }
  return { edges: Int32Array.from(edges), weights };
}
