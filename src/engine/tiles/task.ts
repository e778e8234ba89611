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
  return inArena(() => task.units.map((unit) => runUnit(program, tile, unit, times)));
}

function runUnit(program: Program, tile: TaskTile, { jobs, inputs, sight }: Unit, times?: Times): UnitResult {
  const result: UnitResult = { outputs: [], lacks: [], empties: [] };
  tile.empties.clear();
  tile.sight = sight;
  jobs.forEach((id, position) => {
    const job = program.jobs[id];
    const start = performance.now();
    const step = job.uses.at(0)?.step;
    const storing = step && program.storing[step.id];
    tile.uses = job.uses;
    tile.storing = storing?.inTiles === job || storing?.whole === job ? step : undefined;
    try {
      const output = job.run(tile, inputs?.[position] as undefined);
      if (output !== undefined) result.outputs.push([position, output]);
    } catch (error) {
      if (!(error instanceof Lacking)) throw error;
      result.lacks.push([position, error.lack]);
    }
    if (times) times.jobs[id] += performance.now() - start;
  });
  return { ...result, empties: [...tile.empties] };
}
