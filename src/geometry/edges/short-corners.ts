import { facingParts, stretchBeside } from '../lines/distance';
import type { EdgeSet } from './edge-set';
import { forEachLoosePair } from './near-pairs';
import { sweepNearPairs } from './near-sweep';
import { QuadList } from '../quads/quad-list';
import { along, EPSILON, lengthOf, partOf, type Point, reversed, type Segment } from '../lines/segment';
import { sortQuads } from '../quads/sort-quads';

const [LOW_END, HIGH_END] = [1, 2];
const ends = new QuadList(1024);

/** The corners of `cuts` at which `outer`, measured straight out, reaches less than the limit past both edges. */
export function shortCorners(cuts: EdgeSet, outer: EdgeSet, limit: number): Point[] {
  const short = new Uint8Array(cuts.count);
  flagGridEnds(cuts.horizontal, outer.horizontal, limit, short);
  flagGridEnds(cuts.vertical, outer.vertical, limit, short.subarray(cuts.horizontal.length >> 2));
  forEachLoosePair(cuts, outer, limit, (cut, other) => {
    short[cut] |= looseEnds(cuts.segment(cut), outer.segment(other), limit);
  });
  return sharedEnds(cuts, short);
}

function flagGridEnds(cuts: Int32Array, outer: Int32Array, limit: number, short: Uint8Array): void {
  const flag = (cut: number, other: number): void => {
    if (outer[other + 1] <= cuts[cut + 1]) short[cut >> 2] |= LOW_END;
    if (outer[other + 2] >= cuts[cut + 2]) short[cut >> 2] |= HIGH_END;
  };
  sweepNearPairs(cuts, -1, outer, -1, limit, 0, flag);
  sweepNearPairs(outer, 1, cuts, 1, limit, 0, (other, cut) => flag(cut, other));
}

function looseEnds(cut: Segment, other: Segment, limit: number): number {
  const facing = facingParts(reversed(cut), other);
  if (!facing) return 0;
  const stretch = stretchBeside(facing[1], cut, limit - 2 * EPSILON);
  if (!(stretch.to - stretch.from > EPSILON)) return 0;
  const { x1, y1, x2, y2 } = partOf(facing[1], stretch);
  const [start, end] = (cut.dx || cut.dy) > 0 ? [LOW_END, HIGH_END] : [HIGH_END, LOW_END];
  return (along(cut, x1, y1) <= EPSILON ? start : 0) | (along(cut, x2, y2) >= lengthOf(cut) - EPSILON ? end : 0);
}

/** The points at which a flagged edge arrives and another leaves. */
function sharedEnds(cuts: EdgeSet, short: Uint8Array): Point[] {
  const { horizontal: h, vertical: v, loose, gridCount } = cuts;
  ends.length = 0;
  for (let at = 0; at < h.length; at += 4) {
    if (short[at >> 2] & LOW_END) ends.push(h[at], h[at + 1], h[at + 3], -1);
    if (short[at >> 2] & HIGH_END) ends.push(h[at], h[at + 2], -h[at + 3], -1);
  }
  const horizontalEnds = ends.length;
  for (let at = 0; at < v.length; at += 4) {
    if (short[(h.length + at) >> 2] & LOW_END) ends.push(v[at + 1], v[at], -v[at + 3], -1);
    if (short[(h.length + at) >> 2] & HIGH_END) ends.push(v[at + 2], v[at], v[at + 3], -1);
  }
  if (loose.length === 0 && (horizontalEnds === 0 || horizontalEnds === ends.length)) return [];
  loose.forEach(({ x1, y1, x2, y2, dx, dy }, i) => {
    const [start, end] = (dx || dy) > 0 ? [LOW_END, HIGH_END] : [HIGH_END, LOW_END];
    if (short[gridCount + i] & start) ends.push(Math.round(y1), Math.round(x1), 1, i);
    if (short[gridCount + i] & end) ends.push(Math.round(y2), Math.round(x2), -1, i);
  });
  const sorted = sortQuads(ends.view(), 2);
  const corners: Point[] = [];
  for (let at = 4; at < sorted.length; at += 4) {
    if (sorted[at] !== sorted[at - 4] || sorted[at + 1] !== sorted[at - 3] || sorted[at + 2] === sorted[at - 2])
      continue;
    const edge = sorted[at + 3] < 0 ? undefined : loose[sorted[at + 3]];
    if (!edge) corners.push({ x: sorted[at + 1], y: sorted[at] });
    else corners.push(sorted[at + 2] > 0 ? { x: edge.x1, y: edge.y1 } : { x: edge.x2, y: edge.y2 });
  }
  return corners;
}
