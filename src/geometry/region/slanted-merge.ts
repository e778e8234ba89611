import { COUNT_UNDER_MASK, type Fill, fillOf, FILLS, MASK_WEIGHT } from './fill';
import { interleave, sweepFlat } from './flat-sweep';
import { levelLine, type Span, sumSpans } from '../lines/line';
import { sweepSpans } from '../lines/line-sweep';
import { QuadList } from '../quads/quad-list';
import { EMPTY_REGION, flatSpan, flatSpans, Region, spanBounds } from './region';
import { sortQuads } from '../quads/sort-quads';

/** With no more horizontal edges than this for each slanted one, setting the two apart does not pay. */
const FLAT_PER_LOOSE = 4;

/** As `merge`, for outlines with at least one loose edge. */
export function mergeSlanted(flat: Int32Array, loose: readonly Span[], fill: Fill): Region {
  if (flat.length <= 4 * FLAT_PER_LOOSE * loose.length || fillOf(fill, -1) === 1) {
    return regionOfEdges(EMPTY_REGION.flat, fillSpans([...flatSpans(flat), ...loose], fill));
  }
  return mergeByZones(flat, loose, fill);
}

/**
 * Only the boxes around loose spans need the general sweep. Outside them a span changes the counts just as a
 * horizontal step along its box's bottom does, so the fast sweep handles all the rest.
 */
function mergeByZones(flat: Int32Array, loose: readonly Span[], fill: Fill): Region {
  const boxes = new QuadList();
  const stepped = new QuadList();
  const corrections = [...loose];
  stepped.append(flat);
  for (const span of loose) {
    const bounds = spanBounds(span);
    const [left, right] = [Math.floor(span.x1), Math.ceil(span.x2)];
    const [bottom, top] = [Math.floor(bounds.y1) - 1, Math.ceil(bounds.y2) + 1];
    boxes.push(bottom, left, right, 1);
    boxes.push(top, left, right, -1);
    const [x1, x2] = [Math.round(span.x1), Math.round(span.x2)];
    if (x1 === x2) continue;
    stepped.push(bottom, x1, x2, span.sign);
    corrections.push({ line: levelLine(bottom), x1, x2, sign: -span.sign });
  }
  const zone = sweepFlat(sortQuads(boxes.view(), 2), FILLS.positive);
  const edges = sortQuads(stepped.view(), 2);
  const outside = sweepFlat(interleave(edges, zone, -MASK_WEIGHT), fill);
  const inside = sweepFlat(interleave(edges, zone, MASK_WEIGHT), COUNT_UNDER_MASK);
  return regionOfEdges(outside, fillSpans([...flatSpans(inside), ...corrections], fill));
}

/** The outline of what `fill` makes of the counts, in pieces. */
function fillSpans(input: readonly Span[], fill: Fill): Span[] {
  const spans = sumSpans(input);
  const countAbove = new Float64Array(spans.length).fill(NaN);
  const signs = new Int8Array(spans.length);
  const since = new Float64Array(spans.length);
  const outline: Span[] = [];
  const setSign = (span: number, sign: number, x: number): void => {
    if (sign === signs[span]) return;
    if (signs[span] !== 0) outline.push({ line: spans[span].line, x1: since[span], x2: x, sign: signs[span] });
    signs[span] = sign;
    since[span] = x;
  };
  sweepSpans(spans, ({ x, status, ended, changed }) => {
    for (const span of ended) setSign(span, 0, x);
    for (const first of changed) {
      // A vertical edge changes the count for all the spans that it passes.
      for (let place = first; place < status.length; place++) {
        const span = status[place];
        const below = place === 0 ? 0 : countAbove[status[place - 1]];
        const above = below + spans[span].sign;
        if (above === countAbove[span]) break;
        countAbove[span] = above;
        setSign(span, fillOf(fill, above) - fillOf(fill, below), x);
      }
    }
  });
  return outline;
}

/** Joins a region's edges with more that complete them, and cancels where two run against each other. */
export function regionOfEdges(flat: Int32Array, more: readonly Span[]): Region {
  const levels = new Set(more.filter(({ line }) => line.rise === 0).map(({ line }) => line.roughOffset));
  const spans = [...more];
  const untouched = new QuadList(flat.length >> 2);
  for (let at = 0, touched = false; at < flat.length; at += 4) {
    if (at === 0 || flat[at] !== flat[at - 4]) touched = levels.has(flat[at]);
    if (touched) spans.push(flatSpan(flat, at));
    else untouched.push(flat[at], flat[at + 1], flat[at + 2], flat[at + 3]);
  }
  const summed = new QuadList();
  const loose: Span[] = [];
  for (const span of sumSpans(spans)) {
    if (isFlat(span)) summed.push(span.line.roughOffset, span.x1, span.x2, span.sign);
    else loose.push(span);
  }
  return new Region(interleave(untouched.view(), summed.view(), 1), loose);
}

export function isFlat({ line, x1, x2 }: Span): boolean {
  return line.rise === 0 && Number.isInteger(x1) && Number.isInteger(x2);
}
