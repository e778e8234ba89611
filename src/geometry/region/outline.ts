import { ints } from './arena';
import { MAX_COLUMNS, toColumns } from './columns';
import { type End, endsOf, walkJunctions } from './junctions';
import { type Region, remembered } from './region';
import type { Segment } from './segment';

/** How a region's edges join up, and the vertical edges between them. Edges go by their number in the region. */
export interface Outline {
  /** x, y1, y2, sign of the vertical edges in columns without a loose end. A positive sign has material on the right. */
  verticals: Int32Array;
  /** For each of these, the horizontal edges at its lower and upper end. */
  links: Int32Array;
  /** The vertical edges in the other columns, from vertex to vertex, each with an edge that it joins. */
  looseVerticals: { segment: Segment; edge: number }[];
  /** Pairs of edges that join in those columns. */
  looseLinks: number[];
  /** Pairs of edges whose materials share only a corner. */
  kisses: number[];
}

/** By column: twice the edge at which a vertical edge started, plus 1 at a right end, plus 1. Else 0. */
const open = new Int32Array(MAX_COLUMNS);

export const outlineOf = remembered((region: Region): Outline => {
  const { flat, loose } = region;
  const ends = loose.flatMap((_, i) => endsOf(region, (flat.length >> 2) + i));
  const outline: Outline = {
    verticals: ints(flat.length),
    links: ints(flat.length >> 1),
    looseVerticals: [],
    looseLinks: [],
    kisses: [],
  };
  const count = flat.length === 0 ? 0 : pairEnds(flat, setAside(region, ends), outline);
  outline.verticals = outline.verticals.subarray(0, 4 * count);
  outline.links = outline.links.subarray(0, 2 * count);
  walkJunctions(ends, {
    link: (a, b) => outline.looseLinks.push(a, b),
    kiss: (a, b) => outline.kisses.push(a, b),
    vertical: (segment, edge) => outline.looseVerticals.push({ segment, edge }),
  });
  return outline;
});

/** Adds to the loose ends the flat ones that share a column with one, and flags these. */
function setAside(region: Region, ends: End[]): Uint8Array | undefined {
  if (ends.length === 0) return undefined;
  const columns = new Set(ends.map((end) => end.x));
  const flags = new Uint8Array(region.flat.length >> 1);
  for (let end = 0; end < flags.length; end++) {
    if (!columns.has(region.flat[4 * (end >> 1) + 1 + (end & 1)])) continue;
    flags[end] = 1;
    ends.push(endsOf(region, end >> 1)[end & 1]);
  }
  return flags;
}

/** Going up a column, the ends of horizontal edges start and stop vertical ones by turns. Returns their number. */
function pairEnds(flat: Int32Array, aside: Uint8Array | undefined, { verticals, links, kisses }: Outline): number {
  const { edges, shift } = toColumns(flat);
  let count = 0;
  for (let next = 0, swapped = -1; next < flat.length >> 1; next++) {
    if (aside !== undefined && aside[next] === 1) continue;
    let end = next === swapped ? next - 1 : next;
    if ((next & 1) === 1 && kissesNext(flat, 2 * next - 2)) {
      kisses.push(next >> 1, (next >> 1) + 1);
      // The edge with the material below belongs to the vertical edge below.
      if (flat[2 * next + 1] > 0) end = swapped = next + 1;
    }
    const at = 4 * (end >> 1);
    const column = edges[at + 1 + (end & 1)] + shift;
    const lower = open[column] - 1;
    if (lower < 0) {
      open[column] = end + 1;
      continue;
    }
    open[column] = 0;
    const sign = flat[4 * (lower >> 1) + 3];
    verticals[4 * count] = flat[at + 1 + (end & 1)];
    verticals[4 * count + 1] = flat[4 * (lower >> 1)];
    verticals[4 * count + 2] = flat[at];
    verticals[4 * count + 3] = Math.imul(sign, 1 - 2 * (lower & 1));
    links[2 * count] = lower >> 1;
    links[2 * count++ + 1] = end >> 1;
  }
  return count;
}

function kissesNext(flat: Int32Array, at: number): boolean {
  return at + 4 < flat.length && flat[at + 5] === flat[at + 2] && flat[at + 4] === flat[at];
}
