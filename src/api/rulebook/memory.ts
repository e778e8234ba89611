// What --watch keeps of scripts from one check to the next.
import { createHash } from 'node:crypto';
import type { RubyJob, RubyResult } from '../../script/host';
import { hasChangedSince, stampOf } from '../../support/files/file-stamp';

export type Runner = (job: RubyJob) => Promise<RubyResult>;

/** All that passed between a script and us. */
interface Recording {
  calls: { name: string; argument: unknown; answer: string }[];
  printed: Parameters<RubyJob['onOutput']>[];
  stamps: Map<string, string>;
  result: RubyResult;
}

class Outdated extends Error {}

const keyOf = ({ file, variables }: RubyJob): string => JSON.stringify([file, variables]);
const printOf = (answer: unknown): string =>
  createHash('sha256')
    .update(JSON.stringify(answer ?? null))
    .digest('hex');

/**
 * A script with the same files, the same variables and the same answers takes the same course. So its calls are made
 * again without Ruby, for as long as each gets the answer that it got before.
 */
export class ScriptMemory {
  /** The digests of scripts, with their variables, in which no unset switch leaves rules off. */
  readonly vetted = new Set<string>();
  private readonly recordings = new Map<string, Recording>();

  /** `evaluate` starts afresh each time that it is called. */
  async through<Result>(evaluate: (run: Runner) => Promise<Result>, inRuby: Runner): Promise<Result> {
    try {
      return await evaluate((job) => this.replay(job));
    } catch (error) {
      if (!(error instanceof Outdated)) throw error;
      return evaluate((job) => this.record(job, inRuby));
    }
  }

  get isEmpty(): boolean {
    return this.recordings.size === 0;
  }

  private async replay(job: RubyJob): Promise<RubyResult> {
    const recording = this.recordings.get(keyOf(job));
    if (!recording || [...recording.stamps].some(([file, stamp]) => stampOf(file) !== stamp)) throw new Outdated();
    for (const { name, argument, answer } of recording.calls) {
      if (printOf(await job.handle(name, argument)) !== answer) throw new Outdated();
    }
    for (const output of recording.printed) job.onOutput(...output);
    return recording.result;
  }

  private async record(job: RubyJob, inRuby: Runner): Promise<RubyResult> {
    const [calls, printed]: [Recording['calls'], Recording['printed']] = [[], []];
    const start = Date.now();
    this.recordings.delete(keyOf(job));
    const result = await inRuby({
      ...job,
      handle: async (name, argument) => {
        const answer = await job.handle(name, argument);
        calls.push({ name, argument, answer: printOf(answer) });
        return answer;
      },
      onOutput: (...output) => {
        printed.push(output);
        job.onOutput(...output);
      },
    });
    const stamps = new Map([...result.files, ...result.dataFiles].map((file) => [file, stampOf(file)]));
    if (![...stamps.keys()].some((file) => hasChangedSince(file, start)))
      this.recordings.set(keyOf(job), { calls, printed, stamps, result });
    return result;
  }
}
