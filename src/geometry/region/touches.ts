import { ChainSweep } from '../lines/chain-sweep';
import { areParallel, crossingX, type Span } from '../lines/line';
import { NO_SPAN } from '../lines/span-table';
import { QuadList } from '../quads/quad-list';
import { sortQuads } from '../quads/sort-quads';
import { indexOf } from './locate';
import { Region, remembered, spanBounds } from './region';
import { allSpans, isFlat, isMostlyFlat } from './slanted-merge';

/** By edge: the x within it at which another one touches it. */
type Cuts = Map<number, Set<number>>;

/** Only with slanted edges can a vertex touch the middle of an edge. */
export const splitAtTouches = remembered((region: Region): Region => {
  const { flat, loose } = region;
  if (loose.length === 0) return region;
  const cuts = isMostlyFlat(flat, loose) ? searchCuts(region) : new TouchSweep(allSpans(flat, loose)).findCuts();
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

/** Edges that touch are neighbours on the sweep line when one of them starts, ends or crosses there. */
class TouchSweep extends ChainSweep {
  private readonly cuts: Cuts = new Map();

  findCuts(): Cuts {
    this.sweep();
    return this.cuts;
  }

  protected onStep(): void {}

  protected onEnd(slot: number, x: number): void {
    this.onChange(slot, x);
  }

  protected onChange(slot: number, x: number): void {
    const { spanAt, slots } = this;
    this.compare(spanAt[slots.below(slot)], spanAt[slot], x);
    this.compare(spanAt[slot], spanAt[slots.above(slot)], x);
  }

  private compare(lower: number, upper: number, x: number): void {
    if (lower === NO_SPAN || upper === NO_SPAN || this.table.isClearlyBelow(lower, upper, x)) return;
    cutBoth(this.cuts, lower, this.spans[lower], upper, this.spans[upper]);
  }
}

function cutBoth(cuts: Cuts, edgeA: number, a: Span, edgeB: number, b: Span): void {
  if (areParallel(a.line, b.line)) return;
  const x = crossingX(a.line, b.line);
  if (x < Math.max(a.x1, b.x1) || x > Math.min(a.x2, b.x2)) return;
  if (a.x1 < x && x < a.x2) cuts.set(edgeA, (cuts.get(edgeA) ?? new Set<number>()).add(x));
  if (b.x1 < x && x < b.x2) cuts.set(edgeB, (cuts.get(edgeB) ?? new Set<number>()).add(x));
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
