import type { Bounds } from '../../geometry/bounds';

/** Some of a stored layer. Plain data. */
export interface Part {
  /** Where its coordinates start, in the top cell. */
  x: number;
  y: number;
  /** In the top cell. */
  bounds: Bounds;
  packed: unknown;
}

/** Jobs that read the same layers. It is the grain at which results are shared between tiles and between runs. */
export interface Unit {
  jobs: number[];
  /** By the position of their job. */
  inputs?: unknown[];
  /** How far beyond the core it may read what is drawn or stored. */
  sight: number;
  /** A hash of all that its result depends on within one program. */
  key?: string;
}

/** One round's work on one tile. Plain data. */
export interface Task {
  /** Absent for work on whole layers. */
  core?: Bounds;
  /** By rising sight. */
  units: Unit[];
  /** By step: the parts in sight of each layer that has been stored. */
  stored: Record<number, Part[]>;
  /** Other jobs wait for this round, so the tile is going to run again. */
  isInterim?: boolean;
}

/** What a job cannot go on without: a step that is yet to be stored, or a wider sight. */
export type Lack = { step: number } | { sight: number };

/** Jobs go by their position in the unit. One that has neither an output nor a lack found nothing. */
export interface UnitResult {
  outputs: [number, unknown][];
  lacks: [number, Lack][];
  /** For watched steps that were computed on the way: whether the tile has none of it. */
  empties: [number, boolean][];
  /** By step: the tile's share of layers that are about to be stored. */
  shares: [number, unknown][];
}

/** By unit. */
export type TaskResult = UnitResult[];

/** `isReused` if an earlier run has made all of the result. */
export type TaskDone = (task: number, result: TaskResult, isReused?: boolean) => void;

/** Runs rounds of tasks somewhere: on threads, from a cache, on a cluster. */
export interface Executor {
  /** Calls `done` once for each task, in any order, and rejects if that or a task fails. */
  run(tasks: readonly Task[], done: TaskDone): Promise<void>;
}

/** By the signature of what is drawn on a layer in a tile: the hash of what that merges to. */
export interface Looks {
  get(signature: string): number[] | undefined;
  set(signature: string, lanes: number[]): void;
}
