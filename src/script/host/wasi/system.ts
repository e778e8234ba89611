import { randomFillSync } from 'node:crypto';
import { FileCalls } from './file-calls';
import { fail, type FileSystem, type OpenFile } from './files';
import type { GuestMemory } from './guest-memory';

// prettier-ignore
const ERROR_NUMBERS: Record<string, number> = {
  EACCES: 2, EAGAIN: 6, EBADF: 8, EBUSY: 10, EDQUOT: 19, EEXIST: 20, EFBIG: 22, EINVAL: 28, EIO: 29, EISDIR: 31,
  ELOOP: 32, EMFILE: 33, ENAMETOOLONG: 37, ENOENT: 44, ENOSPC: 51, ENOSYS: 52, ENOTDIR: 54, ENOTEMPTY: 55, ENXIO: 60,
  EPERM: 63, EPIPE: 64, EROFS: 69, EXDEV: 75,
};

const WALL_CLOCK = 0;
const SUBSCRIPTION_BYTES = 48;
const EVENT_BYTES = 32;

export type Call = (...values: never[]) => unknown;

/** Files are always ready, so only a call with nothing but a clock waits. */
function poll(memory: GuestMemory, list: number, events: number, count: number): number {
  const all = Array.from({ length: count }, (_, i) => memory.bytes(list + i * SUBSCRIPTION_BYTES, SUBSCRIPTION_BYTES));
  const files = all.filter((subscription) => subscription[8] !== 0);
  if (files.length === 0) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Number(all[0].readBigUInt64LE(24)) / 1e6);
  }
  const ready = files.length > 0 ? files : all;
  ready.forEach((subscription, i) => {
    const event = memory.bytes(events + i * EVENT_BYTES, EVENT_BYTES).fill(0);
    subscription.copy(event, 0, 0, 8);
    event[10] = subscription[8];
  });
  return ready.length;
}

function writeEnvironment(memory: GuestMemory, environment: readonly Buffer[], list: number, at: number): void {
  environment.forEach((entry, i) => {
    memory.setU32(list + 4 * i, at);
    at += entry.copy(memory.bytes(at, entry.length));
  });
}

function processCalls(memory: GuestMemory, variables: Record<string, string>): Record<string, Call> {
  const succeed = (): void => {};
  const refuse = (): void => fail('ENOSYS');
  const environment = Object.entries(variables).map(([name, value]) => Buffer.from(`${name}=${value}\0`));
  return {
    // These are called only at boot. A script's environment is set from Ruby.
    environ_get: (list: number, at: number) => writeEnvironment(memory, environment, list, at),
    environ_sizes_get: (count: number, size: number) => {
      memory.setU32(count, environment.length);
      memory.setU32(size, Buffer.concat(environment).length);
    },
    clock_res_get: (_: number, result: number) => memory.setU64(result, 1000),
    clock_time_get: (clock: number, _: bigint, result: number) =>
      memory.setU64(result, clock === WALL_CLOCK ? BigInt(Date.now()) * 1_000_000n : process.hrtime.bigint()),
    random_get: (at: number, length: number) => randomFillSync(memory.bytes(at, length)),
    poll_oneoff: (list: number, events: number, count: number, result: number) =>
      memory.setU32(result, poll(memory, list, events, count)),
    proc_exit: (status: number) => {
      throw new Error(`it left at once, with the status ${status}`);
    },
    fd_advise: succeed,
    fd_datasync: succeed,
    fd_sync: succeed,
    fd_renumber: refuse,
    path_link: refuse,
    path_symlink: refuse,
  };
}

function withErrorNumber(call: Call): Call {
  return (...values) => {
    try {
      call(...values);
      return 0;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === undefined) throw error;
      return ERROR_NUMBERS[code] ?? ERROR_NUMBERS.EIO;
    }
  };
}

/** All that the module can do to the world: WASI's first preview, without sockets. */
export function systemCalls(
  memory: GuestMemory,
  files: FileSystem,
  streams: Map<number, OpenFile>,
  variables: Record<string, string> = {},
): Record<string, Call> {
  const fileCalls = new FileCalls(memory, files, streams);
  const calls = processCalls(memory, variables);
  for (const name of Object.getOwnPropertyNames(FileCalls.prototype) as (keyof FileCalls | 'constructor')[]) {
    if (name !== 'constructor') calls[name] = fileCalls[name].bind(fileCalls);
  }
  return Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, withErrorNumber(call)]));
}
