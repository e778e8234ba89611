// Node aborts when its heap is full, and can then neither say why nor choose its exit status. So where memory may run
// out, the work is done by a second process, and this one speaks for it. The usual start is spared that cost.
import { readFileSync, statSync } from 'node:fs';
import { getHeapStatistics } from 'node:v8';
import { CheckError } from '../support/errors';

const MARK = 'SWEEPDRC_SUPERVISED';
const AMPLE_HEAP_BYTES = 2 ** 31;
const LARGE_FILE_BYTES = 32 << 20;
/** What stands after these is replaced, not read. */
const REPORT_FLAG = /^--(json|html|junit|sarif|markdown|lyrdb)$/;
/** Without it, each WebAssembly memory takes 10 GB of address space. */
const SMALL_WASM = '--disable-wasm-trap-handler';
const START_OF_CRASH_DUMP = /\n?<--- Last few GCs|^FATAL ERROR: |\n?#\n# Fatal |^terminate called /m;
const OUT_OF_MEMORY = /out of memory|\bOOM\b|allocation failed|bad_alloc/i;

export const MEMORY_ADVICE =
  'Give the job more memory or fewer --threads; NODE_OPTIONS=--max-old-space-size=16000 gives Node a larger heap.';

/** As `ulimit -v` and `ulimit -d` set it. */
function hasAddressLimit(): boolean {
  try {
    return /^Max (address space|data size) +\d/m.test(readFileSync('/proc/self/limits', 'latin1'));
  } catch {
    return false;
  }
}

function isLargeFile(name: string): boolean {
  try {
    return (statSync(name, { throwIfNoEntry: false })?.size ?? 0) >= LARGE_FILE_BYTES;
  } catch {
    return false;
  }
}

export const readsLargeFile = (args: readonly string[]): boolean =>
  args.some((arg, i) => !REPORT_FLAG.test(args[i - 1] ?? '') && isLargeFile(arg));

export const isSupervised = process.env[MARK] !== undefined && process.channel !== undefined;

export function needsSupervisor(args: readonly string[]): boolean {
  if (isSupervised) return false;
  return getHeapStatistics().heap_size_limit < AMPLE_HEAP_BYTES || hasAddressLimit() || readsLargeFile(args);
}

function describeDeath(signal: string | null, dump: string): string {
  if (OUT_OF_MEMORY.test(dump)) return `out of memory, so the job was not finished. ${MEMORY_ADVICE}`;
  return `the process was ended by ${signal}, so the job was not finished. The usual cause is too little memory. ${MEMORY_ADVICE}`;
}

/** Runs this program again. Gives its exit status, or throws if it dies without one. */
export async function supervise(args: readonly string[]): Promise<number> {
  const { spawn } = await import('node:child_process');
  const isLimited = hasAddressLimit();
  const flags = isLimited && process.allowedNodeEnvironmentFlags.has(SMALL_WASM) ? [SMALL_WASM] : [];
  const child = spawn(process.execPath, [...process.execArgv, ...flags, process.argv[1], ...args], {
    // A terminal is handed on, for colours and the progress bar.
    stdio: ['inherit', 'inherit', process.stderr.isTTY ? 'inherit' : 'pipe', 'ipc'],
    // glibc would reserve 64 MiB for each thread.
    env: { ...(isLimited && { MALLOC_ARENA_MAX: '2' }), ...process.env, [MARK]: '1' },
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  let dump = '';
  child.stderr?.setEncoding('utf8').on('data', (text: string) => {
    const start = dump === '' ? text.search(START_OF_CRASH_DUMP) : 0;
    process.stderr.write(start < 0 ? text : text.slice(0, start));
    if (start >= 0) dump += text.slice(start);
  });
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (status, signal) => {
      if (status === null || (status > 2 && dump !== ''))
        return reject(new CheckError(describeDeath(signal ?? `status ${status}`, dump)));
      process.stderr.write(dump, () => resolve(status));
    });
  });
}
