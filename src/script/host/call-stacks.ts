/**
 * WebAssembly has no setjmp. For that, for fibers and for garbage collection, Ruby saves its whole call stack to a
 * buffer and restores it from there. Its buffers hold only some twenty-five nested blocks. So the build has the module
 * tell us of each such step, and we have the stack saved in a larger place.
 */

/** An import of the unused bridge to JavaScript. It gets a buffer's address, with the event in the two lowest bits. */
export const STACK_HOOK = 'resource_drop_js-abi-value';
export const STACK_EVENTS = { saving: 0, saved: 1, restoring: 2 };

/** A buffer is the address of its first free byte, that of its end, and then its room. */
const HEADER_BYTES = 8;
const ROOM_BYTES = 24_576;

/** The far end of the C stack, which grows down towards it from 16 MB. */
const SCRATCH = 1024;
const SCRATCH_END = 4 << 20;

export class CallStacks {
  /** Stacks that are too large for their buffers, by the buffers' addresses. */
  private readonly large = new Map<number, Uint8Array>();
  private bytes = new Uint8Array(0);
  private words = new Uint32Array(0);

  constructor(private readonly memory: () => ArrayBuffer) {}

  readonly hook = (message: number): void => {
    // Views become empty when the memory grows.
    if (this.bytes.length === 0) {
      this.bytes = new Uint8Array(this.memory());
      this.words = new Uint32Array(this.memory());
    }
    const event = message & 3;
    const buffer = (message - event) >>> 0;
    if (event === STACK_EVENTS.saving) this.point(buffer, SCRATCH, SCRATCH_END);
    else if (event === STACK_EVENTS.saved) this.keep(buffer);
    else this.bringBack(buffer);
  };

  private point(buffer: number, firstFree: number, end: number): void {
    this.words[buffer >>> 2] = firstFree;
    this.words[(buffer >>> 2) + 1] = end;
  }

  private keep(buffer: number): void {
    const end = this.words[buffer >>> 2];
    if (end > SCRATCH_END) throw new RangeError('its calls are nested too deeply');
    if (end - SCRATCH > ROOM_BYTES) return void this.large.set(buffer, this.bytes.slice(SCRATCH, end));

    const room = buffer + HEADER_BYTES;
    this.large.delete(buffer);
    this.bytes.copyWithin(room, SCRATCH, end);
    this.point(buffer, room + end - SCRATCH, room + ROOM_BYTES);
  }

  private bringBack(buffer: number): void {
    const stack = this.large.get(buffer);
    if (stack === undefined) return;
    this.bytes.set(stack, SCRATCH);
    this.point(buffer, SCRATCH + stack.length, SCRATCH + stack.length);
  }
}
