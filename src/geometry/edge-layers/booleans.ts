// KLayout's booleans of edges, with edges and with polygons.
import type { Bounds } from '../bounds';
import { partsOnSide, partsAlong } from '../edges/edge-parts';
import { type EdgeSet, NO_EDGES, pickEdges } from '../edges/edge-set';
import type { ShapeList } from '../lists/shape-list';
import { edgeAround } from '../polygons/locate';
import type { Region } from '../region/region';
import { bothEdges, EdgeList, splitDots, withRounded } from './edge-list';
import { forEachMeeting } from './edge-search';
import { meetingPoint } from './grid-lines';
import { flagMeeting, mergeEdges } from './merge-edges';
import { gridEdgesOf } from './outlines';
import { offSeams } from './seams';

const rounded = ({ horizontal, vertical, loose }: EdgeSet, trusted?: Bounds): EdgeSet =>
  withRounded(horizontal, vertical, loose, trusted);

/** Of merged edges: what lies on an edge of `b`, whichever way that runs, and the dots of `b` that lie on `a`. */
export function edgesAnd(a: EdgeSet, b: EdgeSet, trusted?: Bounds): EdgeSet {
  const [first, second] = [splitDots(a), splitDots(b)];
  const lines = rounded(partsAlong(first.lines, second.lines, 'covered'), trusted);
  if (first.dots.isEmpty && second.dots.isEmpty) return lines;
  const dotsOn = (dots: EdgeSet, edges: EdgeSet): EdgeSet => pickEdges(dots, flagMeeting(dots, edges));
  return bothEdges(lines, bothEdges(dotsOn(first.dots, b), dotsOn(second.dots, first.lines)));
}

/** Of merged edges. */
export function edgesNot(a: EdgeSet, b: EdgeSet, trusted?: Bounds): EdgeSet {
  const { lines, dots } = splitDots(a);
  const rest = rounded(partsAlong(lines, splitDots(b).lines, 'bare'), trusted);
  return dots.isEmpty ? rest : bothEdges(rest, pickEdges(dots, flagMeeting(dots, b), 0));
}

/** Of merged edges: what they share, with a dot where that is a point. */
export function edgeIntersections(a: EdgeSet, b: EdgeSet, trusted?: Bounds): EdgeSet {
  const dots = new EdgeList();
  forEachMeeting(a, b, (first, second) => {
    const [x, y] = meetingPoint(a.segment(first), b.segment(second)).map(Math.round);
    dots.add(x, y, x, y);
  });
  return mergeEdges(bothEdges(edgesAnd(a, b, trusted), dots.finish()));
}

/**
 * The stretches of `edges` on one side of a region's outline, with or without those on the outline itself. With the
 * `shapes` that the region is made of, their seams are not inside.
 */
export function edgesOnSide(
  edges: EdgeSet,
  region: Region,
  side: 'inside' | 'outside',
  withOutline: boolean,
  trusted?: Bounds,
  shapes?: ShapeList,
): EdgeSet {
  if (edges.isEmpty || region.isEmpty) return side === 'outside' ? edges : NO_EDGES;
  const { lines, dots } = splitDots(edges);
  const inside = shapes && offSeams(partsOnSide(lines, region, 'inside', false), shapes);
  const bySeams = inside && (side === 'inside' ? inside : partsAlong(lines, inside, 'bare'));
  const parts = rounded(bySeams ?? partsOnSide(lines, region, side, withOutline), trusted);
  if (dots.isEmpty) return parts;
  const flags = flagMeeting(dots, gridEdgesOf(region, trusted)).map((isOnOutline, dot) => {
    if (isOnOutline) return Number(withOutline);
    const isInside = edgeAround(region, dots.horizontal[4 * dot + 1], dots.horizontal[4 * dot]) >= 0;
    return Number(isInside === (side === 'inside'));
  });
  return bothEdges(parts, pickEdges(dots, flags));
}
