import type { Bounds } from '../../geometry/bounds';
import { inArena } from '../../geometry/quads/workspace';
import type { Program } from '../program/program';
import { Tile, Unanswered } from './tile';

/** One round's work on one tile. Plain data. */
export interface Task {
  core: Bounds;
  jobs: { id: number; input?: unknown }[];
  /** To the questions that this tile asked in earlier rounds. */
  answers: Record<string, unknown>;
}

/** Plain data. A job that has neither an output nor a question found nothing. */
export interface TaskResult {
  outputs: { job: number; output: unknown }[];
  questions: { job: number; step: number; margin: number; body: unknown }[];
}

/** A pure function of the program and the task. It adds each job's milliseconds to `times`, by the job's id. */
export function runTask(program: Program, task: Task, times?: Float64Array): TaskResult {
  return inArena(() => runJobs(program, task, times));
}

function runJobs(program: Program, task: Task, times?: Float64Array): TaskResult {
  const tile = new Tile(program, task.core, task.answers);
  const result: TaskResult = { outputs: [], questions: [] };
  for (const { id, input } of task.jobs) {
    const start = performance.now();
    try {
      const output = program.jobs[id].run(tile, input as undefined);
      if (output !== undefined) result.outputs.push({ job: id, output });
    } catch (error) {
      if (!(error instanceof Unanswered)) throw error;
      result.questions.push({ job: id, step: error.step, margin: error.margin, body: error.body });
    }
    if (times) times[id] += performance.now() - start;
  }
  return result;
}

/** `isReused` if an earlier run has made the result. */
export type TaskDone = (task: number, result: TaskResult, isReused?: boolean) => void;

/** Runs rounds of tasks somewhere: on threads, from a cache, on a cluster. */
export interface Executor {
  /** Calls `done` once for each task, in any order, and rejects if that or a task fails. */
  run(tasks: readonly Task[], done: TaskDone): Promise<void>;
}
