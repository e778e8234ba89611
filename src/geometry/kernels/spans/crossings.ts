// A binary heap of the crossings that lie ahead, each by its x and its lower track.
import { ENTRY, entryAt } from './entries';
import { List } from './memory';
import { Track } from './tracks';

let heap = changetype<List>(0);

export function clearCrossings(): void {
  heap = List.withRoom(64, ENTRY);
}

/** Infinity if there is none. */
export function nextCrossing(): f64 {
  return heap.stop === heap.first ? Infinity : entryAt(heap.first).key;
}

export function pushCrossing(x: f64, lower: Track): void {
  let at = heap.add(ENTRY);
  while (at > heap.first) {
    const parent = heap.first + ENTRY * (((at - heap.first) / ENTRY - 1) >> 1);
    if (entryAt(parent).key <= x) break;
    v128.store(at, v128.load(parent));
    at = parent;
  }
  entryAt(at).key = x;
  entryAt(at).item = changetype<usize>(lower);
}

export function popCrossing(): Track {
  const first = heap.first;
  const lower = changetype<Track>(entryAt(first).item);
  const last = (heap.stop -= ENTRY);
  let at = first;
  for (let child = first + ENTRY; child < last; at = child, child += child - first + ENTRY) {
    if (child + ENTRY < last && entryAt(child + ENTRY).key < entryAt(child).key) child += ENTRY;
    if (entryAt(child).key >= entryAt(last).key) break;
    v128.store(at, v128.load(child));
  }
  v128.store(at, v128.load(last));
  return lower;
}
