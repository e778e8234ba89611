import { areParallel, crossingX, type Span } from '../lines/line';
import { QuadList } from '../quads/quad-list';
import { sortQuads } from '../quads/sort-quads';
import { indexOf } from './locate';
import { Region, remembered, spanBounds } from './region';
import { isFlat } from './slanted-merge';

/** Only with slanted edges can a vertex touch the middle of an edge. */
export const splitAtTouches = remembered((region: Region): Region => {
  const cuts = new Map<number, Set<number>>();
  const cut = (edge: number, { x1, x2 }: Span, x: number): void => {
    if (x1 < x && x < x2) cuts.set(edge, (cuts.get(edge) ?? new Set<number>()).add(x));
  };
  region.loose.forEach((span, i) => {
    if (span.line.rise === 0) return;
    const { x1, y1, x2, y2 } = spanBounds(span);
    for (const edge of indexOf(region).search({ x1, y1: y1 - 0.5, x2, y2: y2 + 0.5 })) {
      const other = region.span(edge);
      if (areParallel(span.line, other.line)) continue;
      const x = crossingX(span.line, other.line);
      if (x < Math.max(x1, other.x1) || x > Math.min(x2, other.x2)) continue;
      cut((region.flat.length >> 2) + i, span, x);
      cut(edge, other, x);
    }
  });
  return cuts.size === 0 ? region : applyCuts(region, cuts);
});

function applyCuts(region: Region, cuts: Map<number, Set<number>>): Region {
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
