import { type EngineOptions, WORTH_A_WORKER } from '../../engine/engine';
import { Workers } from '../../engine/run/workers';
import type { Layout } from '../../layout/model';
import { SceneAhead } from '../../layout/scene/ahead';
import { buildScene, type Scene } from '../../layout/scene/scene';

/** Gets ready for an engine while a script is still evaluated: first the scene, then the threads. It must be closed. */
export class HeadStart {
  private ahead?: SceneAhead;
  private workers?: Workers;

  /** The script can still lower the number of threads in the `options`. */
  constructor(
    readonly layout: Layout,
    top: number,
    private readonly options: () => EngineOptions,
  ) {
    this.ahead = new SceneAhead(layout, top, (scene) => this.startWorkersFor(scene));
  }

  /** The options for an engine that uses what is ready. */
  handOver(): EngineOptions {
    this.ahead?.stop();
    const options = this.options();
    const makeScene: EngineOptions['makeScene'] = (...wanted) => {
      const { ahead } = this;
      this.ahead = undefined;
      return ahead?.take(...wanted) ?? buildScene(...wanted);
    };
    const own = this.workers?.threads === options.threads ? this.workers : undefined;
    return { ...options, workers: options.workers ?? own, makeScene };
  }

  async close(): Promise<void> {
    this.ahead?.stop();
    await this.workers?.close();
  }

  private startWorkersFor({ flatTotals, top }: Scene): void {
    const { workers, threads } = this.options();
    if (!workers && flatTotals[top] >= WORTH_A_WORKER) this.workers = new Workers(threads);
  }
}
