// The options of a distance check that look at all the pairs of one polygon together.
import { groupBy } from '../../support/group';
import { aheadness, dotProduct, type Edge, flipped, isUpright } from '../edge-layers/grid-lines';
import type { Outlines } from '../edge-layers/outlines';
import { type Pair, pairAt, pairsFrom } from '../pair-layers/pair-list';
import { checkDistances, type FoundPairs } from './check';
import { oppositeParts } from './opposite';
import type { DistanceRule } from './rule';

/** The sides of a rectangle on which errors are allowed. */
export type RectangleSides = 'one' | 'twoConnected' | 'twoOpposite' | 'three' | 'four';

export interface PolygonFilters {
  /** Keeps only the parts of errors that have another error across the polygon, or only the rest. */
  opposite?: 'only' | 'not';
  rectangleSides?: RectangleSides[];
}

/** A pair, with the numbers of the edges that it was cut from. The first edge is the polygon's. */
interface Fault {
  pair: Pair;
  edges: [number, number];
}

export const hasFilters = ({ opposite, rectangleSides }: PolygonFilters): boolean =>
  Boolean(opposite ?? rectangleSides?.length);

/** On whole layers. Within one layer, a filter leaves pairs of an edge with itself, as in KLayout. */
export function polygonCheck(
  first: Required<Outlines>,
  second: Outlines | undefined,
  rule: DistanceRule,
  filters: PolygonFilters,
): FoundPairs {
  const found = checkDistances(first, second, rule);
  if (!hasFilters(filters)) return found;
  const { ofEdge } = first.owners();
  const faults = faultsOf(found, !second);
  const edgesOf = groupBy([...ofEdge.keys()], (edge) => ofEdge[edge]);
  const kept = [...groupBy(faults, ({ edges }) => ofEdge[edges[0]])].flatMap(([owner, own]) => {
    const outline = (edgesOf.get(owner) ?? []).map((edge) => first.edges.segment(edge));
    const rest = filters.opposite ? byOpposite(own, outline, filters.opposite) : own;
    return filters.rectangleSides ? withoutAllowedSides(rest, outline, filters.rectangleSides) : rest;
  });
  if (second) return foundOf(kept);
  return foundOf([...groupBy(kept, ({ edges }) => edges[0])].flatMap(([edge, own]) => withItself(first, edge, own)));
}

function faultsOf(found: FoundPairs, bothWays: boolean): Fault[] {
  return [...found.symmetric.keys()].flatMap((number): Fault[] => {
    const [[a, b], [first, second]] = [pairAt(found, number), found.edges.subarray(2 * number)];
    const fault: Fault = { pair: [a, b], edges: [first, second] };
    return bothWays ? [fault, { pair: [b, a], edges: [second, first] }] : [fault];
  });
}

const foundOf = (faults: Fault[]): FoundPairs => ({
  ...pairsFrom(faults.map(({ pair }) => pair)),
  edges: Int32Array.from(faults.flatMap(({ edges }) => edges)),
});

/** The stretches of an edge on which some of its parts lie, or the others. */
function cutBy(edge: Edge, parts: Edge[], keep: 'covered' | 'bare'): Edge[] {
  const ahead = ({ x1, y1 }: Edge): number => aheadness(edge, x1, y1);
  const stops = [edge];
  const real = parts.filter((part) => ahead(part) < ahead(flipped(part)));
  for (const part of real.sort((a, b) => ahead(a) - ahead(b))) {
    const last = stops.length - 1;
    if (last === 0 || ahead(part) > ahead(stops[last])) stops.push(part, flipped(part));
    else if (ahead(flipped(part)) > ahead(stops[last])) stops[last] = flipped(part);
  }
  stops.push(flipped(edge));
  return stops
    .slice(1)
    .map((stop, i) => ({ x1: stops[i].x1, y1: stops[i].y1, x2: stop.x1, y2: stop.y1 }))
    .filter((stretch, i) => i % 2 === Number(keep === 'covered') && dotProduct(stretch, edge) > 0);
}

function withItself({ edges }: Outlines, edge: number, faults: Fault[]): Fault[] {
  const parts = faults.map(({ pair }) => pair[0]);
  return cutBy(edges.segment(edge), parts, 'covered').map((part) => ({
    pair: [part, flipped(part)],
    edges: [edge, edge],
  }));
}

function byOpposite(faults: Fault[], outline: Edge[], mode: 'only' | 'not'): Fault[] {
  const marked = faults.map(({ pair }) => pair[0]);
  return faults.flatMap(({ pair: [own, other], edges }) => {
    const parts = cutBy(own, oppositeParts(own, marked, outline), mode === 'only' ? 'covered' : 'bare');
    return parts.map((part): Fault => ({ pair: [part, other], edges }));
  });
}

/** Only an error along a whole side counts, and only such errors go. */
function withoutAllowedSides(faults: Fault[], outline: Edge[], allowed: RectangleSides[]): Fault[] {
  if (outline.length !== 4 || !outline.every(isUpright)) return faults;
  const sideOf = ({ pair: [a] }: Fault): Edge | undefined =>
    outline.find(({ x1, y1, x2, y2 }) => x1 === a.x1 && y1 === a.y1 && x2 === a.x2 && y2 === a.y2);
  const sides = [...new Set(faults.flatMap((fault) => sideOf(fault) ?? []))];
  const two = sides.length === 2 && dotProduct(sides[0], sides[1]) === 0 ? 'twoConnected' : 'twoOpposite';
  const pattern = (['one', two, 'three', 'four'] as const)[sides.length - 1];
  return allowed.includes(pattern) ? faults.filter((fault) => !sideOf(fault)) : faults;
}
