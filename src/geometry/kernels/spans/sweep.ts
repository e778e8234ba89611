// Bentley and Ottmann's sweep from left to right, over spans that have a length and share no stretch. At nearly every
// vertex of a curve one span carries on another with nothing else near, and just takes over its slot.
import { clearCrossings, nextCrossing, popCrossing, pushCrossing } from './crossings';
import { ENTRY, entryAt, setEntry, settle, sortByFields, sortByKey } from './entries';
import { List } from './memory';
import { bottom, clearSlots, insertAbove, NO_SLOT, remove, Slot, top } from './slots';
import {
  borderTrack,
  crossingOf,
  heightOf,
  isBelow,
  isClearlyBelow,
  isSuccessor,
  NO_TRACK,
  TRACK,
  Track,
  trackAt,
  trackIn,
} from './tracks';

const FAR: f64 = 1e200;

/** The tracks that have not ended yet. */
let open: usize = 0;
let stop: usize = 0;
/** Those that succeed no other and have not started yet, by where they do. */
let heads = changetype<List>(0);
/** Of this column: successors that could not take over a slot, and the slots to report. */
let entering = changetype<List>(0);
let changed = changetype<List>(0);
let x: f64 = 0;
/** The slot that was filled last, or the one below that freed last. New tracks mostly belong just above it. */
let finger = NO_SLOT;

/**
 * `onEnd` hears of a slot whose track is about to leave, unless it hands its slot, count and sign to a successor.
 * `onChange` hears, from below and in the order that holds just right of x, of the slots whose track starts or crosses
 * there or has a new neighbour below.
 */
export function sweepTracks(
  tracks: usize,
  count: i32,
  onEnd: (slot: Slot, x: f64) => void,
  onChange: (slot: Slot, x: f64) => void,
): void {
  prepare(tracks, count);
  while (open < stop) advance(onEnd, onChange);
}

function prepare(tracks: usize, count: i32): void {
  open = tracks;
  stop = tracks + TRACK * count;
  heads = List.withRoom(count >> 3, ENTRY);
  entering = List.withRoom(16, ENTRY);
  changed = List.withRoom(16, ENTRY);
  for (let i = 0; i < count; i++) {
    const track = trackAt(tracks, i);
    if (!isSuccessor(track)) setEntry(heads.add(ENTRY), 0, changetype<usize>(track));
  }
  sortByFields(heads.first, heads.stop, keyOfHead, 0, 1);
  clearCrossings();
  clearSlots();
  place(borderTrack(-FAR), bottom);
  place(borderTrack(FAR), top);
  finger = bottom;
}

function keyOfHead(item: usize, field: i32): f64 {
  const track = changetype<Track>(item);
  return field === 0 ? track.left : heightOf(track, track.left + 0.25);
}

function trackOf(entry: usize): Track {
  return changetype<Track>(entryAt(entry).item);
}

function nextStart(): f64 {
  return heads.first < heads.stop ? trackOf(heads.first).left : Infinity;
}

function advance(onEnd: (slot: Slot, x: f64) => void, onChange: (slot: Slot, x: f64) => void): void {
  x = min(trackAt(open, 0).right, min(nextStart(), nextCrossing()));
  for (; open < stop && trackAt(open, 0).right === x; open += TRACK) {
    const track = trackAt(open, 0);
    if (handOver(track)) continue;
    onEnd(track.slot, x);
    end(track);
  }
  while (nextCrossing() <= x) cross(popCrossing());
  while (entering.stop > entering.first) start(trackOf((entering.stop -= ENTRY)));
  for (; nextStart() === x; heads.first += ENTRY) start(trackOf(heads.first));
  if (changed.stop > changed.first) reportChanges(onChange);
}

/** False unless there is a successor, and neither comes near a neighbour. */
function handOver(track: Track): bool {
  const next = track.successor;
  if (next === NO_TRACK) return false;
  const lower = trackIn(track.slot.below);
  const upper = trackIn(track.slot.above);
  if (!liesBetween(lower, track, upper) || !liesBetween(lower, next, upper)) return false;
  place(next, track.slot);
  track.slot = NO_SLOT;
  next.count = track.count;
  next.sign = track.sign;
  watch(lower, next);
  watch(next, upper);
  return true;
}

function liesBetween(lower: Track, track: Track, upper: Track): bool {
  return inline.always(isClearlyBelow(lower, track, x)) && inline.always(isClearlyBelow(track, upper, x));
}

function end(track: Track): void {
  finger = track.slot.below;
  remove(track.slot);
  track.slot = NO_SLOT;
  markChanged(finger.above);
  watch(trackIn(finger), trackIn(finger.above));
  if (track.successor !== NO_TRACK) setEntry(entering.add(ENTRY), 0, changetype<usize>(track.successor));
}

/** Turns over all the tracks that pass through the crossing. The two that were to cross may have been parted since. */
function cross(track: Track): void {
  let low = track.slot;
  if (low === NO_SLOT || !crossesUpwards(low)) return;
  let high = low.above;
  while (crossesUpwards(low.below)) low = low.below;
  while (crossesUpwards(high)) high = high.above;
  for (let slot = low; slot !== high.above; slot = slot.above) markChanged(slot);
  markChanged(high.above);
  for (let a = low, b = high; a !== b && a !== b.above; a = a.above, b = b.below) {
    const lower = trackIn(a);
    place(trackIn(b), a);
    place(lower, b);
  }
  watch(trackIn(low.below), trackIn(low));
  watch(trackIn(high), trackIn(high.above));
}

function crossesUpwards(slot: Slot): bool {
  return crossingOf(trackIn(slot), trackIn(slot.above)) <= x;
}

function start(track: Track): void {
  const fits = isBelow(trackIn(finger), track, x) && isBelow(track, trackIn(finger.above), x);
  finger = insertAbove(fits ? finger : slotBelow(track));
  place(track, finger);
  markChanged(finger);
  watch(trackIn(finger.below), track);
  watch(track, trackIn(finger.above));
}

function slotBelow(track: Track): Slot {
  let found = bottom;
  for (let slot = bottom.upperChild; slot !== NO_SLOT; slot = found === slot ? slot.upperChild : slot.lowerChild) {
    if (isBelow(trackIn(slot), track, x)) found = slot;
  }
  return found;
}

function place(track: Track, slot: Slot): void {
  slot.holder = changetype<usize>(track);
  track.slot = slot;
}

function watch(lower: Track, upper: Track): void {
  const crossing = crossingOf(lower, upper);
  if (crossing < Infinity) pushCrossing(crossing, lower);
}

function markChanged(slot: Slot): void {
  if (slot === top || slot.isChanged) return;
  slot.isChanged = 1;
  setEntry(changed.add(ENTRY), 0, changetype<usize>(slot));
}

function reportChanges(onChange: (slot: Slot, x: f64) => void): void {
  const first = changed.first;
  let kept = first;
  for (let at = first; at < changed.stop; at += ENTRY) {
    const slot = changetype<Slot>(entryAt(at).item);
    slot.isChanged = 0;
    if (slot.holder === 0) continue;
    setEntry(kept, heightOf(trackIn(slot), x + 1e-3), slot.holder);
    kept += ENTRY;
  }
  changed.stop = first;
  sortByKey(first, kept);
  settle(first, kept, compareTracks);
  for (let at = first; at < kept; at += ENTRY) onChange(trackOf(at).slot, x);
}

function compareTracks(a: usize, b: usize): f64 {
  return isBelow(changetype<Track>(a), changetype<Track>(b), x) ? -1 : 1;
}
