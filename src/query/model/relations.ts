import { type Bounds, encloses, intersection, touches } from '../../geometry/bounds';
import { locateByCrossings, windingNumber } from '../../geometry/point-in-polygon';
import { relateSegments } from '../../geometry/predicates';
import { type Edge, edgeReaches, edgesOfFigure, type Figure, ringsOf } from './figure';
import { someArea } from './shared-area';

/** How a first figure may stand to a second. All are exact, and an outline is part of its figure. */
export const RELATIONS = {
  intersects,
  encloses: (a, b) => liesWithin(b, a),
  within: liesWithin,
  equals: (a, b) => liesWithin(a, b) && liesWithin(b, a),
  touches: (a, b) => intersects(a, b) && !sharesArea(a, b),
} satisfies Record<string, (a: Figure, b: Figure) => boolean>;

export type Relation = keyof typeof RELATIONS;

export function holdsPoint({ bounds, rings }: Figure, x: number, y: number): boolean {
  if (!touches(bounds, { x1: x, y1: y, x2: x, y2: y })) return false;
  if (!rings) return true;
  const locations = rings.map((ring) => locateByCrossings(ring, x, y));
  if (locations.includes('outline') || locations.filter((location) => location === 'inside').length % 2 === 1)
    return true;
  // An even number of crossings is not yet outside: loops that overlap are filled.
  return rings.reduce((sum, ring) => sum + (windingNumber(ring, x, y) ?? 0), 0) !== 0;
}

function intersects(a: Figure, b: Figure): boolean {
  if (!touches(a.bounds, b.bounds)) return false;
  if (!a.rings && (!b.rings || encloses(a.bounds, b.bounds))) return true;
  if (!b.rings && encloses(b.bounds, a.bounds)) return true;
  if (holdsSomeRing(a, b) || holdsSomeRing(b, a)) return true;
  const others = edgesNear(b, a.bounds);
  return edgesNear(a, b.bounds).some((edge) => others.some((other) => relateSegments(...edge, ...other) !== 'apart'));
}

function holdsSomeRing(holder: Figure, other: Figure): boolean {
  return ringsOf(other).some(([x, y]) => holdsPoint(holder, x, y));
}

function edgesNear(figure: Figure, window: Bounds): Edge[] {
  return edgesOfFigure(figure).filter((edge) => edgeReaches(edge, window));
}

export function sharesArea(a: Figure, b: Figure): boolean {
  const window = intersection(a.bounds, b.bounds);
  if (window.x1 >= window.x2 || window.y1 >= window.y2) return false;
  return (!a.rings && !b.rings) || someArea(a, b, window, (inA, inB) => inA && inB);
}

/** What has no area, such as a spike, is judged by its vertices. */
function liesWithin(inner: Figure, outer: Figure): boolean {
  if (!encloses(outer.bounds, inner.bounds)) return false;
  if (!outer.rings) return true;
  return (
    edgesOfFigure(inner).every(([x, y]) => holdsPoint(outer, x, y)) &&
    !someArea(inner, outer, inner.bounds, (inInner, inOuter) => inInner && !inOuter)
  );
}

/** The length of the shortest way between two figures. */
export function distanceBetween(a: Figure, b: Figure): number {
  if (!a.rings && !b.rings) return distanceBetweenBounds(a.bounds, b.bounds);
  if (intersects(a, b)) return 0;
  const [edgesA, edgesB] = [edgesOfFigure(a), edgesOfFigure(b)];
  return Math.min(distanceFromStarts(edgesA, edgesB), distanceFromStarts(edgesB, edgesA));
}

export function distanceBetweenBounds(a: Bounds, b: Bounds): number {
  const { x1, y1, x2, y2 } = intersection(a, b);
  return length(Math.max(0, x1 - x2), Math.max(0, y1 - y2));
}

function distanceFromStarts(sources: Edge[], edges: Edge[]): number {
  let least = Infinity;
  for (const [x, y] of sources) for (const edge of edges) least = Math.min(least, distanceToEdge(x, y, edge));
  return least;
}

function distanceToEdge(x: number, y: number, [ax, ay, bx, by]: Edge): number {
  const dx = bx - ax;
  const dy = by - ay;
  if ((x - ax) * dx + (y - ay) * dy <= 0) return length(x - ax, y - ay);
  if ((x - bx) * dx + (y - by) * dy >= 0) return length(x - bx, y - by);
  // Upright edges are measured without rounding, since a distance that equals a limit must be seen to.
  if (dx === 0 || dy === 0) return Math.abs(dx === 0 ? x - ax : y - ay);
  return Math.abs(dx * (y - ay) - dy * (x - ax)) / length(dx, dy);
}

/** Unlike Math.hypot, exact where the result is whole. */
function length(dx: number, dy: number): number {
  return Math.sqrt(dx * dx + dy * dy);
}
