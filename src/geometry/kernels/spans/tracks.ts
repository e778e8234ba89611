// Spans as the sweep needs them. Rough heights settle nearly all comparisons, and the exact lines the rest.
import { intAt, setInt } from '../tables';
import { ENTRY, entryAt, setEntry, sortByKey } from './entries';
import { release, take } from './memory';
import { NO_SLOT, Slot } from './slots';
import { compareAfter, compareSlopes, crossingX, Span, spanAt } from './span';

@unmanaged
export class Track {
  /** The height at x = 0. */
  base: f64;
  slope: f64;
  /** Where it starts, and later the x from which it has had its sign in the outline. */
  left: f64;
  right: f64;
  span: Span;
  slot: Slot;
  /** A track of the same weight that starts at the x where this one ends, and at about its height. */
  successor: Track;
  /** The next in a bucket of `linkTracks`, or itself once it is a successor. */
  sibling: Track;
  weight: i32;
  /** The winding count above it. */
  count: i32;
  sign: i32;
  /** Of the outline on this span, before `left`. */
  lastPiece: usize;
}

export const TRACK: usize = offsetof<Track>();
export const NO_TRACK = changetype<Track>(0);
export const UNCOUNTED = i32.MIN_VALUE;

/** Many times what rounding can do to a height, for each unit of slope and one more. */
const DOUBT: f64 = 1e-4;
/** Many spans can start in one point. */
const MOST_TRIES: i32 = 6;

export function trackAt(tracks: usize, index: i32): Track {
  return changetype<Track>(tracks + TRACK * index);
}

export function trackIn(slot: Slot): Track {
  return changetype<Track>(slot.holder);
}

/**
 * The tracks stand in the order in which they end, so that the sweep finds what it needs next to what it had.
 * The address of each span's track is written to `addresses`.
 */
export function makeTracks(spans: usize, count: i32, addresses: usize): usize {
  const tracks = take(count, TRACK);
  const entries = take(count, ENTRY);
  for (let i = 0; i < count; i++) setEntry(entries + ENTRY * i, spanAt(spans, i).x2, i);
  sortByKey(entries, entries + ENTRY * count);
  for (let i = 0; i < count; i++) {
    const number = i32(entryAt(entries + ENTRY * i).item);
    const span = spanAt(spans, number);
    const track = trackAt(tracks, i);
    startTrack(track, span.offset / span.run, span.rise / span.run, span.x2);
    track.left = span.x1;
    track.span = span;
    track.weight = i32(span.sign);
    setInt(addresses, number, changetype<i32>(track));
  }
  release(entries);
  linkTracks(tracks, count);
  return tracks;
}

/** It lies clearly beyond all others, which spares asking whether there is a neighbour. */
export function borderTrack(height: f64): Track {
  const track = changetype<Track>(take(1, TRACK));
  startTrack(track, height, 0, f64.MAX_SAFE_INTEGER);
  track.count = 0;
  return track;
}

function startTrack(track: Track, base: f64, slope: f64, right: f64): void {
  track.base = base;
  track.slope = slope;
  track.right = right;
  track.slot = NO_SLOT;
  track.count = UNCOUNTED;
  track.sign = 0;
  track.lastPiece = 0;
}

export function heightOf(track: Track, x: f64): f64 {
  return track.base + track.slope * x;
}

/** At x, and just before and after it, by more than rounding can explain. */
export function isClearlyBelow(lower: Track, upper: Track, x: f64): bool {
  const gap = upper.base - lower.base + (upper.slope - lower.slope) * x;
  return gap > DOUBT * (1 + abs(lower.slope) + abs(upper.slope));
}

/** Just right of x. */
export function isBelow(a: Track, b: Track, x: f64): bool {
  if (inline.always(isClearlyBelow(a, b, x))) return true;
  return !inline.always(isClearlyBelow(b, a, x)) && compareAfter(a.span, b.span, x) < 0;
}

/** Where `lower` rises through `upper` before either ends, or Infinity. */
export function crossingOf(lower: Track, upper: Track): f64 {
  const end = lower.right < upper.right ? lower.right : upper.right;
  if (inline.always(isClearlyBelow(lower, upper, end)) || compareSlopes(lower.span, upper.span) <= 0) return Infinity;
  const x = crossingX(lower.span, upper.span);
  return x < end ? x : Infinity;
}

export function isSuccessor(track: Track): bool {
  return track.sibling === track;
}

/** Finds successors through a hash table of starts. A miss only costs time. */
function linkTracks(tracks: usize, count: i32): void {
  const shift = clz(count | 1);
  const buckets = take(1 << (32 - shift), 4);
  memory.fill(buckets, 0, 4 << (32 - shift));
  for (let i = 0; i < count; i++) {
    const track = trackAt(tracks, i);
    const bucket = hashOf(track, track.left) >>> shift;
    track.sibling = changetype<Track>(intAt(buckets, bucket));
    setInt(buckets, bucket, changetype<i32>(track));
  }
  for (let i = 0; i < count; i++) {
    const track = trackAt(tracks, i);
    track.successor = takeSuccessor(track, buckets + 4 * (hashOf(track, track.right) >>> shift));
  }
  release(buckets);
}

/** `link` is the address at which the bucket's chain starts. */
function takeSuccessor(track: Track, link: usize): Track {
  for (let tries = 0; tries < MOST_TRIES && load<usize>(link) !== 0; tries++) {
    const next = load<Track>(link);
    if (next.left === track.right && next.weight === track.weight) {
      store<Track>(link, next.sibling);
      return (next.sibling = next);
    }
    link = changetype<usize>(next) + offsetof<Track>('sibling');
  }
  return NO_TRACK;
}

/** The odd bias keeps simple fractions away from the steps of the rounding. */
function hashOf(track: Track, x: f64): i32 {
  return ((i32(i64(x)) * 0x2c1b3c6d) ^ i32(i64(heightOf(track, x) + 0.37))) * 0x61c88647;
}
