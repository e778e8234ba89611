import { toColumns } from '../quads/columns';
import { walkJunctions } from './junctions';
import { looseColumns } from './loose-columns';
import { type Region, remembered } from '../region/region';
import type { Segment } from '../lines/segment';
import { withKernels } from '../quads/workspace';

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

export const outlineOf = remembered((region: Region): Outline => {
  const { ends, aside } = looseColumns(region);
  const outline: Outline = { ...pairEnds(region.flat, aside), looseVerticals: [], looseLinks: [] };
  walkJunctions(ends, {
    link: (a, b) => outline.looseLinks.push(a, b),
    kiss: (a, b) => outline.kisses.push(a, b),
    vertical: (segment, edge) => outline.looseVerticals.push({ segment, edge }),
  });
  return outline;
});

function pairEnds(flat: Int32Array, aside: Uint8Array | undefined): Pick<Outline, 'verticals' | 'links' | 'kisses'> {
  if (flat.length === 0) return { verticals: flat, links: flat, kisses: [] };
  const { edges, shift } = toColumns(flat);
  return withKernels((space, kernels) => {
    const own = space.addressOf(flat);
    const columns = edges === flat ? own : space.addressOf(edges);
    const flags = aside ? space.addressOfFlags(aside) : 0;
    const [verticals, links, corners] = [4, 2, 1].map((ints) => space.scratch(ints * flat.length));
    const count = kernels.pairEnds(own, flat.length >> 2, columns, shift, flags, verticals, links, corners);
    const kisses = [...space.view(corners, space.results[0])].flatMap((edge) => [edge, edge + 1]);
    return { verticals: space.keep(verticals, 4 * count), links: space.keep(links, 2 * count), kisses };
  });
}
