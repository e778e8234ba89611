import { digestOf } from '../../support/hashing/digest';
import type { Program } from '../model/program';
import type { Executor } from '../model/task';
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

  /** Work on whole layers is one task, which `local` runs sooner than a queue would. */
  executorFor(program: Program, fingerprint: string, local: Executor): Executor {
    const setup = { name: `${digestOf(program.setup)}.setup`, value: program.setup };
    let rounds = 0;
    return {
      run: (tasks, done) => {
        if (tasks.every(({ core }) => core === undefined)) return local.run(tasks, done);
        const keyed = tasks.map((task) => ({ key: digestOf([fingerprint, task.units.map(({ key }) => key)]), task }));
        return new ClusterRound(this, { number: ++rounds, setup, tasks: keyed, done }).run();
      },
    };
  }

  close(): void {
    this.folder.removeInputs();
  }
}
