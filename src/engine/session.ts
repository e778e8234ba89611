import type { Bounds } from '../geometry/bounds';
import { remembered } from '../geometry/region/region';
import type { Program } from './program/program';
import type { Progress } from './result';
import { Rounds } from './rounds';
import { Threads } from './threads';
import type { Executor } from './tiles/task';
import { Signatures } from './tiles/signature';
import { cutIntoSquares, cutIntoTiles, isRepetitive, type Tiling } from './tiles/tiling';
import { Workers } from './workers';

/** Below this many shapes a worker would not have started by the time that the work is done. */
const WORTH_A_WORKER = 30_000;

export interface SplitOptions {
  /** By default one for each processor. */
  threads?: number;
  /** By default as many as the layout's size calls for. */
  strips?: number;
  /** Cuts into squares of this many database units instead. It is for putting seams everywhere in tests. */
  tileSide?: number;
  /** Whether tiles that look the same are swept once. By default, where cells are placed often enough for it to pay. */
  repeats?: boolean;
  /** Started early, to be ready when the layout is read. The caller closes them. */
  workers?: Workers;
  /** Puts something before the threads, or in their place. */
  executor?: (threads: Executor, program: Program, signatureOf: (core: Bounds) => string) => Executor;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface Session {
  run: Rounds;
  tiling: Tiling;
  threads: Threads;
  threadCount: number;
}

/** Cuts the layout into tiles, and has threads ready for as long as `work` lasts. */
export async function withSession<Result>(
  program: Program,
  options: SplitOptions,
  work: (session: Session) => Promise<Result>,
): Promise<Result> {
  const { scene } = program.setup;
  const { strips, tileSide, signal, onProgress } = options;
  const isSmall = scene.flatTotals[scene.top] < WORTH_A_WORKER && strips === undefined && tileSide === undefined;
  const workers = options.workers ?? new Workers(isSmall ? 1 : options.threads);
  try {
    const signatures = new Signatures(program);
    const tiling =
      tileSide === undefined ? cutIntoTiles(program, signatures, strips) : cutIntoSquares(program, tileSide);
    const findsRepeats = options.repeats ?? isRepetitive(scene);
    const signatureOf = remembered((core: Bounds) => signatures.of(core));
    const kinds = tiling.tiles.map((core, tile) => (findsRepeats ? signatureOf(core) : tile));
    const threads = new Threads(program, workers, signal);
    const executor = options.executor?.(threads, program, signatureOf) ?? threads;
    const run = new Rounds(program, tiling.tiles, kinds, executor, onProgress);
    return await work({ run, tiling, threads, threadCount: workers.threads });
  } finally {
    if (!options.workers) await workers.close();
  }
}
