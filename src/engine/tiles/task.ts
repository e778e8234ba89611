import { inArena } from '../../geometry/quads/workspace';
import type { Program } from '../model/program';
import type { Task, TaskResult, Unit, UnitResult } from '../model/task';
import { Lacking, TaskTile } from './tile';

/** Milliseconds by job, and by step without its inputs. */
export interface Times {
  jobs: Float64Array;
  steps: Float64Array;
}

/** A pure function of the program and the task. */
export function runTask(program: Program, task: Task, times?: Times): TaskResult {
  const tile = new TaskTile(program, task, times?.steps);
  return inArena(() => {
    const result = task.units.map((unit) => runUnit(program, tile, unit, times));
    if (task.isInterim || result.some(({ lacks }) => lacks.length > 0)) tile.keepValues();
    return result;
  });
}

export function timedTask(program: Program, task: Task, times: Times): { result: TaskResult; seconds: number } {
  const start = performance.now();
  return { result: runTask(program, task, times), seconds: (performance.now() - start) / 1000 };
}

function runUnit(program: Program, tile: TaskTile, { jobs, inputs, sight }: Unit, times?: Times): UnitResult {
  const result: Pick<UnitResult, 'outputs' | 'lacks'> = { outputs: [], lacks: [] };
  tile.startUnit(sight);
  jobs.forEach((id, position) => {
    const start = performance.now();
    try {
      const output = tile.run(program.jobs[id], inputs?.[position]);
      if (output !== undefined) result.outputs.push([position, output]);
    } catch (error) {
      if (!(error instanceof Lacking)) throw error;
      result.lacks.push([position, error.lack]);
    }
    if (times) times.jobs[id] += performance.now() - start;
  });
  return { ...result, empties: [...tile.empties], shares: [...tile.shares] };
}
