import { contactPoints } from './contacts';
import { Cover } from './cover';
import type { Polygons } from '../region/polygons';
import { QuadList } from '../quads/quad-list';
import { EMPTY_REGION, type Region, remembered } from '../region/region';

type Visit = (first: number, second: number) => void;

/** A region's polygons, apart by whether they have a loose edge. */
interface Sorted {
  /** y, x1, x2 and the polygon of each edge of those that have none. With the material below, the polygon is -1. */
  upright: Int32Array;
  slanted: Region;
}

/** Visits each two polygons, one of either set, that share at least a point; some more than once. */
export function forEachTouchingPair(a: Polygons, b: Polygons, visit: Visit): void {
  if (a.count === 0 || b.count === 0) return;
  const [first, second] = [sortedOut(a), sortedOut(b)];
  sweepUpright(first.upright, second.upright, visit);
  const visitContacts = (one: Region, other: Region): void => {
    for (const { x, y } of contactPoints(one, other)) {
      const [own, met] = [a.at(x, y), b.at(x, y)];
      if (own >= 0 && met >= 0) visit(own, met);
    }
  };
  if (!first.slanted.isEmpty) visitContacts(first.slanted, b.source);
  if (!second.slanted.isEmpty) visitContacts(a.source, second.slanted);
}

const sortedOut = remembered((polygons: Polygons): Sorted => {
  const { labels, region } = polygons;
  const { flat, loose } = region;
  const isSlanted = new Uint8Array(polygons.count);
  for (let edge = flat.length >> 2; edge < labels.length; edge++) isSlanted[labels[edge]] = 1;
  const upright = new QuadList(flat.length >> 2);
  for (let at = 0; at < flat.length; at += 4) {
    const polygon = labels[at >> 2];
    if (isSlanted[polygon] === 0) upright.push(flat[at], flat[at + 1], flat[at + 2], flat[at + 3] > 0 ? polygon : -1);
  }
  return { upright: upright.view(), slanted: loose.length > 0 ? polygons.select(isSlanted) : EMPTY_REGION };
});

/** The lowest point that two polygons share lies on a bottom edge of one, so only those edges need to look around. */
function sweepUpright(a: Int32Array, b: Int32Array, visit: Visit): void {
  const [coverA, coverB] = [new Cover(), new Cover()];
  const swapped: Visit = (second, first) => visit(first, second);
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const y = Math.min(a[i], b[j]);
    const endA = endOfLevel(a, i, y);
    const endB = endOfLevel(b, j, y);
    meet(a, i, endA, coverB, visit);
    meet(b, j, endB, coverA, swapped);
    advance(coverA, a, i, endA);
    advance(coverB, b, j, endB);
    if (endB > j) meet(a, i, endA, coverB, visit);
    i = endA;
    j = endB;
  }
}

function endOfLevel(edges: Int32Array, at: number, y: number): number {
  while (at < edges.length && edges[at] === y) at += 4;
  return at;
}

function meet(edges: Int32Array, first: number, end: number, cover: Cover, visit: Visit): void {
  for (let at = first; at < end; at += 4) {
    if (edges[at + 3] >= 0) cover.forEachTouching(edges[at + 1], edges[at + 2], edges[at + 3], visit);
  }
}

function advance(cover: Cover, edges: Int32Array, first: number, end: number): void {
  for (let at = first; at < end; at += 4) {
    if (edges[at + 3] >= 0) cover.add(edges[at + 1], edges[at + 2], edges[at + 3]);
    else cover.remove(edges[at + 1], edges[at + 2]);
  }
}
