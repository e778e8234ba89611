import { type Kernels, loadKernels } from './kernels';

const FIRST_BYTES = 2 ** 28;
const MAX_BYTES = 2 ** 31;
const ARENA_BYTES = 2 ** 27;
/** Shorter typed arrays may lie on the heap, where asking for their buffer is slow. */
const SHORT_BYTES = 64;

class OutOfScratch extends Error {}

const aligned = (bytes: number): number => Math.ceil(bytes / 16) * 16;

/**
 * The kernels' memory: their tables, the arena, then scratch space for one call. It never grows, since that would
 * detach the arrays in the arena; a call that needs more gets a new one. Only what is written to takes real memory.
 */
export class Workspace {
  readonly kernels: Kernels;
  /** What the last kernel left there. */
  readonly results: Int32Array;
  readonly doubleResults: Float64Array;
  private readonly buffer: ArrayBuffer;
  private readonly ints: Int32Array;
  private readonly arena: number;
  private free = 0;

  constructor(readonly bytes: number) {
    ({ kernels: this.kernels, buffer: this.buffer } = loadKernels(bytes));
    this.ints = new Int32Array(this.buffer);
    this.results = new Int32Array(this.buffer, this.kernels.RESULTS.value, 8);
    this.doubleResults = new Float64Array(this.buffer, this.kernels.RESULTS.value, 4);
    this.arena = aligned(this.kernels.TABLES_END.value);
  }

  clearScratch(): void {
    this.free = this.arena + ARENA_BYTES;
  }

  /** Not cleared. Kernels may touch one record past its end. */
  scratch(bytes: number): number {
    const address = this.free;
    this.free += aligned(bytes) + 16;
    if (this.free > this.bytes) throw new OutOfScratch();
    return address;
  }

  /** Scratch space for a result, with a cleared record before it. If it is the next that is kept, it is not copied. */
  output(bytes: number): number {
    const fits = arenaUsed >= 0 && arenaUsed + bytes + 32 <= ARENA_BYTES;
    const address = (fits ? this.arena + arenaUsed : this.scratch(bytes + 16)) + 16;
    this.ints.fill(0, (address >> 2) - 4, address >> 2);
    return address;
  }

  holds(array: Int32Array): boolean {
    return array.byteLength > SHORT_BYTES && array.buffer === this.buffer;
  }

  /** The array's address, or that of a copy. */
  addressOf(array: Int32Array): number {
    if (this.holds(array)) return array.byteOffset;
    const address = this.scratch(array.byteLength);
    this.ints.set(array, address >> 2);
    return address;
  }

  addressOfFlags(flags: Uint8Array): number {
    const address = this.scratch(flags.length);
    this.flagsAt(address, flags.length).set(flags);
    return address;
  }

  /** It holds until the next call. */
  flagsAt(address: number, length: number): Uint8Array {
    return new Uint8Array(this.buffer, address, length);
  }

  /** It holds until the next call. */
  view(address: number, length: number): Int32Array {
    return new Int32Array(this.buffer, address, length);
  }

  /** A copy that outlives the call: in the arena, if one is open and has room. */
  keep(address: number, length: number): Int32Array {
    const kept = this.copyToArena(address, 4 * length);
    return kept < 0 ? this.view(address, length).slice() : this.view(kept, length);
  }

  /** Not cleared. */
  room(length: number): Int32Array {
    const address = this.claim(4 * length);
    return address < 0 ? new Int32Array(length) : this.view(address, length);
  }

  giveBack({ byteOffset, byteLength }: Int32Array, length: number): void {
    if (byteOffset + aligned(byteLength) === this.arena + arenaUsed)
      arenaUsed -= aligned(byteLength) - aligned(4 * length);
  }

  keepDoubles(address: number, length: number): Float64Array {
    const kept = this.copyToArena(address, 8 * length);
    return kept < 0
      ? new Float64Array(this.buffer, address, length).slice()
      : new Float64Array(this.buffer, kept, length);
  }

  private copyToArena(address: number, bytes: number): number {
    const isInPlace = address === this.arena + arenaUsed + 16 && address + bytes <= this.arena + ARENA_BYTES;
    if (arenaUsed >= 0 && isInPlace) return this.claim(bytes + 16) + 16;
    const kept = this.claim(bytes);
    if (kept >= 0) this.ints.copyWithin(kept >> 2, address >> 2, (address + bytes) >> 2);
    return kept;
  }

  private claim(bytes: number): number {
    if (arenaUsed < 0 || arenaUsed + bytes > ARENA_BYTES) return -1;
    const address = this.arena + arenaUsed;
    arenaUsed += aligned(bytes);
    return address;
  }
}

let current: Workspace | undefined;
/** Bytes, or -1 outside `inArena`. */
let arenaUsed = -1;

/** Runs kernels. `work` must get all its scratch space before it changes anything, and must not come here again. */
export function withKernels<Result>(work: (space: Workspace, kernels: Kernels) => Result): Result {
  for (current ??= new Workspace(FIRST_BYTES); ; current = new Workspace(2 * current.bytes)) {
    try {
      current.clearScratch();
      return work(current, current.kernels);
    } catch (error) {
      if (!(error instanceof OutOfScratch)) throw error;
      if (current.bytes === MAX_BYTES)
        throw new RangeError('One sweep has more edges than fit into 2 GiB.', { cause: error });
    }
  }
}

/**
 * While `work` runs, the arrays of regions, outlines and polygons lie in the kernels' memory, at places that the next
 * call uses again. That spares copies, page faults and collections. Whatever outlives the call must be a copy.
 */
export function inArena<Result>(work: () => Result): Result {
  if (arenaUsed >= 0) return work();
  arenaUsed = 0;
  try {
    return work();
  } finally {
    arenaUsed = -1;
    // One large sweep must not keep its memory to the end of the run.
    if (current && current.bytes > FIRST_BYTES) current = undefined;
  }
}

/** An array that is not cleared: in the arena, if one is open and has room. */
export const intsFor = (length: number): Int32Array => (current ??= new Workspace(FIRST_BYTES)).room(length);

/** The start of an array from `intsFor`. The rest is given back, if nothing was taken after it. */
export function trimmed(values: Int32Array, length: number): Int32Array {
  if (!current?.holds(values)) return length === values.length ? values : values.slice(0, length);
  current.giveBack(values, length);
  return values.subarray(0, length);
}

export function copyOf(values: Int32Array): Int32Array {
  return withKernels((space) => space.keep(space.addressOf(values), values.length));
}
