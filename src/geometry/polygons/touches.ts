import { areParallel, crossingX, type Span } from '../lines/line';
import { QuadList } from '../quads/quad-list';
import { sortQuads } from '../quads/sort-quads';
import { indexOf } from './locate';
import { edgeRecordsOf, type Edges, withSpans } from '../region/span-call';
import { looseCountOf, Region, remembered, spanBounds } from '../region/region';
import { isFlat, isMostlyFlat } from '../region/slanted-merge';

/** By edge: the x within it at which another one touches it. */
type Cuts = Map<number, Set<number>>;

/** Only with slanted edges can a vertex touch the middle of an edge. */
export const splitAtTouches = remembered((region: Region): Region => {
  if (looseCountOf(region) === 0) return region;
  const edges = edgeRecordsOf(region);
  const cuts = isMostlyFlat(edges) ? searchCuts(region) : sweepCuts(edges);
  return cuts.size === 0 ? region : applyCuts(region, cuts);
});

function searchCuts(region: Region): Cuts {
  const cuts: Cuts = new Map();
  region.loose.forEach((span, i) => {
    if (span.line.rise === 0) return;
    const { x1, y1, x2, y2 } = spanBounds(span);
    for (const edge of indexOf(region).search({ x1, y1: y1 - 0.5, x2, y2: y2 + 0.5 })) {
      cutBoth(cuts, (region.flat.length >> 2) + i, span, edge, region.span(edge));
    }
  });
  return cuts;
}

function sweepCuts(edges: Edges): Cuts {
  const pairs = withSpans(edges, (call) => {
    call.run((kernels) => kernels.findTouches(call.spans, call.count));
    return call.reportedDoubles(0);
  });
  const cuts: Cuts = new Map();
  for (let at = 0; at < pairs.length; at += 2) addCut(cuts, pairs[at], pairs[at + 1]);
  return cuts;
}

function addCut(cuts: Cuts, edge: number, x: number): void {
  cuts.set(edge, (cuts.get(edge) ?? new Set<number>()).add(x));
}

function cutBoth(cuts: Cuts, edgeA: number, a: Span, edgeB: number, b: Span): void {
  if (areParallel(a.line, b.line)) return;
  const x = crossingX(a.line, b.line);
  if (x < Math.max(a.x1, b.x1) || x > Math.min(a.x2, b.x2)) return;
  if (a.x1 < x && x < a.x2) addCut(cuts, edgeA, x);
  if (b.x1 < x && x < b.x2) addCut(cuts, edgeB, x);
}

function applyCuts(region: Region, cuts: Cuts): Region {
  const flat = new QuadList(region.edgeCount);
  const loose: Span[] = [];
  for (let edge = 0, at = 0; edge < region.edgeCount; edge++, at += 4) {
    if (at < region.flat.length && !cuts.has(edge)) {
      flat.push(region.flat[at], region.flat[at + 1], region.flat[at + 2], region.flat[at + 3]);
      continue;
    }
    const span = region.span(edge);
    const xs = [span.x1, ...(cuts.get(edge) ?? []), span.x2].sort((a, b) => a - b);
    for (const piece of xs.slice(1).map((x2, i) => ({ ...span, x1: xs[i], x2 }))) {
      if (isFlat(piece)) flat.push(piece.line.roughOffset, piece.x1, piece.x2, piece.sign);
      else loose.push(piece);
    }
  }
  return new Region(sortQuads(flat.take(), 2), loose);
}
