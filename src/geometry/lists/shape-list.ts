import { ringArea, traceRings } from '../lines/rings';
import { reversed, type Segment, snapped } from '../lines/segment';
import { Polygons, polygonsOf } from '../polygons/polygons';
import { type Fill, FILLS } from '../region/fill';
import { combine } from '../region/merge';
import type { Region } from '../region/region';
import { polygonRegion, Soup } from '../region/soup';

/** A polygon's outline, counter-clockwise, then its holes, clockwise. Each is x, y, x, y, not closed. */
export type Rings = number[][];

/** Polygons that stay apart, though they may overlap or have no area. Their vertices are grid points. */
export interface ShapeList {
  polygons: Rings[];
  /** A number for each, such as its net. */
  properties?: number[];
}

export const NO_SHAPES: ShapeList = { polygons: [] };

/** Each shape counts once, so `fill` can ask for where several overlap. */
export function mergeShapes({ polygons }: ShapeList, fill: Fill = FILLS.positive, soup = new Soup()): Region {
  for (const [outline, ...holes] of polygons) {
    if (holes.length === 0 && outline.length <= 8 && isConvex(outline))
      soup.addRing(outline, Math.sign(ringArea(outline)));
    else soup.addRegion(holes.length === 0 ? polygonRegion(outline) : withHoles(outline, holes));
  }
  return soup.merged(fill);
}

function withHoles(outline: number[], holes: Rings): Region {
  return combine(polygonRegion(outline), mergeShapes({ polygons: holes.map((hole) => [hole]) }), 'not');
}

/** Of a triangle or quadrangle: it turns the same way at each vertex. */
function isConvex(ring: number[]): boolean {
  let [left, right] = [false, false];
  for (let at = 0, size = ring.length; at < size; at += 2) {
    const [next, last] = [(at + 2) % size, (at + 4) % size];
    const turn =
      (ring[next] - ring[at]) * (ring[last + 1] - ring[at + 1]) -
      (ring[next + 1] - ring[at + 1]) * (ring[last] - ring[at]);
    left ||= turn > 0;
    right ||= turn < 0;
  }
  return left !== right;
}

/** Below this, an area shows even a sliver that is missing. */
const EXACT_AREA = 2 ** 40;

/** The rings of each polygon whose flag is not 0, by its number. Vertices off the grid are kept, to 1/1024 of a unit. */
export function ringsOfPolygons(
  polygons: Polygons,
  flags: Uint8Array = new Uint8Array(polygons.count).fill(1),
): Rings[] {
  const { areas, boxes, count } = polygons;
  const rings = new Array<Rings>(count);
  const edges = new Array<Segment[] | undefined>(count);
  const isTraced = new Uint8Array(count);
  for (let i = 0; i < count; i++) {
    const [x1, y1, x2, y2] = [boxes[4 * i], boxes[4 * i + 1], boxes[4 * i + 2], boxes[4 * i + 3]];
    const isBox = areas[i] === (x2 - x1) * (y2 - y1) && x1 % 1 === 0 && x2 % 1 === 0 && areas[i] < EXACT_AREA;
    rings[i] = flags[i] && isBox ? [[x1, y1, x2, y1, x2, y2, x1, y2]] : [];
    isTraced[i] = Number(flags[i] && !isBox);
  }
  if (isTraced.includes(1)) polygons.forEachSegment(isTraced, (i, edge) => (edges[i] ??= []).push(snapped(edge)));
  const trace = polygons.joins === 'areas' ? traceAlongMaterial : traceRings;
  edges.forEach((own, i) => (rings[i] = outlineFirst(trace(own ?? []))));
  return rings;
}

/** Where corners do not join, a gap that only they close is no hole. */
function traceAlongMaterial(edges: readonly Segment[]): Rings {
  return traceRings(edges.map(reversed)).map(reversedRing);
}

/** The same ring from the same vertex, the other way round. */
export function reversedRing(ring: readonly number[]): number[] {
  return ring.map((_, at) => ring[(ring.length - at + 2 * (at & 1)) % ring.length]);
}

function outlineFirst(rings: Rings): Rings {
  return rings.length < 2
    ? rings
    : [...rings.filter((ring) => ringArea(ring) >= 0), ...rings.filter((ring) => ringArea(ring) < 0)];
}

/** Each polygon by itself, with its vertices rounded to the grid. */
export function separatePolygons(region: Region, cornersJoin = true): ShapeList {
  if (region.isEmpty) return NO_SHAPES;
  const all = ringsOfPolygons(cornersJoin ? polygonsOf(region) : new Polygons(region, 'areas')).filter(
    (rings) => rings.length > 0,
  );
  return { polygons: region.loose.length === 0 ? all : all.map(onGrid) };
}

export const onGrid = (rings: Rings): Rings => rings.map((ring) => ring.map((value) => Math.ceil(value - 0.5) + 0));

export const movedRings = (rings: Rings, x: number, y: number): Rings =>
  rings.map((ring) => ring.map((value, at) => value + (at & 1 ? y : x)));
