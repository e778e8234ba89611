// Cuts edges by other edges and by regions.
import { grown } from '../bounds';
import { contactPoint } from '../lines/distance';
import { EdgeSet, edgeSetOf, edgesOf, NO_EDGES, pickEdges } from './edge-set';
import { edgeAround } from '../polygons/locate';
import { QuadList } from '../quads/quad-list';
import { copyOf } from '../quads/workspace';
import { crowdedEdges, materialAlong } from './material';
import { interleave } from '../region/flat-sweep';
import type { Region } from '../region/region';
import { joinCollinear } from '../lines/rings';
import { sortQuads } from '../quads/sort-quads';
import {
  along,
  EPSILON,
  leftOf,
  lengthOf,
  partOf,
  pointAt,
  type Segment,
  segmentBounds,
  type Stretch,
} from '../lines/segment';

/** Which stretches of an edge to keep: those that something covers, or the others. */
type Keep = 'covered' | 'bare';

const output = new QuadList(1024);

/** The stretches of `edges` that lie on an edge of `other`, whichever way that runs, or the rest. */
export function partsAlong(edges: EdgeSet, other: EdgeSet, keep: Keep): EdgeSet {
  if (edges.isEmpty || other.isEmpty) return keep === 'bare' ? edges : NO_EDGES;
  const cut = (edge: Segment): Segment[] => cutSegment(edge, stretchesAlong(edge, other), keep);
  if (other.loose.some(({ dx, dy }) => dx === 0 || dy === 0)) return edgeSetOf(edges.segments().flatMap(cut));
  return withLoose(
    cutUpright(edges.horizontal, other.horizontal, keep),
    cutUpright(edges.vertical, other.vertical, keep),
    edges.loose.flatMap(cut),
  );
}

/** The stretches of `edges` on one side of a region's outline, with or without those on the outline itself. */
export function partsOnSide(edges: EdgeSet, region: Region, side: 'inside' | 'outside', withOutline: boolean): EdgeSet {
  if (edges.isEmpty || region.isEmpty) return side === 'outside' ? edges : NO_EDGES;
  if (withOutline) {
    return partsAlong(edges, partsOnSide(edges, region, side === 'inside' ? 'outside' : 'inside', false), 'bare');
  }
  return partsAlong(partsOver(edges, region, side === 'inside' ? 'covered' : 'bare'), edgesOf(region), 'bare');
}

/** Where both have an edge, it runs as in the first. */
export function uniteEdges(first: EdgeSet, second: EdgeSet): EdgeSet {
  if (first.isEmpty || second.isEmpty) return first.isEmpty ? second : first;
  return edgeSetOf(joinCollinear([...first.segments(), ...partsAlong(second, first, 'bare').segments()]));
}

/** Makes one edge of those that overlap or meet on a line and run the same way. */
export function mergeEdges(segments: readonly Segment[]): EdgeSet {
  const all = edgeSetOf(segments);
  const parts = all.segments().flatMap((edge, number) => {
    const earlier = all.near(segmentBounds(edge)).filter((other) => other < number);
    const sameWay = earlier.map((other) => all.segment(other)).filter(({ dx, dy }) => dx === edge.dx && dy === edge.dy);
    return cutSegment(edge, sharedStretches(edge, sameWay), 'bare');
  });
  return edgeSetOf(joinCollinear(parts));
}

/** What lies on the outline may count as covered or as bare. */
function partsOver(edges: EdgeSet, region: Region, keep: Keep): EdgeSet {
  const cut = (edge: Segment): Segment[] => cutSegment(edge, stretchesOver(edge, region), keep);
  const outline = edgesOf(region);
  const crowded = crowdedEdges(edges, outline);
  const clear = uprightWithout(edges, crowded);
  const material = materialAlong(clear, outline);
  return withLoose(
    cutUpright(clear.horizontal, material.horizontal, keep),
    cutUpright(clear.vertical, material.vertical, keep),
    crowded.flatMap((edge) => cut(edges.segment(edge))),
  );
}

function uprightWithout(edges: EdgeSet, numbers: number[]): EdgeSet {
  if (numbers.length === edges.loose.length) return new EdgeSet(edges.horizontal, edges.vertical);
  const flags = new Uint8Array(edges.count);
  for (const edge of numbers) flags[edge] = 1;
  return pickEdges(edges, flags, 0);
}

/** A part of a loose edge may be upright and on the grid, and then belongs in the sorted lists. */
function withLoose(horizontal: Int32Array, vertical: Int32Array, loose: Segment[]): EdgeSet {
  if (!loose.some(({ dx, dy }) => dx === 0 || dy === 0)) return new EdgeSet(horizontal, vertical, loose);
  const more = edgeSetOf(loose);
  return new EdgeSet(interleave(horizontal, more.horizontal, 1), interleave(vertical, more.vertical, 1), more.loose);
}

/** Both lists hold level, from, to, sign, sorted by the first two. So does the result. */
function cutUpright(edges: Int32Array, covers: Int32Array, keep: Keep): Int32Array {
  output.length = 0;
  let isSorted = true;
  for (let i = 0, first = 0; i < edges.length; i += 4) {
    const level = edges[i];
    const from = edges[i + 1];
    const to = edges[i + 2];
    const sign = edges[i + 3];
    if (i > 0 && edges[i - 4] === level && edges[i - 2] > from) isSorted = false;
    while (first < covers.length && (covers[first] < level || (covers[first] === level && covers[first + 2] <= from)))
      first += 4;
    // The stretch from `covered` to `done` is the latest run of covers.
    let covered = from;
    let done = from;
    for (let j = first; j < covers.length && covers[j] === level && covers[j + 1] < to; j += 4) {
      if (covers[j + 1] > done) {
        if (keep === 'bare') output.push(level, done, covers[j + 1], sign);
        else if (covered < done) output.push(level, covered, done, sign);
        covered = covers[j + 1];
      }
      done = Math.max(done, Math.min(to, covers[j + 2]));
    }
    const start = keep === 'bare' ? done : covered;
    const end = keep === 'bare' ? to : done;
    if (start < end) output.push(level, start, end, sign);
  }
  // Only the parts of two opposite edges that lie on each other can come out of order.
  return isSorted ? copyOf(output.view()) : sortQuads(copyOf(output.view()), 2);
}

const neighbours = (edge: Segment, others: EdgeSet): Segment[] =>
  others.near(grown(segmentBounds(edge), 1)).map((other) => others.segment(other));

const stretchesAlong = (edge: Segment, others: EdgeSet): Stretch[] => sharedStretches(edge, neighbours(edge, others));

function sharedStretches(edge: Segment, others: Segment[]): Stretch[] {
  return others
    .filter(({ x1, y1, dx, dy }) => dx * edge.dy === dy * edge.dx && Math.abs(leftOf(edge, x1, y1)) <= EPSILON)
    .map(({ x1, y1, x2, y2 }) => [along(edge, x1, y1), along(edge, x2, y2)])
    .map((ends) => ({ from: Math.min(...ends), to: Math.max(...ends) }));
}

/** Between two contacts with the outline an edge stays on one side, so one point tells which. */
function stretchesOver(edge: Segment, region: Region): Stretch[] {
  const contacts = neighbours(edge, edgesOf(region)).flatMap((other) => contactPoint(edge, other) ?? []);
  const stops = [0, ...contacts.map(({ x, y }) => along(edge, x, y)), lengthOf(edge)].sort((a, b) => a - b);
  return stops
    .slice(1)
    .map((to, i) => ({ from: stops[i], to }))
    .filter(({ from, to }) => {
      const { x, y } = pointAt(edge, (from + to) / 2);
      return to - from > EPSILON && edgeAround(region, x, y) >= 0;
    });
}

function cutSegment(edge: Segment, covers: Stretch[], keep: Keep): Segment[] {
  const length = lengthOf(edge);
  // The stretches between these are bare and covered by turns.
  const stops = [0];
  for (const cover of covers.sort((a, b) => a.from - b.from)) {
    const [from, to, last] = [Math.max(cover.from, 0), Math.min(cover.to, length), stops.length - 1];
    if (to - from <= EPSILON) continue;
    if (last > 0 && from <= stops[last] + EPSILON) stops[last] = Math.max(stops[last], to);
    else stops.push(from, to);
  }
  stops.push(length);
  const parts: Segment[] = [];
  for (let at = keep === 'bare' ? 0 : 1; at + 1 < stops.length; at += 2) {
    if (stops[at + 1] - stops[at] > EPSILON)
      parts.push(withoutNoise(partOf(edge, { from: stops[at], to: stops[at + 1] })));
  }
  return parts;
}

function withoutNoise(edge: Segment): Segment {
  const exact = (value: number): number => (Math.abs(value - Math.round(value)) < 1e-7 ? Math.round(value) + 0 : value);
  return { ...edge, x1: exact(edge.x1), y1: exact(edge.y1), x2: exact(edge.x2), y2: exact(edge.y2) };
}
