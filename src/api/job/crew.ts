// The worker threads of a check.
import { existsSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Workers } from '../../engine/run/workers';
import { type CompleteOptions, filesOf } from '../options';

/** From this size on, threads are started at once, so that they boot while the deck and the layout are read. */
const EARLY_WORKERS_BYTES = 200_000;

/** Threads for all layouts, if one of them is large. Whoever asks must close them. */
export function startWorkers(options: CompleteOptions): Workers | undefined {
  // On a cluster, the nodes do the work.
  if (options.cluster !== undefined) return new Workers(1);
  const threads = options.threads ?? availableParallelism();
  const isLarge = (file: string): boolean => existsSync(file) && statSync(file).size >= EARLY_WORKERS_BYTES;
  return threads > 1 && options.layouts.flatMap(filesOf).some(isLarge) ? new Workers(threads) : undefined;
}

/** Keeps threads, and with them their optimized code, from one check to the next. In between they keep no program alive. */
export class Crew {
  private workers?: Workers;
  private threads?: number;

  async lend<Result>(options: CompleteOptions, work: (workers?: Workers) => Promise<Result>): Promise<Result> {
    if (options.threads !== this.threads) this.dismiss();
    this.threads = options.threads;
    const workers = (this.workers ??= startWorkers(options));
    try {
      workers?.workers.forEach((worker) => worker.ref());
      const result = await work(workers);
      workers?.workers.forEach((worker) => worker.unref());
      return result;
    } catch (error) {
      // They may be in the middle of a task.
      this.dismiss();
      throw error;
    }
  }

  dismiss(): void {
    void this.workers?.close();
    this.workers = undefined;
  }
}
