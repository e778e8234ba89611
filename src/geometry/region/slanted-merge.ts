import { levelLine, type Span } from '../lines/line';
import { sumSpans } from '../lines/sum-spans';
import { QuadList } from '../quads/quad-list';
import { sortQuads } from '../quads/sort-quads';
import { COUNT_UNDER_MASK, type Fill, fillOf, FILLS, MASK_WEIGHT } from './fill';
import { fillSpans } from './fill-spans';
import { interleave, sweepFlat } from './flat-sweep';
import { EMPTY_REGION, flatSpan, Region, spanBounds } from './region';

/** With no more horizontal edges than this for each slanted one, setting the two apart does not pay. */
const FLAT_PER_LOOSE = 4;

export const isMostlyFlat = (flat: Int32Array, loose: readonly Span[]): boolean =>
  flat.length > 4 * FLAT_PER_LOOSE * loose.length;

/** As `merge`, for outlines with at least one loose edge. */
export function mergeSlanted(flat: Int32Array, loose: readonly Span[], fill: Fill): Region {
  if (isMostlyFlat(flat, loose) && fillOf(fill, -1) === 0) return mergeByZones(flat, loose, fill);
  return regionOfSorted(EMPTY_REGION.flat, fillSpans(allSpans(flat, loose), fill));
}

/**
 * Only the boxes around loose spans need the general sweep. Outside them a span changes the counts just as a
 * horizontal step along its box's bottom does, so the fast sweep handles all the rest.
 */
function mergeByZones(flat: Int32Array, loose: readonly Span[], fill: Fill): Region {
  const boxes = new QuadList(2 * loose.length);
  const steps = new QuadList(loose.length);
  const corrections = [...loose];
  for (const span of loose) {
    const bounds = spanBounds(span);
    const bottom = Math.floor(bounds.y1) - 1;
    boxes.push(bottom, Math.floor(span.x1), Math.ceil(span.x2), 1);
    boxes.push(Math.ceil(bounds.y2) + 1, Math.floor(span.x1), Math.ceil(span.x2), -1);
    const x1 = Math.round(span.x1);
    const x2 = Math.round(span.x2);
    if (x1 === x2) continue;
    steps.push(bottom, x1, x2, span.sign);
    corrections.push({ line: levelLine(bottom), x1, x2, sign: -span.sign });
  }
  const zone = sweepFlat(sortQuads(boxes.view(), 2), FILLS.positive);
  const edges = interleave(flat, sortQuads(steps.view(), 2), 1);
  const outside = sweepFlat(interleave(edges, zone, -MASK_WEIGHT), fill);
  const inside = sweepFlat(interleave(edges, zone, MASK_WEIGHT), COUNT_UNDER_MASK);
  return completed(outside, fillSpans(allSpans(inside, corrections), fill));
}

/** In the order of a region's edge numbers. */
export function allSpans(flat: Int32Array, loose: readonly Span[]): readonly Span[] {
  const spans: Span[] = [];
  for (let at = 0; at < flat.length; at += 4) spans.push(flatSpan(flat, at));
  return spans.length === 0 ? loose : spans.concat(loose);
}

/** The region of outlines that wind around nothing twice. `flat` is sorted by y and x1. */
export function sumEdges(flat: Int32Array, loose: readonly Span[]): Region {
  const apart = new QuadList(flat.length >> 2);
  const more = [...loose];
  for (let first = 0, after = 4; first < flat.length; first = after, after += 4) {
    for (let reached = flat[first + 2]; after < flat.length && flat[after] === flat[first]; after += 4) {
      if (flat[after + 1] > reached) break;
      reached = Math.max(reached, flat[after + 2]);
    }
    if (after === first + 4) apart.push(flat[first], flat[first + 1], flat[first + 2], flat[first + 3]);
    else for (let at = first; at < after; at += 4) more.push(flatSpan(flat, at));
  }
  return regionOfEdges(apart.view(), more);
}

/** Joins a region's edges with more that complete them, and cancels where two run against each other. */
export function regionOfEdges(flat: Int32Array, more: readonly Span[]): Region {
  return completed(flat, sumSpans(more));
}

/** The same for spans that are summed. Only the flat edges that touch one of them are summed again. */
function completed(flat: Int32Array, more: Span[]): Region {
  if (flat.length === 0 || more.length === 0) return regionOfSorted(flat, more);
  const level = more.filter(({ line }) => line.rise === 0);
  const untouched = new QuadList(flat.length >> 2);
  const touched: Span[] = [];
  let next = 0;
  for (let at = 0; at < flat.length; at += 4) {
    while (next < level.length && (level[next].line.roughOffset - flat[at] || level[next].x2 - flat[at + 1]) < 0)
      next++;
    if (next < level.length && level[next].line.roughOffset === flat[at] && level[next].x1 <= flat[at + 2]) {
      touched.push(flatSpan(flat, at));
    } else untouched.push(flat[at], flat[at + 1], flat[at + 2], flat[at + 3]);
  }
  const [falling, rising] = [more.filter(({ line }) => line.rise < 0), more.filter(({ line }) => line.rise > 0)];
  return regionOfSorted(untouched.view(), falling.concat(sumSpans(level.concat(touched)), rising));
}

/** Of edges that need no more summing. */
function regionOfSorted(flat: Int32Array, spans: readonly Span[]): Region {
  const more = new QuadList();
  const loose: Span[] = [];
  for (const span of spans) {
    if (isFlat(span)) more.push(span.line.roughOffset, span.x1, span.x2, span.sign);
    else loose.push(span);
  }
  return new Region(interleave(flat, more.view(), 1), loose);
}

export function isFlat({ line, x1, x2 }: Span): boolean {
  return line.rise === 0 && Number.isInteger(x1) && Number.isInteger(x2);
}
