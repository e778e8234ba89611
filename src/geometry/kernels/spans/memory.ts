// These kernels cannot know ahead how much memory they need, so they take it from all that is free.
import { RESULTS, setInt } from '../tables';

let free: usize = 0;
let limit: usize = 0;

export function lendMemory(start: usize, stop: usize): void {
  free = start;
  limit = stop;
  setInt(RESULTS, 0, 0);
}

/** Not cleared. Where it does not fit, the kernel traps with -1 in RESULTS. */
export function take(count: usize, bytes: usize): usize {
  const size = (u64(count) * u64(bytes) + 7) & ~7;
  if (u64(free) + size > u64(limit)) {
    setInt(RESULTS, 0, -1);
    unreachable();
  }
  free += usize(size);
  return free - usize(size);
}

/** Gives back all that was taken from there on. */
export function release(address: usize): void {
  free = address;
}

/** Records of one size, which move when they outgrow their place. */
@unmanaged
export class List {
  first: usize;
  stop: usize;
  full: usize;

  static withRoom(count: usize, bytes: usize): List {
    const list = changetype<List>(take(1, offsetof<List>()));
    list.first = list.stop = take(count + 1, bytes);
    list.full = list.first + (count + 1) * bytes;
    return list;
  }

  /** The address of a new last record. */
  add(bytes: usize): usize {
    if (this.stop === this.full) this.grow();
    this.stop += bytes;
    return this.stop - bytes;
  }

  /** Leaves its address and its bytes in RESULTS, as the pair with that number. */
  report(pair: i32): void {
    setInt(RESULTS, 2 * pair, i32(this.first));
    setInt(RESULTS, 2 * pair + 1, i32(this.stop - this.first));
  }

  private grow(): void {
    const bytes = this.stop - this.first;
    const larger = take(2, bytes);
    memory.copy(larger, this.first, bytes);
    this.first = larger;
    this.stop = larger + bytes;
    this.full = this.stop + bytes;
  }
}
