// The outline of what a fill makes of winding counts.
import { EDGE, writeEdge } from '../edges';
import { intAt } from '../tables';
import { List, take } from './memory';
import { Slot, top } from './slots';
import { addSpan, isSameLine, SPAN, Span } from './span';
import { summed } from './sum';
import { sweepTracks } from './sweep';
import { makeTracks, Track, trackIn } from './tracks';

/** A part of the outline that stops before its span does. A span's pieces are chained in a circle. */
@unmanaged
class Piece {
  x1: f64;
  x2: f64;
  sign: i32;
  next: Piece;
}

let fill: i32 = 0;

/** Reports a region's flat edges as the first list, and its loose ones as the second. */
export function fillSpans(spans: usize, count: i32, chosen: i32): void {
  fill = chosen;
  const sum = summed(spans, count);
  count = i32((sum.stop - sum.first) / SPAN);
  const addresses = take(count, 4);
  sweepTracks(makeTracks(sum.first, count, addresses), count, () => {}, recount);
  const outline = List.withRoom(count, SPAN);
  for (let i = 0; i < count; i++) addOutline(changetype<Track>(intAt(addresses, i)), outline);
  reportRegion(outline);
}

/** The same for outlines that wind around nothing twice. */
export function sumSpans(spans: usize, count: i32): void {
  reportRegion(summed(spans, count));
}

/** As `fillOf` in region/fill.ts. */
function fillOf(count: i32): i32 {
  return (fill >> max(0, min(31, count + 1))) & 1;
}

/** A vertical edge changes the count for all the spans that it passes. */
function recount(first: Slot, x: f64): void {
  let below = trackIn(first.below).count;
  for (let slot = first; slot !== top; slot = slot.above) {
    const track = trackIn(slot);
    const above = below + track.weight;
    if (above === track.count) return;
    setSign(track, fillOf(above) - fillOf(below), x);
    below = track.count = above;
  }
}

function setSign(track: Track, sign: i32, x: f64): void {
  if (sign === track.sign) return;
  if (track.sign !== 0 && track.left < x) closePiece(track, x);
  track.sign = sign;
  track.left = x;
}

function closePiece(track: Track, x: f64): void {
  const piece = changetype<Piece>(take(1, offsetof<Piece>()));
  const last = track.lastPiece === 0 ? piece : changetype<Piece>(track.lastPiece);
  piece.x1 = track.left;
  piece.x2 = x;
  piece.sign = track.sign;
  piece.next = last.next;
  last.next = piece;
  track.lastPiece = changetype<usize>(piece);
}

function addOutline(track: Track, outline: List): void {
  if (track.lastPiece !== 0) {
    let piece = changetype<Piece>(track.lastPiece);
    do {
      piece = piece.next;
      append(outline, track.span, piece.x1, piece.x2, f64(piece.sign));
    } while (changetype<usize>(piece) !== track.lastPiece);
  }
  if (track.sign !== 0) append(outline, track.span, track.left, track.right, f64(track.sign));
}

/** Lengthens the last span where this one carries it on. */
function append(outline: List, line: Span, x1: f64, x2: f64, sign: f64): void {
  const last = changetype<Span>(outline.stop - SPAN);
  if (outline.stop > outline.first && last.x2 === x1 && last.sign === sign && isSameLine(last, line)) last.x2 = x2;
  else addSpan(outline, line, x1, x2, sign);
}

function reportRegion(spans: List): void {
  const flat = List.withRoom(16, EDGE);
  const stop = spans.stop;
  spans.stop = spans.first;
  for (let at = spans.first; at < stop; at += SPAN) {
    const span = changetype<Span>(at);
    if (span.rise === 0 && span.x1 === floor(span.x1) && span.x2 === floor(span.x2)) {
      writeEdge(flat.add(EDGE), i32(span.offset), i32(span.x1), i32(span.x2), i32(span.sign));
    } else if (at === spans.stop) spans.stop += SPAN;
    else addSpan(spans, span, span.x1, span.x2, span.sign);
  }
  flat.report(0);
  spans.report(1);
}
