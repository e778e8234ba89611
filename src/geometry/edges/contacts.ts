import { contactPoint } from '../lines/distance';
import { type EdgeSet, edgeSetOf, edgesOf } from './edge-set';
import { heightAt } from '../lines/line';
import { flagUpright } from '../polygons/meeting';
import { combine } from '../region/merge';
import { forEachLoosePair } from './near-pairs';
import { type Polygons, polygonsOf } from '../polygons/polygons';
import type { Region } from '../region/region';
import {
  along,
  EPSILON,
  horizontalSegment,
  leftOf,
  lengthOf,
  partOf,
  type Segment,
  type Point,
  verticalSegment,
} from '../lines/segment';

/** Visits, by their offsets, the edges of two sorted lists that lie on one line and share at least a point. */
export function forEachCollinear(a: Int32Array, b: Int32Array, visit: (i: number, j: number) => void): void {
  for (let i = 0, first = 0; i < a.length; i += 4) {
    while (first < b.length && (b[first] < a[i] || (b[first] === a[i] && b[first + 2] < a[i + 1]))) first += 4;
    for (let j = first; j < b.length && b[j] === a[i] && b[j + 1] <= a[i + 2]; j += 4) {
      if (b[j + 2] >= a[i + 1]) visit(i, j);
    }
  }
}

/** Flags the polygons that hold some of `parts`, a region that lies within them. */
function flagHolders(polygons: Polygons, parts: Region, flags: Uint8Array): void {
  const { flat, loose } = parts;
  const own = polygons.region.flat;
  const matched = new Uint8Array(flat.length >> 2);
  forEachCollinear(flat, own, (i, j) => {
    if (own[j + 1] >= flat[i + 2] || own[j + 2] <= flat[i + 1]) return;
    matched[i >> 2] = flags[polygons.labels[j >> 2]] = 1;
  });
  for (let at = 0; at < flat.length; at += 4) {
    if (flat[at + 3] > 0 && matched[at >> 2] === 0) flagAt(polygons, flat[at + 1] + 0.5, flat[at], flags);
  }
  for (const { line, x1, x2, sign } of loose) {
    if (sign > 0) flagAt(polygons, (x1 + x2) / 2, heightAt(line, (x1 + x2) / 2), flags);
  }
}

export function flagAt(polygons: Polygons, x: number, y: number, flags: Uint8Array): void {
  const polygon = polygons.at(x, y);
  if (polygon >= 0) flags[polygon] = 1;
}

/** Flags the polygons that share area with `other`. */
export function flagOverlapping(polygons: Polygons, other: Region, flags: Uint8Array): void {
  if (!flagUpright(polygons, other, 'overlaps', flags))
    flagHolders(polygons, combine(polygons.source, other, 'and'), flags);
}

/** Flags the polygons that have area outside `other`. */
export function flagStickingOut(polygons: Polygons, other: Region, flags: Uint8Array): void {
  if (!flagUpright(polygons, other, 'sticksOut', flags))
    flagHolders(polygons, combine(polygons.source, other, 'not'), flags);
}

/** Flags the polygons that share at least a point with `other`. */
export function flagTouching(polygons: Polygons, other: Region, flags: Uint8Array): void {
  if (other.isEmpty || flagUpright(polygons, other, 'touches', flags)) return;
  const { source, region, labels } = polygons;
  flagHolders(polygons, combine(source, other, 'and'), flags);
  forEachCollinear(region.flat, other.flat, (i) => (flags[labels[i >> 2]] = 1));
  forEachSideContact(edgesOf(source), edgesOf(other), (x, y) => flagAt(polygons, x, y, flags));
}

/** The contacts that neither shared area nor horizontal edges show. */
function forEachSideContact(a: EdgeSet, b: EdgeSet, visit: (x: number, y: number) => void): void {
  forEachCollinear(a.vertical, b.vertical, (i, j) => {
    if (a.vertical[i + 3] !== b.vertical[j + 3]) visit(a.vertical[i], Math.max(a.vertical[i + 1], b.vertical[j + 1]));
  });
  forEachLoosePair(a, b, 0, (i, j) => {
    const point = contactPoint(a.segment(i), b.segment(j));
    if (point) visit(point.x, point.y);
  });
}

/** Points that both regions hold: at least one for each two polygons that touch. */
export function contactPoints(a: Region, b: Region): Point[] {
  const shared = polygonsOf(combine(a, b, 'and'));
  const points = shared.anchors([...shared.areas.keys()]);
  forEachCollinear(a.flat, b.flat, (i, j) => points.push({ x: Math.max(a.flat[i + 1], b.flat[j + 1]), y: a.flat[i] }));
  forEachSideContact(edgesOf(a), edgesOf(b), (x, y) => points.push({ x, y }));
  return points;
}

/** The stretches of `edges` that run along an edge of `other` in the same direction. */
export function sharedEdges(edges: EdgeSet, other: EdgeSet): EdgeSet {
  const shared: Segment[] = [];
  for (const axis of ['horizontal', 'vertical'] as const) {
    const [a, b] = [edges[axis], other[axis]];
    const segment = axis === 'horizontal' ? horizontalSegment : verticalSegment;
    forEachCollinear(a, b, (i, j) => {
      const [from, to] = [Math.max(a[i + 1], b[j + 1]), Math.min(a[i + 2], b[j + 2])];
      if (from < to && a[i + 3] === b[j + 3]) shared.push(segment(a[i], from, to, a[i + 3]));
    });
  }
  forEachLoosePair(edges, other, 0, (i, j) => {
    const [a, b] = [edges.segment(i), other.segment(j)];
    if (a.dx !== b.dx || a.dy !== b.dy || Math.abs(leftOf(a, b.x1, b.y1)) > EPSILON) return;
    const [from, to] = [Math.max(0, along(a, b.x1, b.y1)), Math.min(lengthOf(a), along(a, b.x2, b.y2))];
    if (to - from > EPSILON) shared.push(partOf(a, { from, to }));
  });
  return edgeSetOf(shared);
}
