// Proposes the pairs of segments that meet, from what the Bentley-Ottmann sweep shows of them.
import { crossOrthogonalSegments } from '../rectangle-intersection';
import type { ReportPair } from '../rectangles/ranks';
import { compareLines, compareSlopes, crossingX, lineThrough, type Span } from '../lines/line';
import { type SweepColumn, sweepSpans } from '../lines/line-sweep';

/** Spans stick out by this much, so that touching turns into crossing. A double holds it beside any 32-bit x. */
const OVERHANG = 2 ** -20;

interface SegmentSpan extends Span {
  segment: number;
}

/** Each pair that shares a point, once, and now and then one that misses by a hair. A point counts as horizontal. */
export function proposePairs(segments: Int32Array, propose: ReportPair): void {
  const isFlat = (segment: number, axis: number): boolean =>
    segments[4 * segment + axis] === segments[4 * segment + 2 + axis];
  const all = Array.from({ length: segments.length / 4 }, (_, segment) => segment);
  const horizontal = all.filter((segment) => isFlat(segment, 1));
  const vertical = all.filter((segment) => isFlat(segment, 0) && !isFlat(segment, 1));
  const slanted = all.filter((segment) => !isFlat(segment, 0) && !isFlat(segment, 1));

  const alongX = spansOf(segments, [...horizontal, ...slanted], 0);
  proposeCollinear(alongX, propose);
  if (slanted.length > 0) proposeCrossing(alongX, propose);
  if (vertical.length === 0) return;

  // The sweep knows no vertical line, so these are met by a second one that runs upwards.
  const alongY = spansOf(segments, vertical, 1);
  proposeCollinear(alongY, propose);
  if (slanted.length > 0) {
    proposeCrossing([...alongY, ...spansOf(segments, slanted, 1)], (a, b) => {
      if (isFlat(a, 0) || isFlat(b, 0)) propose(a, b);
    });
  }
  crossOrthogonalSegments(extentsOf(segments, horizontal), extentsOf(segments, vertical), (h, v) =>
    propose(horizontal[h], vertical[v]),
  );
}

/** With axis 1, x and y change places. */
function spansOf(segments: Int32Array, chosen: number[], axis: 0 | 1): SegmentSpan[] {
  return chosen.map((segment) => {
    const [ax, ay, bx, by] = [0, 1, 2, 3].map((field) => segments[4 * segment + (field ^ axis)]);
    const line = lineThrough(ax, ay, bx - ax || 1, by - ay);
    return { line, x1: Math.min(ax, bx) - OVERHANG, x2: Math.max(ax, bx) + OVERHANG, sign: 1, segment };
  });
}

function extentsOf(segments: Int32Array, chosen: number[]): Int32Array {
  const extents = new Int32Array(4 * chosen.length);
  chosen.forEach((segment, i) => {
    const [ax, ay, bx, by] = segments.subarray(4 * segment, 4 * segment + 4);
    extents.set([Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by)], 4 * i);
  });
  return extents;
}

function proposeCollinear(spans: SegmentSpan[], propose: ReportPair): void {
  const sorted = spans.toSorted((a, b) => compareLines(a.line, b.line) || a.x1 - b.x1);
  sorted.forEach(({ line, x2, segment }, i) => {
    for (let j = i + 1; j < sorted.length && sorted[j].x1 < x2 && compareLines(line, sorted[j].line) === 0; j++) {
      propose(segment, sorted[j].segment);
    }
  });
}

function proposeCrossing(spans: SegmentSpan[], propose: ReportPair): void {
  sweepSpans(spans, (column) => proposeSwapped(spans, column, propose));
}

/** Sorts the status back to its order before the column, by swapping neighbours. Each swap is one crossing. */
function proposeSwapped(spans: SegmentSpan[], { x, status, changed }: SweepColumn, propose: ReportPair): void {
  const movedBack = new Map<number, SegmentSpan>();
  const spanAt = (place: number): SegmentSpan => movedBack.get(place) ?? spans[status[place]];
  const pending = changed.flatMap((place) => [place, place + 1]);
  for (let place = pending.pop(); place !== undefined; place = pending.pop()) {
    if (place === 0 || place >= status.length) continue;
    const lower = spanAt(place - 1);
    const upper = spanAt(place);
    if (compareSlopes(lower.line, upper.line) >= 0 || crossingX(lower.line, upper.line) !== x) continue;
    propose(lower.segment, upper.segment);
    movedBack.set(place - 1, upper).set(place, lower);
    pending.push(place - 1, place + 1);
  }
}
