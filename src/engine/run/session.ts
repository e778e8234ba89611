import type { Bounds } from '../../geometry/bounds';
import type { Program } from '../model/program';
import type { Executor, Looks } from '../model/task';
import type { Progress } from '../result';
import { cutIntoSquares, cutIntoTiles, type Tiling } from '../tiling/tiling';
import { WHOLE } from './batches';
import { Rounds } from './rounds';
import { Threads } from './threads';
import type { Workers } from './workers';

export interface SplitOptions {
  /** By default one for each processor. */
  threads?: number;
  /** By default as many as the layout's size calls for. */
  strips?: number;
  /** Cuts into squares of this many database units instead. It is for putting seams everywhere in tests. */
  tileSide?: number;
  /** Whether tiles that look the same are swept once. By default, where they were cut on the pitch of an array. */
  repeats?: boolean;
  /** Started early, to be ready when the layout is read. The caller closes them. */
  workers?: Workers;
  /** Puts something before the threads, or in their place. All units then have keys. */
  executor?: (threads: Executor, program: Program) => Executor;
  memory?: (program: Program) => Memory;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** What earlier runs of a program have left, beside their results. */
export interface Memory {
  looks: Looks;
  /** Their tiles, or else those that `cut` makes. */
  tiling(cut: () => Tiling): Tiling;
}

export interface Session {
  program: Program;
  run: Rounds;
  tiling: Tiling;
  threads: Threads;
}

/** In margin steps. A second round for a wider sight costs more than hashing and rechecking this much more. */
const KEPT_SIGHT = 4;
const FAR_GROWTH = 16;

/** With more, the workers compile the program while the light layers are computed. */
const FEW_TILES = 4;

/** Rules that reach far mostly come with long chains, whose margins add up. */
const keptSight = ({ marginStep, growth }: Program): number =>
  KEPT_SIGHT * marginStep * (growth > FAR_GROWTH * marginStep ? 2 : 1);

/** A small tile would repeat far less often with a wide sight. */
function repeatSight(program: Program, { x1, y1, x2, y2 }: Bounds): number {
  const [side, usual] = [Math.min(x2 - x1, y2 - y1), KEPT_SIGHT * program.marginStep];
  return side >= 4 * keptSight(program) ? keptSight(program) : side >= 2.5 * usual ? usual : program.nearMargin;
}

/** Cuts the layout into tiles, and has the threads ready for the program. */
export function openSession(program: Program, workers: Workers, options: SplitOptions): Session {
  const { strips, tileSide, repeats, signal, onProgress } = options;
  const cut = (): Tiling =>
    tileSide === undefined ? cutIntoTiles(program, strips) : cutIntoSquares(program, tileSide);
  const memory = options.memory?.(program);
  const tiling = memory && strips === undefined && tileSide === undefined ? memory.tiling(cut) : cut();
  const threads = new Threads(program, workers, signal, tiling.tiles.length > FEW_TILES);
  const executor = options.executor?.(threads, program);
  const signedSight = (tile: number): number | undefined => {
    if (tile !== WHOLE && (repeats ?? tiling.repeating.has(tiling.tiles[tile])))
      return repeatSight(program, tiling.tiles[tile]);
    return executor && (tileSide === undefined ? keptSight(program) : program.nearMargin);
  };
  const run = new Rounds(program, tiling.tiles, {
    threads,
    executor: executor ?? threads,
    signedSight,
    onProgress,
    looks: memory?.looks,
  });
  return { program, run, tiling, threads };
}
