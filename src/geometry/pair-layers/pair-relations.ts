// How pairs lie to edges and to polygons. A pair counts as the ring through its edges as they run.
import { boundsOfPoints } from '../bounds';
import { edgeSetFrom } from '../edge-layers/edge-list';
import { EdgeSearch } from '../edge-layers/edge-search';
import { type Edge, isDot, leftness, meets } from '../edge-layers/grid-lines';
import type { Outlines } from '../edge-layers/outlines';
import { flagOnSide } from '../edge-layers/relations';
import { sidesOfRing } from '../edge-layers/snap-rings';
import { type EdgePairs, PAIR_SIZE } from '../lists/edge-pairs';
import { clip } from '../region/clip';
import { edgeAround } from '../polygons/locate';
import { combine } from '../region/merge';
import type { Region } from '../region/region';
import { polygonRegion } from '../region/soup';

function windsAround(sides: Edge[], x: number, y: number): boolean {
  const crossings = sides.filter(
    (side) => side.y1 > y !== side.y2 > y && leftness(side, x, y) > 0 === side.y2 > side.y1,
  );
  return crossings.length % 2 === 1;
}

/** Gives each pair's corners, and the numbers of the edges that meet its sides or, with `hasArea`, lie within them. */
function measureEach(
  pairs: EdgePairs,
  { edges }: Outlines,
  hasArea: boolean,
  measure: (corners: Int32Array, met: number[]) => number,
): Int32Array {
  const search = new EdgeSearch(edges);
  return new Int32Array(pairs.symmetric.length).map((_, pair) => {
    const corners = pairs.coordinates.subarray(PAIR_SIZE * pair, PAIR_SIZE * (pair + 1));
    const { x1, y1, x2, y2 } = boundsOfPoints(corners);
    const { items, count } = search.within(x1, y1, x2, y2);
    const sides = count > 0 ? sidesOfRing(corners) : [];
    const met = [...items.subarray(0, count)].filter((number) => {
      const edge = edges.segment(number);
      return sides.some((side) => meets(side, edge)) || (hasArea && windsAround(sides, edge.x1, edge.y1));
    });
    return measure(corners, met);
  });
}

/** How many of the edges meet each pair's sides. */
export const countEdgesMet = (pairs: EdgePairs, others: Outlines): Int32Array =>
  measureEach(pairs, others, false, (_, met) => met.length);

/** How many of the region's polygons each pair meets. */
export function countPolygonsMet(pairs: EdgePairs, region: Region, outlines: Required<Outlines>): Int32Array {
  return measureEach(pairs, outlines, true, (corners, met) =>
    met.length > 0
      ? new Set(met.map((edge) => outlines.owners().ofEdge[edge])).size
      : Number(edgeAround(region, corners[0], corners[1]) >= 0),
  );
}

/** 1 for each pair that has no area on the other side of the outline. */
export function flagPairsOnSide(
  pairs: EdgePairs,
  region: Region,
  outlines: Outlines,
  side: 'inside' | 'outside',
): Int32Array {
  return measureEach(pairs, outlines, true, (corners, met) => {
    if (met.length === 0) return Number(edgeAround(region, corners[0], corners[1]) >= 0 === (side === 'inside'));
    const area = polygonRegion(corners);
    if (area.isEmpty) return Number(isLineOnSide(sidesOfRing(corners), region, side));
    const near = clip(region, boundsOfPoints(corners));
    return Number(combine(area, near, side === 'inside' ? 'not' : 'and').isEmpty);
  });
}

/** What lies all on the outline is outside. */
function isLineOnSide(sides: Edge[], region: Region, side: 'inside' | 'outside'): boolean {
  const lines = sides.filter((edge) => !isDot(edge));
  const edges = edgeSetFrom(lines.length > 0 ? lines : sides);
  const enters = (part: 'inside' | 'outside'): boolean => flagOnSide(edges, region, part, false).includes(1);
  return side === 'inside' ? enters('inside') && !enters('outside') : !enters('inside');
}
