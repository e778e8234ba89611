// Edges that touch are neighbours on the sweep line when one of them starts, ends or crosses there.
import { List, take } from './memory';
import { Slot } from './slots';
import { areParallel, crossingX, SPAN, Span } from './span';
import { sweepTracks } from './sweep';
import { isClearlyBelow, makeTracks, Track, trackIn } from './tracks';

let edges: usize = 0;
let cuts = changetype<List>(0);

/** Reports pairs of doubles: an edge of a region, and an x within it at which another touches it. Some come twice. */
export function findTouches(spans: usize, count: i32): void {
  edges = spans;
  cuts = List.withRoom(16, 16);
  sweepTracks(makeTracks(spans, count, take(count, 4)), count, lookAround, lookAround);
  cuts.report(0);
}

function lookAround(slot: Slot, x: f64): void {
  cutBoth(trackIn(slot.below), trackIn(slot), x);
  cutBoth(trackIn(slot), trackIn(slot.above), x);
}

function cutBoth(lower: Track, upper: Track, x: f64): void {
  if (isClearlyBelow(lower, upper, x) || areParallel(lower.span, upper.span)) return;
  if (crossingX(lower.span, upper.span) !== x) return;
  cut(lower.span, x);
  cut(upper.span, x);
}

function cut(span: Span, x: f64): void {
  if (x <= span.x1 || x >= span.x2) return;
  const pair = cuts.add(16);
  store<f64>(pair, f64((changetype<usize>(span) - edges) / SPAN));
  store<f64>(pair, x, 8);
}
