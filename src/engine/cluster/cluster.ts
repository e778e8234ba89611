import { digestOf } from '../cache/digest';
import type { KeyOf } from '../cache/keys';
import type { Program } from '../program/program';
import type { Executor } from '../tiles/task';
import { ClusterRound } from './round';
import type { ClusterSettings } from './settings';
import { maxArraySize } from './slurm';
import { WorkFolder } from './work-folder';

/** Runs rounds of tasks as Slurm job arrays. Results stay in the work folder, where a later run finds them. */
export class Cluster {
  private constructor(
    readonly settings: ClusterSettings,
    readonly arraySize: number,
    readonly folder: WorkFolder,
  ) {}

  /** Finds out now, and not after the layout is read, whether Slurm and the work folder can be used. */
  static async open(settings: ClusterSettings): Promise<Cluster> {
    return new Cluster(settings, await maxArraySize(settings.signal), new WorkFolder(settings.workDir));
  }

  executorFor(program: Program, keyOf: KeyOf): Executor {
    const setup = { name: `${digestOf(program.setup)}.setup`, value: program.setup };
    let rounds = 0;
    return {
      run: (tasks, done) => {
        const keyed = tasks.map((task) => ({ key: keyOf(task), task }));
        return new ClusterRound(this, { number: ++rounds, setup, tasks: keyed, done }).run();
      },
    };
  }

  close(): void {
    this.folder.removeInputs();
  }
}
